"""What a user may set of hypothesis, in a form that reaches a worker process."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from invperm_proofs.cache_folder import cache_folder

if TYPE_CHECKING:
    from hypothesis.database import ExampleDatabase


@dataclass(frozen=True)
class Options:
    """`phases` and `verbosity` are by hypothesis's names for them.

    Failures are kept in `database`: hypothesis's, or a folder for one. With None they are not.
    Their `scope` tells one file's claims from another's. If `is_tidy`, hypothesis's other files
    stay out of the working folder.
    """

    database: "ExampleDatabase | Path | None" = None
    phases: frozenset[str] = frozenset({"reuse", "generate", "shrink"})
    verbosity: str = "quiet"
    statistics: bool = False
    scope: str = ""
    is_tidy: bool = True


def keeping_failures(keep: bool) -> Options:
    """The options outside pytest."""
    return Options(cache_folder() / "failures" if keep else None)


def keep_files_out_of_the_working_folder() -> None:
    """Hypothesis would leave a folder `.hypothesis` there, which only its own users expect."""
    os.environ.setdefault("HYPOTHESIS_STORAGE_DIRECTORY", str(cache_folder() / "hypothesis"))
