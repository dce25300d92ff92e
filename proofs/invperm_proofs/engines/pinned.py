"""The examples that a claim pins, on the plain evaluator."""

from invperm_proofs.engines.confirm import at_any_depth
from invperm_proofs.engines.replay import Replay, show_witness
from invperm_proofs.evidence import Evidence, so_far
from invperm_spec.claims import Claim
from invperm_spec.families import OutOfReach
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import SpecError


def check(claim: Claim, evaluator: Evaluator) -> Evidence:
    """An example may miss the hypotheses, as an old counterexample does once they are mended."""
    replay, cases = Replay(claim.statement, evaluator), 0

    def tried() -> Evidence:
        nonlocal cases
        cases = 0  # It may be run a second time, with a deeper stack.
        for objects in claim.examples:
            if not replay.admits(objects):
                families = " and ".join(family.name for family in claim.statement.families)
                where = show_witness(replay.named(objects))
                raise SpecError(
                    f"the example {where:.200} is not among the {families}", claim.place
                )
            met, counterexample = replay.at(objects)
            cases += met > 0
            if counterexample:
                return Evidence("examples", "refuted", {}, cases, counterexample)
        return Evidence("examples", "held" if cases else "vacuous", {}, cases, met=replay.met)

    so_far(Evidence("examples", "vacuous"))
    try:
        return at_any_depth(tried)
    except OutOfReach as limit:
        return Evidence("examples", "gave up", cases=cases, reason=str(limit))
