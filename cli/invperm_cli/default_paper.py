"""The paper that the commands are about. No other module chooses one."""

from dataclasses import replace

from invperm_spec.collection import current
from invperm_spec.paper import FRANKLIN


def _proofs() -> None:
    # Imported late, since the audit and the maps need no proof.
    from invperm_proofs.library import LIBRARY

    current().claims += LIBRARY.claims
    current().scripts += LIBRARY.scripts


PAPER = replace(FRANKLIN, proofs=_proofs)
