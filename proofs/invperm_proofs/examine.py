"""One claim through every engine that applies to it."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from invperm_proofs.advice import advise
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.claims_file import blamed_on
from invperm_proofs.engines import exhaustive, fuzz, listings, models, pinned, search
from invperm_proofs.engines.bounded import engine as bounded
from invperm_proofs.engines.bounded.steering import is_steered
from invperm_proofs.engines.replay import Replay
from invperm_proofs.evidence import Counterexample, Evidence, listener
from invperm_proofs.kernel.certify import Certificate
from invperm_proofs.profiles import FOR_LEMMAS, OWN_EFFORT, Profile
from invperm_proofs.prover import Prover
from invperm_spec.claims import Claim
from invperm_spec.families import OutOfReach
from invperm_spec.language.evaluate import Evaluator


@dataclass(frozen=True)
class Findings:
    """`printed` is the search of an erratum's printed form, `replayed` its recorded witness.

    `running` is what the engine at work has established so far. `advice` is by the name of a
    step, and is None until the bounded checks end. `suspect` is a case that z3 does not rule out,
    and that is too large to evaluate.
    """

    evidence: tuple[Evidence, ...] = ()
    certificate: Certificate | None = None
    printed: Evidence | None = None
    replayed: Counterexample | None = None
    interrupted: str = ""
    seconds: float = 0.0
    running: Evidence | None = None
    advice: dict[str, tuple[str, ...]] | None = None
    suspect: dict[str, object] | None = None

    def stopped(self, reason: str) -> "Findings":
        """What stands when the examination gets no further."""
        if self.advice is not None:
            return self
        if self.running is None:
            return replace(self, interrupted=reason)
        return replace(self, evidence=(*self.evidence, self.running.stopped(reason)), running=None)


class Examiner:
    """`perform` answers for the subject: see invperm_spec.subject.performer."""

    def __init__(
        self,
        catalogue: Catalogue,
        profile: Profile,
        seed: int,
        perform: Callable[..., object],
        search: search.Search | None = None,
        fuzzing: fuzz.Options | None = None,
    ) -> None:
        self._catalogue = catalogue
        self._profile = profile
        self._seed = seed
        self._search = search
        self._fuzzing = fuzzing
        self._prover = Prover(catalogue)
        # A round trip names one image several times.
        self._evaluator = Evaluator(lru_cache(4)(perform))

    def examine(
        self,
        name: str,
        *,
        proof_only: bool = False,
        tell: Callable[[dict[str, Any]], None] = lambda changes: None,
    ) -> Findings:
        """`tell` gets each change to the findings as it is made. No time limit applies here."""
        claim = self._catalogue.claims[name]
        start = time.perf_counter()
        found = Findings()

        def note(**changes: Any) -> None:
            nonlocal found
            found = replace(found, **changes)
            tell(changes)

        try:
            with blamed_on(claim.place):
                if certificate := self._prover.certificate(name):
                    note(certificate=certificate)
                if not proof_only:
                    note(**self._printed(claim))
                    listener.set(lambda evidence: note(running=evidence))
                    for evidence in self._engines(claim):
                        note(evidence=(*found.evidence, evidence), running=None)
                        if evidence.outcome == "refuted":
                            break
                    note(running=None)
                    listener.set(None)
                    # The bounded checks are complete, and stand even if the rest is stopped.
                    note(advice={})
                    for changes in self._models(claim, found.evidence):
                        note(**changes)
                    if found.certificate and name in self._catalogue.own:
                        refuted = any(e.outcome == "refuted" for e in found.evidence)
                        for said in advise(self._catalogue, found.certificate, refuted=refuted):
                            note(advice=said)
        except OutOfReach as limit:
            found = found.stopped(str(limit))
        finally:
            listener.set(None)
        return replace(found, seconds=time.perf_counter() - start)

    def _printed(self, claim: Claim) -> dict[str, object]:
        if not claim.erratum or not (printed := claim.erratum.printed_form):
            return {}
        return {
            "printed": exhaustive.check(printed, self._profile, self._evaluator),
            "replayed": Replay(printed, self._evaluator).refuted_by(claim.erratum.witness or {}),
        }

    def _models(self, claim: Claim, evidence: tuple[Evidence, ...]) -> Iterator[dict[str, object]]:
        """Where a claim is neither proved nor refuted, z3 may know of a case far out."""
        if (
            claim.id in self._catalogue.lemmas
            or not models.applies(claim.statement, evidence)
            or self._prover.expects_proof(claim.id)
        ):
            return
        for found in models.look(claim.statement, self._profile, evidence):
            if isinstance(found, Evidence):
                yield {"evidence": (*evidence, found), "suspect": None}
            else:
                yield {"suspect": found}

    def _engines(self, claim: Claim) -> Iterator[Evidence]:
        statement, profile = claim.statement, self._profile
        if claim.id in self._catalogue.lemmas:
            yield exhaustive.check(statement, FOR_LEMMAS, self._evaluator)
            return
        if self._search and (
            both := search.in_place_of_listing(statement, profile, self._evaluator, self._search)
        ):
            yield from both
            yield from self._pinned(claim)
            return
        engine = listings if claim.id in self._catalogue.own else exhaustive
        yield (listed := engine.check(statement, profile, self._evaluator))
        proved = listed.outcome == "held" and self._prover.expects_proof(claim.id)
        # Unrolling such a formula is slow and gets nowhere, and our proof covers every length.
        shorter = self._catalogue.paper.solver_lengths
        may_be_spared = proved and claim.id not in (*self._catalogue.own, *shorter)
        if bounded.applies(statement) and not (may_be_spared and is_steered(statement)):
            longest = min(profile.solver_length, shorter.get(claim.id, profile.solver_length))
            evidence = bounded.check(statement, replace(profile, solver_length=longest))
            if evidence.outcome != "vacuous" or not evidence.reason:
                yield evidence
        # After the listing, whose counterexample is the smallest.
        yield from self._pinned(claim)
        if not proved:
            yield from self._beyond(claim, listed)

    def _pinned(self, claim: Claim) -> Iterator[Evidence]:
        if claim.examples:
            yield pinned.check(claim, self._evaluator)

    def _beyond(self, claim: Claim, listed: Evidence) -> Iterator[Evidence]:
        """What is not proved is searched or fuzzed past the sizes that were listed."""
        statement, profile = claim.statement, self._profile
        if claim.id in self._catalogue.own:
            profile = replace(profile, effort=OWN_EFFORT * profile.effort)
        if not fuzz.applies(statement):
            return
        if self._search and search.applies(statement):
            yield search.check(statement, profile, self._evaluator, self._search)
        else:
            seed = f"{self._seed} {claim.id}"
            yield from fuzz.check(
                statement, profile, self._evaluator, seed, listed.bound, self._fuzzing, claim.id
            )
