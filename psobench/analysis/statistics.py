"""The statistics: what a cell of a table holds. `stats`, `table`, `report` and `reproduce` draw on the same ones.

Those of one sample are declared here, with their functions. One that a test gives is declared beside that test.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import partial
from typing import Any

import numpy as np

from psobench.analysis.agreement import (
    TIMES,
    Agreement,
    CostWithinATenth,
    SameMean,
    SameRate,
    SameSignificance,
    SameSize,
    SameValue,
    Within,
    WithinATenth,
)
from psobench.analysis.sample import Sample
from psobench.documents.model import Cell
from psobench.stats import success
from psobench.stats.constrained import feasibility_order
from psobench.stats.precision import Reals


class Best(Enum):
    LOWEST = auto()
    HIGHEST = auto()
    AS_THE_MEASURE = auto()
    NONE = auto()


@dataclass(frozen=True, eq=False)
class Statistic:
    name: str
    heading: str
    style: str | None = "g"  # a format spec, or None for that of the measure
    best: Best = Best.NONE
    agreement: Agreement = field(default_factory=WithinATenth)
    of: Callable[[Sample], float | None] | None = None
    # Where papers print it otherwise.
    paper_heading: str | None = None
    paper_style: str | None = None
    is_share: bool = False  # papers print it in percent
    is_sign: bool = False  # 1, 0 or -1, which a table shows as a mark
    names_algorithm: bool = False
    is_of_whole_table: bool = False
    needs_constraints: bool = False

    def direction(self, sign_of_measure: float) -> float:
        """Return 1 if higher is better, -1 if lower is, or 0."""
        return {Best.LOWEST: -1.0, Best.HIGHEST: 1.0, Best.AS_THE_MEASURE: -sign_of_measure, Best.NONE: 0.0}[self.best]

    def cell(self, value: float | None, bold: bool = False) -> Cell:
        """Return a table's cell for a value of this statistic."""
        return Cell(value, bold=bold, style=self.style or Cell.style)

    def cell_of(self, sample: Sample) -> Cell:
        """Return a table's cell for this statistic of a sample."""
        return self.cell(self(sample))

    def __call__(self, sample: Sample) -> float | None:
        assert self.of, f"{self.name} comes from a test, and not from one sample"
        return self.of(sample)


STATISTICS: dict[str, Statistic] = {}


def declare(statistic: Statistic) -> Statistic:
    assert statistic.name not in STATISTICS, f"{statistic.name} is declared twice"
    STATISTICS[statistic.name] = statistic
    return statistic


def p_value(name: str, heading: str = "p", **traits: Any) -> Statistic:
    return declare(Statistic(name, heading, ".3g", agreement=SameSignificance(), paper_style=".2e", **traits))


def rank(name: str, heading: str, style: str = "g") -> Statistic:
    return declare(Statistic(name, heading, style, Best.LOWEST, Within(1)))


P_VALUE = p_value("p")
MEAN_RANK = rank("mean_rank", "Mean rank", ".2f")


# The values of the runs.


def run_in_order(sample: Sample, which: str) -> int | None:
    """Return the position of the `best`, `median` or `worst` run under constraints, with the feasible ones first."""
    if sample.violations is None:
        return None
    return feasibility_order(sample.sign * sample.values, sample.violations)[which]


def _ordered(which: str, sample: Sample) -> float | None:
    if (run := run_in_order(sample, which)) is not None:
        return float(sample.values[run])
    if not len(scores := sample.sign * sample.counted_values):
        return None
    picked = {"best": scores.min(), "median": np.median(scores), "worst": scores.max()}[which]
    return float(sample.sign * picked)


def _location(name: str, rule: Agreement, of: Callable[[Sample], float | None]) -> Statistic:
    return declare(Statistic(name, name.title(), None, Best.AS_THE_MEASURE, rule, of))


MEAN = _location("mean", SameMean(), lambda sample: sample.mean)
BEST, MEDIAN, WORST = (_location(name, SameValue(), partial(_ordered, name)) for name in ("best", "median", "worst"))
DEVIATION = declare(
    Statistic("std", "Deviation", None, Best.LOWEST, SameSize(), lambda s: s.deviation, paper_heading="Std")
)
TIME = declare(
    Statistic("time", "Time (s)", ".3g", Best.LOWEST, TIMES, lambda sample: sample.numbers("seconds").mean())
)


# Success.


def _to_success(sample: Sample) -> Reals:
    return sample.numbers("success_evaluations")


def _share(name: str, heading: str, of: Callable[[Sample], float]) -> Statistic:
    return declare(
        Statistic(name, heading, ".0%", Best.HIGHEST, SameRate(5), of, f"{heading} (%)", ".4g", is_share=True)
    )


def _of_successes(statistic: Statistic, sample: Sample) -> float | None:
    evaluations = _to_success(sample)[~np.isnan(_to_success(sample))]
    return statistic(Sample.of_scores(evaluations)) if len(evaluations) else None


SUCCESS_RATE = _share("success_rate", "Success", lambda sample: success.success_rate(_to_success(sample)))
FEASIBLE_RATE = _share("feasible_rate", "Feasible", lambda sample: float(np.mean(~sample.is_infeasible)))
SUCCESS_PERFORMANCE = declare(
    Statistic(
        "success_performance",
        "SP",
        None,
        Best.LOWEST,
        CostWithinATenth(),
        lambda sample: success.success_performance(_to_success(sample)),
        paper_heading="Success performance",
    )
)
EXPECTED_RUNNING_TIME = declare(
    Statistic(
        "expected_running_time",
        "ERT",
        None,
        Best.LOWEST,
        CostWithinATenth(),
        lambda sample: success.expected_running_time(_to_success(sample), sample.numbers("evaluations")),
    )
)
for _plain in (BEST, MEDIAN, WORST, MEAN, DEVIATION):
    _rule = SameSize() if _plain is DEVIATION else CostWithinATenth()
    _heading = f"{_plain.name.title()} evaluations"
    declare(Statistic(f"fes_{_plain.name}", _heading, ",.0f", Best.LOWEST, _rule, partial(_of_successes, _plain)))


# Constraints, as CEC 2006 reports them.


def _violations_of(which: str, sample: Sample) -> Reals | None:
    return None if sample.violations is None else sample.violations[run_in_order(sample, which)]


def _violated(which: str, level: float, sample: Sample) -> int | None:
    violations = _violations_of(which, sample)
    return None if violations is None else int(np.sum(violations > level))


def _violation_of_median_run(sample: Sample) -> float | None:
    violations = _violations_of("median", sample)
    return None if violations is None else float(violations.mean())


def _count_of_violated(name: str, heading: str, which: str, level: float) -> Statistic:
    return declare(
        Statistic(name, heading, "g", Best.LOWEST, Within(0), partial(_violated, which, level), needs_constraints=True)
    )


VIOLATED = {
    which: _count_of_violated(f"{which}_n_violated", f"{which.title()}, violated", which, 0.0)
    for which in ("best", "median", "worst")
}
VIOLATED_BY_MORE_THAN = [
    _count_of_violated(name, f"c > {level:g}", "median", level)
    for name, level in (("c1", 1.0), ("c2", 1e-2), ("c3", 1e-4))
]
MEAN_VIOLATION = declare(
    Statistic("mean_violation", "v", ".2e", Best.LOWEST, SameSize(), _violation_of_median_run, needs_constraints=True)
)
