"""Each kind of fault is found once, at its smallest input, and named."""

import pytest

LOWER = "def lower(p): return [v - 1 for v in p]\n"
# The adapter; then the operation, the input, and words of the diagnosis.
FAULTS = {
    "inverse pattern": (
        "def contains(p, pattern): return ref.contains(p, ref.inverse(pattern))",
        ("contains", "p = (2, 3, 1), pattern = (2, 3, 1)", "inverse pattern"),
    ),
    "inverse pattern in a listing": (
        "def generate(k, patterns): return ref.generate(k, map(ref.inverse, patterns))",
        ("generate", "k = 2, patterns = ((2, 3, 1),)", "inverse pattern"),
    ),
    "avoidance for containment": (
        "def contains(p, pattern): return not ref.contains(p, pattern)",
        ("contains", "p = (), pattern = ()", "negated"),
    ),
    "duplicate": (
        """
        def generate(k, patterns):
            return [(2, 3, 1)] * 2 if (k, patterns) == (2, ()) else ref.generate(k, patterns)
        """,
        ("generate", "k = 2, patterns = ()", "hides a missing object: it repeats 231; lacks 312"),
    ),
    "one list in a generator": (
        """
        def generate(k, patterns):
            one = []
            for one[:] in ref.generate(k, patterns):
                yield one
        """,
        ("generate", "k = 2, patterns = ()", "one list is reused"),
    ),
    "one list between calls": (
        """
        one = []
        def inverse(p):
            one[:] = ref.inverse(p)
            return one
        """,
        ("inverse", "p = (1,)", "one list is reused"),
    ),
    "cached generator": (
        """
        import functools
        generate = functools.cache(ref.generate)
        """,
        ("generate", "k = 0, patterns = ()", "changes between calls"),
    ),
    "cache with too short a key": (
        """
        seen = {}
        def count(k, patterns): return seen.setdefault(k, ref.count(k, patterns))
        """,
        ("count", "k = 0, patterns = ((1,),)", "changes between calls"),
    ),
    "spoilt by later calls": (
        """
        longest = 0
        def inversions(p):
            global longest
            longest = max(longest, len(p))
            return ref.inversions(p) + (longest > 1000 and p == (2, 1))
        """,
        ("inversions", "p = (2, 1)", "changes between calls"),
    ),
    "empty permutation": (
        "def is_indecomposable(p): return len(ref.components(p)) <= 1",
        ("is_indecomposable", "p = ()", "empty permutation"),
    ),
    "k = 0": (
        "def count(k, patterns): return ref.count(k, patterns) if k else 0",
        ("count", "k = 0, patterns = ()", "k = 0"),
    ),
    "empty partition": (
        "def from_partition(parts): return ref.from_partition(parts) if parts else []",
        ("from_partition", "partition = ()", "k = 0"),
    ),
    "fast path": (
        "def inversions(p): return ref.inversions(p) + (len(p) >= 600)",
        ("inversions", "p = (", "starts at n = 600"),
    ),
    "fast path of containment": (
        "def contains(p, q): return ref.contains(p, ref.inverse(q) if len(p) > 150 else q)",
        ("contains", "p = (", "starts at n = 151"),
    ),
    "fast path of a bijection": (
        """
        from_fountain = ref.from_fountain
        def to_fountain(p): return ref.to_fountain(p)[: 499]
        """,
        ("to_fountain", "p = (501, ", "starts at n = 501"),
    ),
    "fast path of a listing": (
        "def generate(k, patterns): return ref.generate(k, patterns) if k < 120 else []",
        ("generate", "k = 120", "lacks"),
    ),
    # The least k with p(k) ≥ 2³¹ is 122, with p(k) ≥ 2⁶⁴ 417, and with p(k) > 2⁵³ 300.
    "32 bits": (
        """
        def count(k, patterns):
            if patterns != ((1, 3, 2),): raise NotImplementedError
            return (ref.count(k, patterns) + 2**31) % 2**32 - 2**31
        """,
        ("count", "k = 122,", "32-bit"),
    ),
    "64 bits": (
        """
        def count(k, patterns):
            if patterns != ((2, 1, 3),): raise NotImplementedError
            return ref.count(k, patterns) % 2**64
        """,
        ("count", "k = 417,", "64-bit"),
    ),
    "through a float": (
        "def count(k, patterns): return int(float(ref.count(k, patterns)))",
        ("count", "k = ", "float"),
    ),
    "a float": (
        "def inversions(p): return ref.inversions(p) / 1",
        ("inversions", "p = ()", "float"),
    ),
    "0-based answer": (
        LOWER + "def generate(k, patterns): return map(lower, ref.generate(k, patterns))",
        ("generate", "k = 0, patterns = ()", "0-based"),
    ),
    "0-based argument": (
        "def inverse(p): return [p.index(v) for v in range(len(p))]",
        ("inverse", "p = (1,)", "0-based"),
    ),
    "0-based bijection": (
        LOWER + "def from_polyomino(shape): return lower(ref.from_polyomino(shape))",
        ("from_polyomino", "polyomino = ((), ())", "0-based"),
    ),
    "dropped zero": (
        "def inversion_table(p): return ref.inversion_table(p)[:-1]",
        ("inversion_table", "p = (1,)", "dropped last zero"),
    ),
    "dropped zero expected": (
        "def from_inversion_table(t): return ref.from_inversion_table([*t, 0])",
        ("from_inversion_table", "t = ()", "dropped last zero"),
    ),
    "other vector": (
        "def inversion_table(p): return ref.inversion_table(ref.inverse(p))",
        ("inversion_table", "p = (2, 3, 1)", "other inversion vector (231 → 2,0,0"),
    ),
    "increasing parts": (
        "def to_partition(p): return sorted(ref.to_partition(p))",
        ("to_partition", "p = (3, 2, 1)", "increasing parts"),
    ),
    "index too high": (
        "def count(k, patterns): return ref.count(k + 1, patterns)",
        ("count", "k = 0", "shifted index: its answer at k is the right one at k + 1"),
    ),
    "index too low": (
        "def count(k, patterns): return ref.count(k - 1, patterns)",
        ("count", "k = 0", "shifted index: its answer at k is the right one at k − 1"),
    ),
    "not one to one": (
        "def to_partition(p): return [1] * ref.inversions(p)",
        ("to_partition", "p = (3, 1, 2)", "two objects have one image"),
    ),
    "wrong way there": (
        """
        from_partition = ref.from_partition
        def to_partition(p): return (3,) if p == (3, 2, 1) else ref.to_partition(p)
        """,
        ("to_partition", "p = (3, 2, 1)", "two objects have one image"),
    ),
    "wrong way back": (
        """
        to_partition = ref.to_partition
        def from_partition(parts): return ref.inverse(ref.from_partition(parts))
        """,
        ("from_partition", "partition = (1, 1)", "does not undo to_partition"),
    ),
    "huge part": (
        "def to_gorenstein_partition(p): return [10**30] if len(p) > 2 else ref.to_partition(p)",
        ("to_gorenstein_partition", "p = (2, 3, 1)", "size is not kept"),
    ),
}


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_is_found_and_named(audit, name):
    source, (operation, start, words) = FAULTS[name]
    row = audit(source).finding
    assert (row["status"], row["operation"]) == ("refuted", operation)
    assert row["input"].startswith(start)
    assert words in row["diagnosis"]


def test_the_call_to_paste_gives_the_actual_answer(audit):
    def inversions(p):
        return min(sum(a > b for i, a in enumerate(p) for b in p[i:]), 2**15 - 1)

    result = audit("def inversions(p): return min(ref.inversions(p), 2**15 - 1)")
    row = result.finding
    assert eval(row["call"]) == int(row["actual"]) < int(row["expected"])
    assert row["call"] in result.said
    assert "16-bit" in row["diagnosis"]


def test_a_fault_that_no_convention_explains_is_given_no_name(audit):
    row = audit("def inversions(p): return ref.inversions(p) + (p == (3, 1, 2))").finding
    assert (row["call"], row["expected"], row["actual"]) == ("inversions((3, 1, 2))", "2", "3")
    assert "diagnosis" not in row


def test_a_listed_witness_is_the_smallest_and_a_built_one_is_shrunk(audit):
    result = audit("""
        def inverse(p): return p
        def from_partition(parts): return ref.from_partition([min(part, 9) for part in parts])
        """)
    found = [(row["call"], row["found_by"], row["smallest"]) for row in result.rows.values()]
    assert found == [
        ("inverse((2, 3, 1))", "listed cases", True),
        ("from_partition((10,))", "built cases", False),
    ]
    assert result.said.count("not known to be the smallest") == 1


def test_operations_that_call_a_faulty_one_are_not_blamed(audit):
    result = audit("""
        def contains(p, pattern): return pattern != (2, 3, 1) and ref.contains(p, pattern)
        def generate(k, patterns):
            return [p for p in ref.generate(k) if not any(contains(p, q) for q in patterns)]
        def count(k, patterns): return len(generate(k, patterns))
        inverse = ref.inverse
        """)
    assert result.finding["operation"] == "contains"
    assert result.report["not_judged"] == ["count", "generate"]
    assert result.report["audited"] == ["contains", "inverse"]


def test_separate_faults_are_each_reported(audit):
    result = audit("def inverse(p): return p\ndef reverse(p): return p")
    assert [row["status"] for row in result.rows.values()] == ["refuted", "refuted"]


def test_the_random_cases_find_what_the_others_miss(audit):
    # Past the listed lengths, and at none of the built ones.
    source = (
        "def reverse(p): return p if len(p) in (13, 15, 17, 19, 20, 22, 23, 25, 26) else p[::-1]"
    )
    assert audit(source).status == 0
    assert len(audit(source, "--profile", "default").finding["witness"]["p"]) in range(13, 27)


def test_a_count_that_is_wrong_at_one_k_alone_is_found(audit):
    row = audit("""
        def count(k, patterns):
            if patterns != ((2, 1, 3),): raise NotImplementedError
            return ref.count(k, patterns) + (k == 137)
        """).finding
    assert row["input"] == "k = 137, patterns = ((2, 1, 3),)"
