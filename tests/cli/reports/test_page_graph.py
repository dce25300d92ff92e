from itertools import combinations

from hypothesis import example, given, settings
from hypothesis import strategies as st

from invperm_cli.reports.layers import NODE_HEIGHT, lay_out

PAIRS = list(combinations("abcdefgh", 2))


def assert_nothing_overlaps(layers, edges):
    assert set(layers.places) == {name for edge in edges for name in edge}
    for (column, y), (other_column, other_y) in combinations(layers.places.values(), 2):
        assert column != other_column or abs(y - other_y) > NODE_HEIGHT - 1
    assert all(column >= 0 and 0 < y < layers.height for column, y in layers.places.values())


@settings(deadline=None, derandomize=True, max_examples=40)
@given(st.lists(st.sampled_from(PAIRS), min_size=1, unique=True))
def test_arrows_run_rightwards_and_pass_no_node(edges):
    layers = lay_out(edges)
    assert_nothing_overlaps(layers, edges)
    for (tail, head), route in layers.routes.items():
        assert (route[0], route[-1]) == (layers.places[tail], layers.places[head])
        assert [column for column, _ in route] == list(range(route[0][0], route[-1][0] + 1))
        for column, y in route[1:-1]:
            passed = [other for at, other in layers.places.values() if at == column]
            assert all(abs(y - other) > NODE_HEIGHT / 2 for other in passed)


@settings(deadline=None, derandomize=True, max_examples=40)
@given(st.lists(st.sampled_from(PAIRS + [(b, a) for a, b in PAIRS]), min_size=1, unique=True))
@example([("a", "b"), ("b", "a")])
def test_circular_citations_are_laid_out_too(edges):
    assert_nothing_overlaps(lay_out(edges), edges)


def test_a_needless_crossing_is_undone():
    places = lay_out([("a", "x"), ("b", "y"), ("c", "x")]).places
    a, b, c = (places[name][1] for name in "abc")
    assert not min(a, c) < b < max(a, c)
