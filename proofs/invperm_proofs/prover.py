"""Whether a claim will be proved, told from its own certificate before the run is judged.

It only spares the engines that look past the exhaustive bound, and gives no status. The answer
is the same whatever else is selected, since it checks what it needs by itself.
"""

from dataclasses import replace
from functools import cache

from invperm_proofs.advice import check_extent, giving_up_early
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.kernel.certify import Certificate, certify, proved_steps
from invperm_proofs.kernel.obligations import Plan
from invperm_proofs.kernel.plan import plan as planned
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
        if plan.steps_are_claims:
            check_extent(plan)
            if leaner := self._without_unproved(plan):
                certificate = certify(leaner)
                if all(inference.follows for inference in certificate.inferences):
                    return certificate
            plan = giving_up_early(plan, self._catalogue)
        return certify(plan)

    def _without_unproved(self, plan: Plan) -> Plan | None:
        """The plan made anew without its optional claims, if only those keep it from a proof."""
        hints = (premise.hint for o in plan.obligations for premise in o.sequents[0].premises)
        optional = {hint.source for hint in hints if hint and hint.optional}
        if not optional or not (script := plan.claim.derivation):
            return None
        unproved = {name for name in plan.cites if not self._may_be_cited(name)}
        if not unproved or not unproved <= optional:
            return None
        leaner = planned(plan.claim, without(script, unproved), self._catalogue.lookup)
        return replace(leaner, steps_are_claims=True)

    def _steps(self, certificate: Certificate) -> frozenset[str]:
        cites = {name for inference in certificate.inferences for name in inference.cites}
        cited = frozenset(filter(self._may_be_cited, cites))
        by_induction = proved_steps(certificate, cited | {certificate.claim})
        whole = len(by_induction) == len(certificate.inferences)
        return by_induction if whole else proved_steps(certificate, cited)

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
