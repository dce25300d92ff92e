"""Steps of the paper's proofs that follow at once from a lemma or two."""

from invperm_spec import cite, proof, qed

_ENDS, _DESCENT, _ADJACENT = "aux.table.ends", "aux.table.descent", "aux.table.adjacent"
_FROM: dict[str, tuple[str, ...]] = {
    "thm-3.proof.component": ("aux.split", "aux.132.sorted", _ENDS),
    "thm-4.proof.pairs": (),
    "thm-4.proof.dominate": (_ENDS,),
    "thm-5.proof.fixed-point": (_ENDS, "aux.table.maximum"),
    "thm-5.proof.overlap": ("thm-5.structure",),
    "thm-5.proof.inversions": (_ENDS, "aux.table.maximum"),
    "lem-6.proof.tall": (),
    "lem-6.proof.zero": (_ENDS,),
    "lem-6.proof.first": ("lem-6.conditions", "aux.tight"),
    "lem-6.proof.minima": (_ENDS,),
    "lem-6.proof.gap": ("lem-6.conditions", "aux.tight"),
    "lem-6.proof.shared-inversions": (_ENDS,),
    "lem-6.proof.descent": (_DESCENT,),
    "lem-6.proof.last-tall": ("aux.split",),
    "thm-9.proof.diagonal": (_ENDS,),
    "thm-9.proof.decreasing": (_ENDS, _DESCENT),
    "thm-9.proof.ascent": (_ENDS,),
    "thm-9.proof.between": (_ENDS, _DESCENT),
    "thm-9.proof.converse": ("thm-9.structure", _ENDS),
    "thm-10.proof.inversion": ("aux.231.first",),
    "thm-10.proof.above-first": (),
    "thm-10.proof.rest": (),
    "thm-11.proof.not-last": ("aux.231.first",),
    "thm-11.proof.after": (),
    "thm-11.proof.before": (),
    "thm-12.proof.increasing": ("thm-19.structure",),
    "thm-12.proof.rectangle": ("thm-12.structure",),
    "thm-12.proof.converse": (_ENDS, _DESCENT),
    "lem-14.proof.maximal": (),
    "thm-15.proof.descents": (_ADJACENT,),
    "thm-15.proof.difference": ("aux.132.213",),
    "thm-17.zero-summands": (),
    "thm-18.proof.occurrence": (_ENDS, _DESCENT),
    "thm-18.proof.inversions": (),
    "thm-18.proof.order": ("aux.132.sorted",),
    "thm-19.proof.occurrence": (_ENDS, _ADJACENT),
    "thm-19.proof.different": (_ENDS, _DESCENT),
    "thm-20.proof.increments": (),
    "thm-21.proof.corners": (),
    "thm-23.proof.cases": (),
    "thm-23.proof.repair": (),
    "thm-24.proof.smallest": (),
    "text.symmetry.rc.pairs": (),
}

for name, lemmas in _FROM.items():
    proof(name)(lambda p, lemmas=lemmas: [qed(by=[cite(lemma, p) for lemma in lemmas])])

proof("text.pairs.erdos-szekeres")(lambda p: [qed(by=[p[i] for i in range(1, 6)])])
