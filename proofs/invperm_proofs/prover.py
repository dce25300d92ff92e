"""Has the kernel check each claim's proof, and says whether a theorem is to be expected.

Nothing here is trusted. An expected proof only spares the engines that look past the exhaustive
bound. The answer is the same whatever else is selected, since it checks what it needs by itself.
"""

from functools import cache

from invperm_proofs.advice import check_extent, steps_to_skip
from invperm_proofs.advice.explanations import sound_steps
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.kernel.certify import Certificate, certify
from invperm_proofs.kernel.plan import Plan
from invperm_spec.scripts import without


class Prover:
    """A script of the library is taken to go through. Should one fail, what cites it is not
    proved, and so is inconclusive: no claim is `checked` for want of fuzzing.
    """

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._own = frozenset(catalogue.own)
        self._known: dict[str, bool] = {}
        self.certificate = cache(self._certificate)

    def _certificate(self, name: str) -> Certificate | None:
        if not (plan := self._catalogue.plan(name)):
            return None
        if not plan.steps_are_claims:
            return certify(plan)
        check_extent(plan)
        if leaner := self._without_unproved(plan):
            certificate = certify(leaner)
            if all(inference.follows for inference in certificate.inferences):
                return certificate
        return certify(plan, skip=steps_to_skip(plan, self._catalogue))

    def _without_unproved(self, plan: Plan) -> Plan | None:
        """The plan made anew without its optional claims, if only those keep it from a proof."""
        hints = (premise.hint for o in plan.obligations for premise in o.sequents[0].premises)
        optional = {hint.source for hint in hints if hint and hint.optional}
        if not optional or not (script := plan.claim.derivation):
            return None
        unproved = {name for name in plan.cites if not self._may_be_cited(name)}
        if not unproved or not unproved <= optional:
            return None
        return Plan(plan.claim, without(script, unproved), plan.lookup, steps_are_claims=True)

    def _steps(self, certificate: Certificate) -> set[str]:
        """Those that will be proved. A step that uses its own claim needs all the others."""
        steps = sound_steps(certificate, self._may_be_cited, by_induction=True)
        if len(steps) == len(certificate.inferences):
            return steps
        return sound_steps(certificate, self._may_be_cited, by_induction=False)

    def _may_be_cited(self, name: str) -> bool:
        if name not in self._known:
            # Claims that cite one another in a circle are not proved.
            self._known[name] = False
            if name in self._own:
                self._known[name] = self.expects_proof(name)
            elif (plan := self._catalogue.plan(name)) and plan.claim.statement.symbolic:
                printed = any(obligation.cites_printed for obligation in plan.obligations)
                self._known[name] = not printed and all(map(self._may_be_cited, plan.cites))
        return self._known[name]

    def expects_proof(self, name: str) -> bool:
        owner = self._catalogue.steps.get(name)
        certificate = self.certificate(owner or name)
        if not certificate or not self._catalogue.claims[name].statement.symbolic:
            return False
        steps = self._steps(certificate)
        if owner:
            return name.removeprefix(f"{owner}.proof.") in steps
        return len(steps) == len(certificate.inferences)
