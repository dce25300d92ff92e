"""A formula that is too large to evaluate is refused before z3 spends anything on it."""

from invperm_proofs.claims_file import blamed_on
from invperm_proofs.kernel.plan import Plan
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import Call, Coefficient, Node, SpecError, walk

_MOST_TERMS = 1_000_000
_TOO_LONG = (
    f"the formula is too large: written out, it may have {_MOST_TERMS:,} terms. A term is copied "
    "wherever it is used, and twice by larger, smaller and abs; write a range instead"
)


def _terms(node: Node, known: dict[Node, int]) -> int:
    """How many it has when each shared term is written out."""
    if node not in known:
        known[node] = 1
        # The evaluator reads a coefficient's series, and not its expansion.
        for arg in (node.k, node.series) if isinstance(node, Coefficient) else node.args:
            known[node] += _terms(arg, known)
    return known[node]


def check_extent(plan: Plan) -> None:
    known: dict[Node, int] = {}
    for obligation in plan.obligations:
        body, variables = obligation.statement.body, obligation.statement.variables
        with blamed_on(obligation.place):
            definitions = (node.definition.body for node in walk(body) if isinstance(node, Call))
            if any(_terms(root, known) > _MOST_TERMS for root in (body, *definitions)):
                raise SpecError(_TOO_LONG)
            # Python refuses to compile what nests too deep.
            Evaluator().search(body, variables)
