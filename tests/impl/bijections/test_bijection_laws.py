"""Each bijection of the reference implementation, under hypothesis.

The objects, their sizes and the domains come from the spec, which shares no code with the maps.
"""

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import invperm
import invperm_spec as s
from invperm_spec.strategies import members

# The map, its inverse, its source and its target. The size of an avoider is its inversions.
BIJECTIONS = [
    (invperm.to_partition, invperm.from_partition, s.avoiders(132), s.partitions),
    (
        invperm.to_distinct_partition,
        invperm.from_distinct_partition,
        s.avoiders(132, 231),
        s.distinct_partitions,
    ),
    (
        invperm.to_equal_partition,
        invperm.from_equal_partition,
        s.avoiders(132, 321),
        s.equal_partitions,
    ),
    (
        invperm.to_almost_triangular_partition,
        invperm.from_almost_triangular_partition,
        s.avoiders(132, 123),
        s.almost_triangular_partitions,
    ),
    (
        invperm.to_gorenstein_partition,
        invperm.from_gorenstein_partition,
        s.avoiders(132, 213),
        s.gorenstein_partitions,
    ),
    (invperm.to_fountain, invperm.from_fountain, s.avoiders(231), s.fountains),
    (invperm.to_polyomino, invperm.from_polyomino, s.avoiders(321), s.polyominoes),
    (invperm.to_even_fountain, invperm.from_even_fountain, s.avoiders(321), s.even_fountains),
    (
        invperm.to_subdiagonal,
        invperm.from_subdiagonal,
        s.avoiders(123),
        s.indecomposable_decreasing_tables,
    ),
    (
        invperm.polyomino_to_even_fountain,
        invperm.even_fountain_to_polyomino,
        s.polyominoes,
        s.even_fountains,
    ),
    (
        invperm.gorenstein_to_composition,
        invperm.composition_to_gorenstein,
        s.gorenstein_partitions,
        s.compositions_by_e2,
    ),
]
each_bijection = pytest.mark.parametrize(
    ("forward", "backward", "source", "target"),
    BIJECTIONS,
    ids=[forward.__name__ for forward, *_ in BIJECTIONS],
)


@each_bijection
def test_the_round_trip_from_the_source(forward, backward, source, target):
    @given(members(source))
    def test(a):
        assert forward(a) in target
        assert backward(forward(a)) == a

    test()


@each_bijection
def test_the_round_trip_from_the_target(forward, backward, source, target):
    @given(members(target))
    def test(b):
        assert backward(b) in source
        assert forward(backward(b)) == b

    test()


@each_bijection
def test_inversions_are_preserved(forward, backward, source, target):
    @given(members(source))
    def test(a):
        assert target.size(forward(a)) == source.size(a)

    test()


@st.composite
def altered(draw, a):
    """With one entry changed a little, two exchanged, or one more at the end."""
    if a and isinstance(a[0], tuple):
        left, right = a
        return draw(st.sampled_from([(draw(altered(left)), right), (left, draw(altered(right)))]))
    b = [*a, *draw(st.sampled_from([(), (), (1,), (len(a) + 1,)]))] or [0]
    i, j = (draw(st.integers(0, len(b) - 1)) for _ in range(2))
    if draw(st.booleans()):
        b[i], b[j] = b[j], b[i]
    else:
        b[i] += draw(st.integers(-2, 2))
    return tuple(b)


def near(family):
    """Members that are slightly altered, and members of the family that this one is cut from."""
    return members(family, max_size=30).flatmap(altered) | members(family.root, max_size=30)


@each_bijection
def test_objects_outside_the_domain_are_refused(forward, backward, source, target):
    @given(near(source), near(target))
    def test(a, b):
        assume(a not in source or b not in target)
        for function, domain, stranger in ((forward, source, a), (backward, target, b)):
            if stranger not in domain:
                with pytest.raises(invperm.DomainError):
                    function(stranger)

    test()
