"""Other people's results, in the one form that every reader gives them."""

from dataclasses import dataclass, field
from typing import Annotated, Literal, NamedTuple

import pandas as pd

from psobench.core.parameters import Between
from psobench.stats.precision import Reals

LayoutName = Literal["long", "wide", "transposed", "runs", "curves"]


@dataclass(frozen=True)
class ReadOptions:
    """How to read a table, where the file itself does not say."""

    higher_is_better: bool | None = None
    metric: str | None = None
    reference: Literal["true_front", "pooled"] | None = None  # what the hypervolume's reference point lies past
    runs: Annotated[int, Between(2)] | None = None
    statistic: Literal["mean", "median"] | None = None  # what a cell holds, where the table does not say
    sheet: str | None = None
    decimal: Literal[".", ","] | None = None
    encoding: str | None = None
    layout: LayoutName | None = None
    columns: dict | None = None  # for each role, the heading of a column or a list of them


class Progress(NamedTuple):
    """A run's best value so far, in the units of its `value`, as steps."""

    evaluations: Reals
    values: Reals


@dataclass
class Source:
    """`runs` has a row for each run, or for each printed mean.

    Always: `algorithm`, `problem`, `problem_place` (their order), `value`, `is_mean`, `failed`, and
    `measure`: the heading of a declared measure, or else the file's own word, or None where it has none.
    `higher_is_better` is True or False where the file, a key or a known measure says so, and otherwise None.

    Where known: `deviation`, `size` and `stated_median`, `stated_best`, `stated_worst` of a mean; `suite`, `dim`,
    `budget`, `run`, `seed`, `feasible`, `violation`, `evaluations`, `success_evaluations`, `accuracy_level`, `floor`,
    `progress` (a `Progress`), `credit` (whose work it is) and `doubt` (why the row is in question).
    """

    name: str
    runs: pd.DataFrame
    how_read: str  # the layout, the role of each column and what was left out, as one line without a full stop
    notes: list[str] = field(default_factory=list)
