"""What a family asks of its members, beyond what a builder gives them by construction."""

from invperm_spec.families import Family
from invperm_spec.language.meaning import Meanings
from invperm_spec.language.nodes import Node, conjuncts
from invperm_spec.language.terms import term_of
from invperm_spec.objects.patterns import avoids
from invperm_spec.objects.permutations import avoiders, permutations_or_empty


def conditions(family: Family, var: Node) -> list[Node]:
    """What a member must meet, other than to lie in the root and, as a permutation, to avoid
    the patterns.
    """
    member, meanings = term_of(var), Meanings()
    granted = conjuncts(family.root.includes(member).node)
    if family.root is permutations_or_empty or family.root is avoiders():
        granted += [avoids(member, pattern).node for pattern in family.patterns]
    known = set(map(meanings.of, granted))
    return [n for n in conjuncts(family.includes(member).node) if meanings.of(n) not in known]
