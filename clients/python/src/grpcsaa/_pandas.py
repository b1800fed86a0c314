"""What the package needs of pandas, which is optional."""

from __future__ import annotations

import functools
import importlib
import sys
from typing import Any

_OPERATORS = "add sub mul truediv pow matmul le ge eq ne lt gt".split()
_deferring = False


def module() -> Any:
    try:
        return importlib.import_module("pandas")
    except ImportError as error:
        raise ImportError("Series and frames need pandas. Install it, or use the NumPy arrays.") from error


def is_a(value: object, *kinds: str) -> bool:
    """Tests for one of pandas' classes without importing it."""
    return isinstance(value, tuple(getattr(sys.modules.get("pandas"), kind, ()) for kind in kinds))


def defer(algebra: type) -> bool:
    """Makes pandas' operators give way to an instance of `algebra` on their right, and says whether that is new.

    Left alone, `series @ x` drops the labels and pairs by position, and so does `series * x` before pandas 2.1. No
    protocol prevents that, so the operators are wrapped. With any other operand they work as before.
    """
    global _deferring
    if _deferring or not hasattr(pandas := sys.modules.get("pandas"), "DataFrame"):
        return False
    _deferring = True
    for kind in (getattr(pandas, "Series"), getattr(pandas, "DataFrame")):
        for name in _OPERATORS:
            setattr(kind, f"__{name}__", _giving_way(getattr(kind, f"__{name}__"), algebra))
    return True


def _giving_way(operator: Any, algebra: type) -> Any:
    @functools.wraps(operator)
    def method(self: Any, other: Any) -> Any:
        return NotImplemented if isinstance(other, algebra) else operator(self, other)

    return method
