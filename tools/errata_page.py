"""Writes docs/errata.md from the spec: python tools/errata_page.py"""

import re
from pathlib import Path

from invperm_proofs.engines.replay import show_witness
from invperm_spec.claims import KINDS
from invperm_spec.paper import FRANKLIN

PAGE = Path(__file__).parents[1] / "docs" / "errata.md"
HEAD = """\
# Errata

Where the printed paper differs from what is true, heaviest kind first. Every run of
`invperm verify` refutes each printed form that can be evaluated, confirms that the witness is the
smallest, and checks the correction. `invperm show ID` prints both forms as formulas. An id with
`.proof.` in it is a step of a proof. An asymptotic claim has no smallest witness, and its row gives
an instance.

A sentence is read under the hypotheses in force where it stands. It is an erratum if it is false
even so, or if a general fact that it appeals to is false. A hypothesis that the context
supplies, or the reading of a loose phrase, is given in the claim's note.

The transcription and the kinds are model-labelled, and the refutations machine-checked.
`python tools/errata_page.py` writes this page from the spec.
"""


def cell(text):
    return re.sub(r"([|*_<])", r"\\\1", text)


def witness(erratum):
    if erratum.witness is None:
        return "cannot be evaluated"
    where = "for instance " * erratum.asymptotic + show_witness(erratum.witness)
    return ": ".join(filter(None, [where, erratum.shown]))


def page():
    claims = sorted(
        (c for r in FRANKLIN.results for c in r.claims if c.erratum), key=lambda c: c.is_step
    )
    lines = [HEAD]
    for kind in KINDS:
        lines += [
            f"## {kind.capitalize()}\n",
            "| Claim | Printed | Witness | Correction | Consequence |",
            "|---|---|---|---|---|",
        ]
        for claim in claims:
            if (e := claim.erratum).kind == kind:
                cells = map(cell, (e.printed, witness(e), e.correction, e.consequence))
                lines.append(f"| `{claim.id}` | {' | '.join(cells)} |")
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
