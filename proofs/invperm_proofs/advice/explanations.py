"""Words about a step of a proof: why it is not proved, and what a reader should know."""

from collections.abc import Callable, Collection, Iterator

from invperm_proofs.catalogue import Catalogue
from invperm_proofs.kernel.certify import Certificate, Inference


def sound_steps(
    certificate: Certificate, may_be_cited: Callable[[str], bool], *, by_induction: bool
) -> set[str]:
    """Those that follow from one another, from what may be cited, and perhaps from the claim."""
    steps: set[str] = set()
    for inference in certificate.inferences:
        assumes = inference.cites_printed or (inference.inductive and not by_induction)
        sound = inference.follows and not assumes and steps.issuperset(inference.steps)
        if sound and all(map(may_be_cited, inference.cites)):
            steps.add(inference.name)
    return steps


def why_unproved(inference: Inference, certificate: Certificate, proved: Collection[str]) -> str:
    """`proved` has the ids of the theorems."""
    if not inference.follows:
        return f"not shown to follow ({inference.reason})"
    sound = sound_steps(certificate, proved.__contains__, by_induction=certificate.claim in proved)
    missing = [
        *(f"step {step}" for step in inference.steps if step not in sound),
        *(cited for cited in inference.cites if cited not in proved),
        *(f"the printed form of {cited}" for cited in inference.cites_printed),
    ]
    if missing:
        return f"follows from what is not proved: {', '.join(dict.fromkeys(missing))}"
    if certificate.digest and inference is certificate.inferences[-1]:
        return "another step of its proof is not proved"
    if inference.inductive and certificate.digest:
        return "it uses its own claim, whose proof is not complete"
    return "it uses functions that only the evaluator knows"


def is_absurd(catalogue: Catalogue, owner: str | None, inference: Inference) -> bool:
    """Whether the step supposes a counterexample, and so has no case by design."""
    plan = catalogue.plan(owner) if owner else None
    steps = (o.written for o in plan.obligations if o.written) if plan else ()
    return any(step.absurd and step.name == inference.name for step in steps)


def errata_cited(catalogue: Catalogue, inference: Inference) -> Iterator[str]:
    for name in dict.fromkeys(inference.cites_printed):
        yield f"cites the printed form of {name}, which is an erratum"
    for name in dict.fromkeys(inference.cites):
        if erratum := catalogue.claims[name].erratum:
            yield f"cites {name}, an erratum; used as corrected: {erratum.correction}"
