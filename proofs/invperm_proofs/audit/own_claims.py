"""A user's own claims, as an audit of the user's own implementation."""

from invperm_proofs.audit.subject.source import Source
from invperm_proofs.catalogue import Catalogue
from invperm_spec.protocol import OPERATIONS


def operations_asked(catalogue: Catalogue) -> set[str]:
    return {name for own in catalogue.own for name in catalogue.claims[own].statement.operations}


def declared_in(catalogue: Catalogue) -> list[str]:
    """The operations that the claims ask for, beyond those of the protocol."""
    return sorted(operations_asked(catalogue) - OPERATIONS.keys())


def check_that_it_starts(catalogue: Catalogue, subject: Source) -> None:
    """Raises AuditError now, and not in a worker that the first claim is waiting for."""
    subject.start(declared_in(catalogue)).close()
