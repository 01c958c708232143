"""Compile with Numba. Its cache only saves time, so nothing that goes wrong with the cache stops a run."""

import pickle
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

from numba import njit
from numba.core.caching import FunctionCache

F = TypeVar("F", bound=Callable[..., Any])
_FAULTS = OSError, EOFError, pickle.UnpicklingError


class _OptionalCache(FunctionCache):
    """A file that cannot be read is a miss, and one that cannot be written, as on a full disk, is left out."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)  # type: ignore[no-untyped-call]
        except _FAULTS:
            # A damaged index would also stop every later save.
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(*_FAULTS):
            super().save_overload(sig, data)  # type: ignore[no-untyped-call]


def kernel(function: F) -> F:
    """Like `njit(nogil=True, cache=True)`, which raises RuntimeError at import if no folder can be written to."""
    compiled: Any = njit(nogil=True, error_model="numpy")(function)
    with suppress(RuntimeError):
        compiled._cache = _OptionalCache(function)
    return cast(F, compiled)
