"""How a file was understood, for the report."""

from invperm_proofs.audit.terms.model import Terms, line_ranges, quoted


def account(found: Terms) -> dict[str, object]:
    """`read_as` says it in sentences, and the other fields say it to a program."""
    terms = found.terms
    first = min(terms, key=lambda term: (term.n or 0, term.k))
    start = f"n = {first.n}, k = {first.k}" if found.is_table else f"{found.index} = {first.k}"
    size = f"{len(terms):,} {'cell' if found.is_table else 'term'}{'s' * (len(terms) > 1)}"
    where = line_ranges(term.line for term in terms)
    lines = [
        f"Read as {found.form}: {size} on {where}, from {start}"
        + (", by its own indices" if found.indexed else "")
    ]
    lines += [f"    {note}" for note in found.notes]
    if found.unplaced:
        lines.append(f"    {found.unplaced:,} more terms follow, and were not given an n and a k")
    lines += [f"    line {n} is taken as a title: {quoted(text)}" for n, text in found.titles[:8]]
    if len(found.titles) > 8:
        lines.append(f"    more titles: {line_ranges(title.line for title in found.titles[8:])}")
    if found.comments:
        lines.append(f"    comments: {line_ranges(found.comments)}")
    titles = [title.line for title in found.titles]
    return {"read_as": lines, "form": found.form, "offset": first.k, "title_lines": titles}
