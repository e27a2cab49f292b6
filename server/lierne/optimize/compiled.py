"""How the kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])

# Fused multiply-adds, but no reordering: the proofs rest on these sums.
_SETTINGS: dict[str, Any] = {"error_model": "numpy", "fastmath": {"contract"}, "nogil": True}
_KNOWN_NUMBA = (0, 68)  # the latest with which `_load_directly` has been tried


def kernel(function: F) -> F:
    """Compile on first use, and cache beside the source or else in the user's cache folder."""
    try:
        compiled = numba.njit(cache=True, **_SETTINGS)(function)
    except RuntimeError:  # nowhere to write: compile in every process
        return cast(F, numba.njit(**_SETTINGS)(function))
    if numba.version_info.short <= _KNOWN_NUMBA and compiled is not function:  # it is, with NUMBA_DISABLE_JIT
        _load_directly(compiled._cache)
    return cast(F, compiled)


def _load_directly(cache: Any) -> None:
    """Numba imports its whole compiler, and SciPy, before it looks in the cache: a third of a small solve's time.

    Cached code needs only the runtime. This leans on Numba's internals, so a later Numba goes the long way.
    """
    from numba.core.runtime import rtsys

    def load_overload(signature: Any, context: Any) -> Any:
        rtsys.initialize(context)
        with cache._guard_against_spurious_io_errors():
            return cache._load_overload(signature, context)

    cache.load_overload = load_overload


def inlined(function: F) -> F:
    """A piece of a kernel. It is merged into its caller, so that the caller's loop can use vector instructions."""
    return cast(F, numba.njit(forceinline=True, **_SETTINGS)(function))
