"""The builder of models."""

from __future__ import annotations

import itertools
import json
import math
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, overload

import numpy as np
from google.protobuf import json_format

from . import _pandas
from ._axes import Grid, layout, spread, suffixes
from ._callback import Callback
from ._distributions import Distribution
from ._expression import Algebra, Constraint, Expression, ExpressionArray, Symbol, apply, expression, finite
from ._holds import Dominance, blank_constraint
from ._options import fill
from ._table import DataTable
from ._text import Writer
from .v1 import distribution_pb2, model_pb2

Index = int | Iterable[Any]
Shape = int | Sequence[int]
Formula = Expression | str


class Model:
    """A stochastic program. Stage 1 is decided before anything random is seen, and each later one sees more.

    Wherever it takes an expression or a constraint, it also takes text in the language of model files.
    """

    def __init__(self, name: str = "") -> None:
        _pandas.defer(Algebra)
        self.name = name
        self._owner = object()
        self._names: set[str] = set()
        self._variables: list[tuple[int, model_pb2.Variable]] = []
        self._random: list[distribution_pb2.RandomQuantity] = []
        self._tables: dict[str, DataTable] = {}
        self._definitions: list[tuple[int, str, Formula]] = []
        self._constraints: list[tuple[int, str, list[Formula], model_pb2.Constraint]] = []
        self._risk = model_pb2.RiskMeasure()
        self._objective: Formula | Callback | None = None
        self._maximize = False

    @overload
    def variable(
        self, name: str, *, lower: Any = None, upper: Any = None, stage: int = 1, integer: bool = False
    ) -> Symbol:
        ...

    @overload
    def variable(
        self,
        name: str,
        first: Index,
        /,
        *index: Index,
        lower: Any = None,
        upper: Any = None,
        stage: int = 1,
        integer: bool = False,
    ) -> ExpressionArray:
        ...

    @overload
    def variable(
        self, name: str, *, shape: Shape, lower: Any = None, upper: Any = None, stage: int = 1, integer: bool = False
    ) -> ExpressionArray:
        ...

    def variable(
        self,
        name: str,
        *index: Index,
        shape: Shape | None = None,
        lower: Any = None,
        upper: Any = None,
        stage: int = 1,
        integer: bool = False,
    ) -> Any:
        """Adds a variable, or an array with a dimension for each size or collection of keys in `index`.

        Without bounds a variable is unbounded, not non-negative. A bound is a number, or one for each element.
        """
        names, stage = self._new_names(name, layout(index, shape)), _stage(stage)
        lowers, uppers = spread(lower, names, "lower").flat, spread(upper, names, "upper").flat
        variables = [
            model_pb2.Variable(
                name=each, lower=_bound(low, -math.inf, each), upper=_bound(high, math.inf, each), integer=integer
            )
            for each, low, high in zip(names.values.flat, lowers, uppers)
        ]
        self._variables += [(stage, variable) for variable in variables]
        return self._declare(names, stage)

    @overload
    def binary(self, name: str, *, stage: int = 1) -> Symbol:
        ...

    @overload
    def binary(self, name: str, first: Index, /, *index: Index, stage: int = 1) -> ExpressionArray:
        ...

    @overload
    def binary(self, name: str, *, shape: Shape, stage: int = 1) -> ExpressionArray:
        ...

    def binary(self, name: str, *index: Index, shape: Any = None, stage: int = 1) -> Any:
        """Adds a variable that is 0 or 1, or an array of them that is indexed as in `variable`."""
        return self.variable(name, *index, shape=shape, lower=0, upper=1, stage=stage, integer=True)

    def random(
        self, name: str, distribution: Distribution, *index: Index, shape: Shape | None = None, stage: Any = None
    ) -> Any:
        """Adds a random quantity, or an array of them that is indexed as in `variable`.

        Without an index, the distribution's own data gives one, such as a frame's columns. Quantities from different
        calls are independent. `stage` is the first that sees the value, by default 2. With one for each column,
        the rows of a table are the paths of a tree.
        """
        if not isinstance(distribution, Distribution):
            raise TypeError(f"A distribution such as grpcsaa.Normal(0, 1) is needed, not {distribution!r:.80}.")
        names = self._new_names(name, layout(index, shape) if index or shape is not None else distribution._index())
        entries = distribution._entries(names, self._tables) if names.values.size else []
        seen = dict(zip(names.values.flat, spread(stage, names, "stage").flat))
        for entry in entries:
            own = [seen[each] for each in entry.names]
            fill(entry, {"stages": own} if len(set(own)) > 1 else {"stage": own[0]})
        self._random += entries

        # The first stage's objective and stochastic constraints may use what the second sees.
        return self._declare(names, *(int(each) if each and each > 2 else 1 for each in seen.values()))

    def define(self, name: str, formula: Formula | float, *, stage: int | None = None) -> Symbol:
        """Names an expression, for messages and for text to use. Its stage is found as in `add`."""
        names, formula = self._new_names(name, layout(())), self._formula(formula)
        stage = _stage_of(formula, stage)
        self._definitions.append((stage, name, formula))
        return self._declare(names, stage)

    def add(
        self,
        *constraints: Constraint | str | Iterable[Constraint | str],
        name: str = "",
        stage: int | None = None,
        probability: float | None = None,
        expectation: bool = False,
        cvar: float | None = None,
        dominance: Dominance | bool = False,
        joint: bool = True,
    ) -> None:
        """Adds constraints, or iterables of them. The name shows in errors and in results.

        A constraint belongs to the latest stage of its variables, and text to stage 1, unless `stage` says otherwise.
        So for one of first-stage variables that must hold in every scenario, give ``stage=2``.
        One that need not always hold takes one of these, and only first-stage variables:

        probability: The comparisons hold together with at least this probability.
        expectation: Each holds between the means of its sides.
        cvar: Each holds on average over its own worst outcomes, which are the share 1 - cvar of all.
        dominance: True or a `Dominance`. The side with variables dominates the other. Several comparisons are
            criteria, and every weighted sum of them must dominate.
        joint: If False, each comparison or text has the probability, or dominates, on its own.
        """
        blank = blank_constraint(probability, expectation, cvar, dominance)
        given = list(_flatten(constraints))
        rows = []
        for place, each in enumerate(given):
            stem = f"{name}[{place}]" if len(given) > 1 else name
            for suffix, formula in [("", each)] if isinstance(each, str) else each._rows:
                rows.append((_stage_of(formula, stage), stem + suffix if name else "", [self._formula(formula)], blank))
        if rows and joint and (probability is not None or dominance):
            rows = [(max(row[0] for row in rows), name, [row[2][0] for row in rows], blank)]
        self._constraints += rows

    def minimize(self, objective: Formula | float | Callback, *, replace: bool = False) -> None:
        """Sets the objective of all stages together, whose expectation is minimised."""
        self._set_objective(objective, False, replace)

    def maximize(self, objective: Formula | float | Callback, *, replace: bool = False) -> None:
        """Sets the objective of all stages together, whose expectation is maximised."""
        self._set_objective(objective, True, replace)

    def mean_cvar(self, level: float, *, weight: float | None = None) -> None:
        """Optimises (1 - weight) times the objective's expectation plus weight times its CVaR. The default weight is 1.

        The CVaR is the mean of the worst outcomes, which are the share 1 - level of all.
        """
        measure = model_pb2.MeanCvar()
        fill(measure, {"level": level, "weight": weight})
        fill(self._risk, {"cvar": measure})

    def cvar_limit(self, level: float, limit: float, *, name: str = "") -> None:
        """Requires that the mean of the objective's worst outcomes, the share 1 - level, is no worse than `limit`."""
        entry = model_pb2.CvarLimit(name=name)
        fill(entry, {"level": level, "limit": limit})
        self._risk.limits.append(entry)

    def to_proto(self) -> model_pb2.Model:
        """The generated message. It names observations by the ids under which a client uploads them."""
        model = model_pb2.Model(name=self.name, maximize=self._maximize, random=self._random)
        if self._risk.ListFields():
            model.risk.CopyFrom(self._risk)
        goal = self._objective
        count = max((row[0] for row in (*self._variables, *self._definitions, *self._constraints)), default=1)
        count = max(count, goal._stage if isinstance(goal, Expression) else 1)
        stages = [model.stages.add() for _ in range(count)]
        for stage, variable in self._variables:
            stages[stage - 1].variables.append(variable)

        objectives: Mapping[int, Formula] = {}
        if isinstance(goal, Callback):
            model.callback.SetInParent()
            fill(model.callback, {name: value for name, value in vars(goal).items() if name != "function"})
        elif goal is not None:
            objectives = {count: goal} if isinstance(goal, str) else _by_stage(goal)

        unused = (name for number in itertools.count(1) if (name := f"_part{number}") not in self._names)

        def define(text: str, stage: int) -> str:
            return stages[stage - 1].definitions.add(name=next(unused), expression=text).name

        comparisons = (each for row in self._constraints for each in row[2])
        formulas = [*(row[2] for row in self._definitions), *comparisons, *objectives.values()]
        writer = Writer([formula for formula in formulas if not isinstance(formula, str)], define)

        def write(formula: Formula) -> str:
            return formula if isinstance(formula, str) else writer.write(formula)

        for stage, name, formula in self._definitions:
            stages[stage - 1].definitions.add(name=name, expression=write(formula))
        for stage, name, parts, blank in self._constraints:
            stages[stage - 1].constraints.add(name=name, expression=" and ".join(map(write, parts))).MergeFrom(blank)
        for stage, formula in objectives.items():
            stages[stage - 1].objective = write(formula)
        return model

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a JSON model file for `saa`. Observations go beside it, in NAME.observations-1.csv and so on."""
        path, model = Path(path), self.to_proto()
        if isinstance(self._objective, Callback):
            raise ValueError("A model with a callback cannot be saved, because its objective is Python code.")
        if path.suffix.lower() != ".json":
            raise ValueError(f"A model is saved as .json, not as '{path.name}'. Client.convert writes other formats.")
        observed = [entry.observations for entry in model.random if entry.observations.id in self._tables]
        for number, each in enumerate(observed, 1):
            each.CopyFrom(self._tables[each.id].save(path.with_suffix(f".observations-{number}.csv")))
        text = json.dumps(json_format.MessageToDict(model), indent=2, ensure_ascii=False)
        path.write_text(text + "\n", encoding="utf-8")

    def __repr__(self) -> str:
        quantities = sum(len(entry.names) for entry in self._random)
        sizes = f"variables={len(self._variables)} random={quantities} constraints={len(self._constraints)}"
        return f"<Model {self.name!r} {sizes}>"

    def _new_names(self, name: str, like: Grid) -> Grid:
        if not isinstance(name, str) or not name.strip():
            raise ValueError(f"A name is needed first, not {name!r:.80}.")
        names = [name + suffix for suffix in suffixes(like)]
        if taken := self._names.intersection(names):
            raise ValueError(f"The model already has something named {min(taken)!r}.")
        return Grid(np.array(names, object).reshape(like.values.shape), like.axes)

    def _declare(self, names: Grid, *stages: int) -> Any:
        self._names.update(names.values.flat)
        pairs = zip(names.values.flat, itertools.cycle(stages))
        symbols = np.fromiter((Symbol(name, self._owner, stage) for name, stage in pairs), object)
        return ExpressionArray(Grid(symbols.reshape(names.values.shape), names.axes)) if names.axes else symbols[0]

    def _formula(self, given: Any) -> Formula:
        if isinstance(given, str):
            return given
        if isinstance(given, ExpressionArray):
            raise TypeError(f"One expression is needed, not an array of the shape {given.shape}. Use its sum().")
        formula = expression(given)
        if formula._owner not in (None, self._owner):
            raise ValueError(f"'{formula!r}' belongs to another model.")
        return formula

    def _set_objective(self, objective: Any, maximize: bool, replace: bool) -> None:
        if self._objective is not None and not replace:
            raise ValueError("The model has an objective. Give the sum of all its terms at once, or replace=True.")
        self._objective = objective if isinstance(objective, Callback) else self._formula(objective)
        self._maximize = maximize


def _stage(stage: int) -> int:
    if stage != int(stage) or stage < 1:
        raise ValueError(f"Stages count from 1, so there is no stage {stage!r}.")
    return int(stage)


def _stage_of(formula: Formula, stage: int | None) -> int:
    return _stage(stage) if stage is not None else 1 if isinstance(formula, str) else formula._stage


def _bound(value: Any, none: float, name: str) -> float | None:
    if isinstance(value, Expression):
        raise TypeError(f"A bound of {name!r} is an expression. Add it as a constraint.")
    if value is None or value == none:
        return None
    try:
        return finite(value)
    except ValueError:
        raise ValueError(f"A bound of {name!r} is {value}. For no bound, give None.") from None


def _flatten(given: Iterable[Any]) -> Iterator[Constraint | str]:
    for each in given:
        if isinstance(each, (Constraint, str)):
            yield each
        elif isinstance(each, Iterable) and not isinstance(each, (Mapping, bytes)):
            yield from _flatten(each)
        else:
            hint = " Neither side of that comparison has a variable." if isinstance(each, (bool, np.bool_)) else ""
            raise TypeError(f"A constraint such as 'x <= 5' is needed, not {each!r:.80}.{hint}")


def _by_stage(objective: Expression) -> dict[int, Expression]:
    """Gives each term of a sum to the first stage that can hold it."""
    sums: dict[int, Expression] = {}
    opened: set[int] = set()
    pending = [(objective, False)]
    while pending:
        node, negative = pending.pop()

        # A part that is met again stays whole, or a recursion would be multiplied out.
        if node._stage > 1 and node._operation in ("+", "-", "negate") and id(node) not in opened:
            opened.add(id(node))
            *firsts, last = map(expression, node._arguments)
            pending += [(last, negative != (node._operation != "+")), *((first, negative) for first in firsts)]
        elif node._stage in sums:
            sums[node._stage] = apply("-" if negative else "+", sums[node._stage], node)
        else:
            sums[node._stage] = apply("negate", node) if negative else node
    return sums
