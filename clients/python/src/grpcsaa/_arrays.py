"""Indexing, broadcasting and products of arrays with keys, whatever their elements are."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from . import _pandas
from ._axes import Axis, Grid, grid


class Operand(NamedTuple):
    """One side of an operation. An array of expressions `leads`: plain data follows the order of its keys."""

    elements: Grid
    leads: bool


def select(array: Grid, key: Any) -> Grid:
    values, axes = array
    if not any(axes):
        return grid(values[key])
    parts = key if isinstance(key, tuple) and len(axes) > 1 else (key,)
    if len(parts) > len(axes):
        raise KeyError(f"{key!r} has more parts than the array's {len(axes)} dimensions")
    kept = list(axes)
    for dimension, part in reversed(list(enumerate(parts))):
        if axis := axes[dimension]:
            if isinstance(part, slice):
                if part != slice(None):
                    raise KeyError("A dimension with keys takes ':' or a list of keys, and no other slice.")
            elif isinstance(part, (list, range, np.ndarray)) or _pandas.is_a(part, "Index"):
                kept[dimension], part = Axis(part), [axis.place(each) for each in part]
            else:
                part = axis.place(part)
        values = values[(slice(None),) * dimension + (part, ...)]
        if values.ndim < len(kept):
            del kept[dimension]
    return Grid(values, tuple(kept))


def along(axis: int, reduce: Callable[[Any], Any], array: Grid) -> Grid:
    """Reduces one dimension away."""
    values, kept = np.moveaxis(array.values, axis, -1), list(array.axes)
    del kept[axis]
    result = np.empty(values.shape[:-1], object)
    for place in np.ndindex(*result.shape):
        result[place] = reduce(values[place])
    return Grid(result, tuple(kept))


def elementwise(function: Callable[..., Any], operands: Sequence[Operand]) -> Grid:
    widest = max((operand.elements for operand in operands), key=lambda each: each.values.ndim)
    grids = [operand.elements.unstacked(widest) for operand in operands]
    axes: list[Axis | None] = []
    for dimension in range(-widest.values.ndim, 0):
        sharing = [place for place, each in enumerate(grids) if each.values.ndim >= -dimension]
        axis, lined_up = _line_up([(operands[place].leads, grids[place], dimension) for place in sharing])
        axes.append(axis)
        for place, each in zip(sharing, lined_up):
            grids[place] = each
    result = Grid(mapped(function, [each.values for each in grids]), tuple(axes))
    if any(axis and len(axis.keys) != size for axis, size in zip(axes, result.values.shape)):
        raise ValueError(f"An operand has one key, which cannot stand for the shape {result.values.shape}.")
    return result


def product(left: Operand, right: Operand, term: Callable[[Any], Any], dot: Callable[[Any, Any], Any]) -> Grid:
    """Puts each element through `term`, and then each row and column through `dot`."""
    shapes = left.elements.values.shape, right.elements.values.shape
    if not all(len(shape) in (1, 2) for shape in shapes):
        raise ValueError(f"'@' takes vectors and matrices, not the shapes {shapes[0]} and {shapes[1]}.")
    _, (first, second) = _line_up([(left.leads, left.elements, -1), (right.leads, right.elements, 0)])
    if shapes[0][-1] != shapes[1][0]:
        raise ValueError(f"The shapes {shapes[0]} and {shapes[1]} do not line up for '@'.")
    rows, columns = mapped(term, [first.values]), mapped(term, [second.values]).T
    result = np.empty(shapes[0][:-1] + shapes[1][1:], object)
    for row, column in itertools.product(np.ndindex(*shapes[0][:-1]), np.ndindex(*shapes[1][1:])):
        result[row + column] = dot(rows[row], columns[column])
    return Grid(result, first.axes[:-1] + second.axes[1:])


def mapped(function: Callable[..., Any], operands: list[np.ndarray]) -> np.ndarray:
    operands = list(np.broadcast_arrays(*operands))
    results = map(function, *(operand.ravel().tolist() for operand in operands))
    return np.fromiter(results, object, operands[0].size).reshape(operands[0].shape)


def _line_up(sides: list[tuple[bool, Grid, int]]) -> tuple[Axis | None, list[Grid]]:
    """Puts one dimension of each operand in the same order."""
    target = next((each.axes[dimension] for _, each, dimension in sides if each.axes[dimension]), None)
    if target is None:
        return None, [each for _, each, _ in sides]

    # Variables that were made by shape have the keys 0, 1, ..., unlike plain numbers, which have none.
    for leads, each, dimension in sides:
        size = each.values.shape[dimension]
        if leads and each.axes[dimension] is None and size != 1:
            return None, [each.ordered(dimension, Axis(range(size))) for _, each, dimension in sides]

    # Plain numbers follow the order of the expressions, on whichever side those are.
    owned = (each.axes[dimension] for leads, each, dimension in sides if leads)
    target = next(filter(None, owned), target)
    return target, [each.ordered(dimension, target) for _, each, dimension in sides]
