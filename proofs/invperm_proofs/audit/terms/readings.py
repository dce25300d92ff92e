"""What the numbers of a file count, as the options say: each is given its n and its k."""

from collections.abc import Sequence
from dataclasses import replace

from invperm_proofs.audit.subject.calls import AuditError
from invperm_proofs.audit.terms.flattened import as_table, as_trimmed_table
from invperm_proofs.audit.terms.model import Choices, Term, Terms
from invperm_proofs.audit.terms.reference import Reference


def placed(found: Terms, choices: Choices, reference: Reference) -> Terms:
    if found.is_table:
        if choices.by_length or choices.fixed_k is not None or choices.fixed_n is not None:
            raise AuditError(
                "it is a whole table by length and inversions, "
                "so --by-length, --fixed-k and --fixed-n do not apply"
            )
        if choices.transpose and not found.transposed:
            cells = [term._replace(n=term.k, k=term.n or 0) for term in found.terms]
            return _with(found, cells, "--transpose then exchanges n and k")
        return found
    if choices.transpose:
        raise AuditError("it is a sequence and no table, so --transpose does not apply")
    if (k := choices.fixed_k) is not None:
        cells = [term._replace(n=term.k, k=k) for term in found.terms]
        return _with(found, cells, f"it is the column k = {k} of the table, indexed by n")
    if (n := choices.fixed_n) is not None:
        cells = [term._replace(n=n) for term in found.terms]
        return _with(found, cells, f"it is the row n = {n} of the table, indexed by k")
    if choices.by_length or found.index == "n":
        return replace(_with(found, found.terms, "it has the counts by length"), index="n")
    if choices.layout == "list":
        return found
    if choices.layout == "trimmed":
        return as_trimmed_table(found, choices, reference)
    return as_table(found, choices.patterns, reference, told=choices.layout == "table")


def _with(found: Terms, terms: Sequence[Term], note: str) -> Terms:
    return replace(found, terms=tuple(terms), notes=(*found.notes, note))
