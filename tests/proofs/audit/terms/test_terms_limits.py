"""A file past a limit is refused before it is parsed, and one at the limit is not."""

import io

import pytest

from invperm_proofs.audit.subject.calls import AuditError
from invperm_proofs.audit.terms import limits, reader


@pytest.fixture(params=[7, 1000])
def small_limits(request, monkeypatch):
    """With blocks so short that they end inside numbers, rows and comments."""
    sizes = {"MOST_TERMS": 60, "MOST_DIGITS": 150, "MOST_LINES": 200, "MOST_CELLS": 300}
    for name, size in {**sizes, "LARGEST_FILE": 9000, "_SMALL": 4, "_BLOCK": request.param}.items():
        monkeypatch.setattr(limits, name, size)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(
    ("write", "most", "cause"),
    [
        (lambda n: "12 " * n, 60, "terms"),
        (lambda n: "12\r\n" * n, 60, "terms"),
        (lambda n: "# 1 2 3 4 5\nk count\n" + "10 345\n" * n, 60, "terms"),
        (lambda n: "4,10,345\r" * n, 60, "terms"),
        (lambda n: "1, 2,\n" * (n // 2) + "3" * (n % 2), 60, "terms"),
        (lambda n: f"# {'1 ' * 500}\n" + "1 " * n, 60, "terms"),
        (lambda n: "0 1\n\n1 " + "9" * n + "\n2 2", 150, "line 3: .* 150 digits"),
        (lambda n: "9" * 70 + "\\\n" + "9" * (n - 70), 150, "150 digits"),
        (lambda n: "\n" * n, 200, "200 lines"),
        (lambda n: "," * n, 300, "300 cells"),
        (lambda n: "1" + " x" * n, 300, "300 cells"),
    ],
)
def test_a_limit_is_exact(small_limits, encoding, write, most, cause):
    data = write(most).encode(encoding)
    assert limits.within_limits(io.BytesIO(data)) == data
    with pytest.raises(AuditError, match=cause):
        limits.within_limits(io.BytesIO(write(most + 1).encode(encoding)))


def test_the_size_of_a_file_or_a_stream_is_limited(small_limits, tmp_path):
    (file := tmp_path / "terms.txt").write_text("x" * 9001)
    with pytest.raises(AuditError, match="larger than"):
        reader.read_terms(file)
    with pytest.raises(AuditError, match="larger than"):
        limits.within_limits(io.BytesIO(file.read_bytes()))


def test_a_million_and_one_terms_are_never_parsed(tmp_path, monkeypatch):
    monkeypatch.delattr(reader, "parse_terms")
    (file := tmp_path / "terms.txt").write_text("1\n" * 1_000_001)
    with pytest.raises(AuditError, match="more than 1,000,000 terms"):
        reader.read_terms(file)


def test_absent_powers_count_across_polynomials():
    with pytest.raises(AuditError, match="more than 1,000,000 terms"):
        reader.parse_terms(b"".join(b"%d: 1 + q^999998\n" % n for n in range(1, 500)))


def test_a_lack_of_memory_is_bad_input(tmp_path, monkeypatch):
    def run_out(*_):
        raise MemoryError

    monkeypatch.setattr(reader, "parse_terms", run_out)
    (file := tmp_path / "terms.txt").write_text("1")
    with pytest.raises(AuditError, match="not enough memory"):
        reader.read_terms(file)
