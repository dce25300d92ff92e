"""A case that failed on a metered evaluator is tried again on the plain one, whose word counts."""

import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from invperm_proofs.engines.replay import Replay
from invperm_proofs.evidence import Counterexample
from invperm_spec.families import OutOfReach
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.statements import Statement

T = TypeVar("T")
_DEEPEST, _STACK_BYTES = 400_000, 255 << 20


def at_any_depth(evaluate: Callable[[], T]) -> T:
    """An engine may have come to a deep recursion step by step, remembering the values on its way.
    The plain evaluator has none of those, so it gets the room for the whole descent.
    """
    try:
        return evaluate()
    except RecursionError:
        pass
    except OutOfReach as limit:
        if not isinstance(limit.__cause__, RecursionError):
            raise
    depth, stack = sys.getrecursionlimit(), threading.stack_size(_STACK_BYTES)
    sys.setrecursionlimit(_DEEPEST)
    try:
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(evaluate).result()
    except RuntimeError as error:
        # The recursion is deeper yet, or there is no memory for the thread.
        raise OutOfReach("a recursion runs too deep") from error
    finally:
        sys.setrecursionlimit(depth)
        threading.stack_size(stack)


def is_confirmed(found: Counterexample, statement: Statement, plain: Evaluator) -> bool:
    replay, given = Replay(statement, plain), list(found.witness.values())

    def fails() -> bool:
        if len(given) > len(statement.variables):
            return replay.at_indices(given) is not None
        return replay.admits(given) and replay.at(given)[1] is not None

    return at_any_depth(fails)
