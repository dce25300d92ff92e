"""A frontier as a file. docs/counting.md describes the format."""

import json
import os
import zipfile
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import numpy as np

from invperm.counting.batches import FORMAT, Batch
from invperm.counting.frontier import Frontier, Layer
from invperm.counting.problem import Problem
from invperm.errors import DomainError
from invperm.patterns import symmetries

_KIND = "invperm count checkpoint"


def save(path: Path, frontier: Frontier, estimate: int) -> None:
    """Replace the file in one step, so that a kill leaves the old checkpoint or the new."""
    header = {
        "kind": _KIND,
        "version": FORMAT,
        "problem": asdict(frontier.problem),
        "table": frontier.table,
        "lengths": [layer.length for layer in frontier.stack],
        "children": len(frontier.children),
        "steps": frontier.steps,
        "estimate": estimate,
    }
    arrays: dict[str, Any] = {"header": np.frombuffer(json.dumps(header).encode(), np.uint8)}
    for i, batch in enumerate([*(layer.pending for layer in frontier.stack), *frontier.children]):
        arrays |= {f"{name}_{i}": array for name, array in batch._asdict().items()}
    partial = path.with_name(path.name + ".partial")
    try:
        with partial.open("wb") as file:
            np.savez(file, **arrays)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        raise OSError(f"cannot write the checkpoint {path}: {error.strerror}") from None
    finally:
        if partial.is_file():
            partial.unlink()


def load(path: Path, problem: Problem) -> tuple[Frontier, int]:
    """The frontier and its estimate, if they are of this problem or a symmetry of it."""
    try:
        with path.open("rb") as file, np.lib.npyio.NpzFile(file) as arrays:
            header = json.loads(arrays["header"].tobytes())
            if header["kind"] != _KIND:
                raise KeyError("kind")
            saved = _saved_problem(path, header, problem)
            lengths = header["lengths"]
            batches = [
                Batch(*(arrays[f"{name}_{i}"] for name in Batch._fields))
                for i in range(len(lengths) + header["children"])
            ]
            frontier = Frontier(
                saved,
                tuple(map(tuple, header["table"])),
                tuple(map(Layer, lengths, batches)),
                tuple(batches[len(lengths) :]),
                header["steps"],
            )
            return frontier, header["estimate"]
    except DomainError:
        raise
    except OSError as error:
        raise OSError(f"cannot read the checkpoint {path}: {error.strerror}") from None
    except (zipfile.BadZipFile, EOFError, KeyError, TypeError, ValueError):
        raise DomainError(f"{path} is not a checkpoint, or is damaged") from None


def _saved_problem(path: Path, header: dict[str, Any], wanted: Problem) -> Problem:
    if header["version"] != FORMAT:
        raise DomainError(
            f"{path} is a checkpoint of version {header['version']}; this release reads {FORMAT}"
        )
    fields = header["problem"]
    saved = Problem(**fields | {"basis": tuple(map(tuple, fields["basis"]))})
    if saved not in [replace(wanted, basis=basis) for basis in symmetries(wanted.basis)]:
        raise DomainError(f"{path} is the checkpoint of another problem: {saved}, or a symmetry")
    return saved
