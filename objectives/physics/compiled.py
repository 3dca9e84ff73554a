"""Numba for loops over time. Importing this module imports Numba."""

from __future__ import annotations

import pickle
from collections.abc import Callable
from typing import Any

import numba


def compile_loop(loop: Callable[..., None], signature: Any) -> Callable[..., None]:
    """Kept on disk where that is possible. No fastmath: results must not depend on the batch."""
    try:
        return numba.njit(signature, cache=True, error_model="numpy")(loop)
    except (RuntimeError, OSError, EOFError, pickle.UnpicklingError):  # no usable cache folder
        return numba.njit(signature, error_model="numpy")(loop)
