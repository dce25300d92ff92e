"""A step that fails on a small case is not worth the solver's whole effort."""

from contextlib import suppress
from dataclasses import replace

from invperm_proofs.catalogue import Catalogue
from invperm_proofs.engines import exhaustive
from invperm_proofs.kernel.plan import Plan
from invperm_proofs.profiles import FOR_LEMMAS
from invperm_spec.families import OutOfReach
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import IntConst, SpecError, walk
from invperm_spec.statements import Statement

_SMALL = replace(FOR_LEMMAS, reach=dict.fromkeys(FOR_LEMMAS.reach, 4), tuples=200)
_LARGEST_CONSTANT = 20


def _is_cheap(statement: Statement) -> bool:
    return statement.symbolic and not any(
        node.op in ("sum_over", "coefficient", "**")
        or (isinstance(node, IntConst) and abs(node.value) > _LARGEST_CONSTANT)
        for root in (statement.body, *statement.membership)
        for node in walk(root)
    )


def steps_to_skip(plan: Plan, catalogue: Catalogue) -> list[str]:
    """The first false step, if it is cheap to find.

    The steps before it hold at its counterexample, so it cannot follow from them and the library.
    """
    true = {claim.id for claim in catalogue.citable()}
    with suppress(SpecError, OutOfReach, SyntaxError):
        for o in plan.obligations:
            if not _is_cheap(o.statement):
                break
            outcome = exhaustive.check(o.statement, _SMALL, Evaluator()).outcome
            assumes = o.inductive or o.cites_printed or not true.issuperset(o.cites)
            if outcome == "refuted" and not assumes:
                return [o.name]
            if outcome not in ("held", "vacuous"):
                break
    return []
