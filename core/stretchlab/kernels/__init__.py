"""Compiled loops on plain arrays. Vertices and edges are int32, distances float64."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile on first use, cache on disk, and let other threads run meanwhile."""
    return cast(Function, njit(cache=True, nogil=True, error_model="numpy")(function))


def inlined(function: Function) -> Function:
    """For a small helper of kernels. Numba's cache does not see it change: delete `__pycache__` then."""
    return cast(Function, njit(inline="always")(function))
