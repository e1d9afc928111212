"""Gaps to the best known values of many instances, and tests on them as samples (El-Gallad 2007, chapter 5)."""

import math
from collections.abc import Iterator

import numpy as np

from psobench import stats
from psobench.analysis.agreement import Copied, SameSize
from psobench.analysis.statistics import Best, p_value
from psobench.replication.fields import ALL
from psobench.replication.group import RunGroup
from psobench.replication.paper import DisplayItem
from psobench.replication.placing import PlacedGroup, split
from psobench.replication.statistics.procedure import Computed, gives, statistic
from psobench.stats.precision import Reals

GAPS = ("mean_gap", "best_gap")


def _gaps(display: DisplayItem, name: str, group: RunGroup) -> dict[str, float]:
    """Return the mean and best gaps in percent of the value found, and not of the best known one."""
    optimum, values = display.optima.get(name, group.problem.optimum), group.trials["best"]
    if optimum is None:
        return {}
    sign = -1.0 if group.problem.maximize else 1.0
    found = zip(GAPS, (values.mean(), sign * (sign * values).min()), strict=True)
    return {gap: 100 * sign * (value - float(optimum)) / abs(value) if value else 0.0 for gap, value in found}


def _method(display: DisplayItem) -> list[str]:
    has_gaps = set(GAPS) & set(display.statistics)
    return ["A gap is 100 (value − best known) / value, as the paper computes it."] if has_gaps else []


@gives(
    statistic("mean_gap", ".2f", "Mean gap (%)", best=Best.LOWEST, agreement=SameSize()),
    statistic("best_gap", ".2f", "Best gap (%)", best=Best.LOWEST, agreement=SameSize()),
    statistic("tested_fraction", ".4e"),
    method=_method,
)
def of_instances(display: DisplayItem, placed: list[PlacedGroup]) -> Iterator[Computed]:
    for fields, group in placed:
        tested = math.exp(math.log(group.trials["evaluations"].mean()) - math.lgamma(group.problem.dim + 1))
        yield Computed(fields, _gaps(display, fields["problem"], group) | {"tested_fraction": tested}, group)


def samples_of(display: DisplayItem, placed: list[PlacedGroup], gap: str) -> Iterator[tuple[str, Reals]]:
    """Yield a gap for each instance that we ran, to two decimals as in the tables. The printed samples come first."""
    problems = {fields["problem"] for fields, _ in placed}
    for name in display.printed_samples:
        cells = (p for p in display.printed if (p.fields["algorithm"], p.fields["statistic"]) == (name, gap))
        yield name, np.array([cell.value for cell in cells if cell.fields["problem"] in problems])
    for common, part in split(placed, ["problem"]):
        gaps = (_gaps(display, fields["problem"], group) for fields, group in part)
        yield common["algorithm"], np.round([found[gap] for found in gaps if found], 2)


@gives(
    statistic("n", agreement=Copied()),
    *map(statistic, ("rank_sum", "u")),
    statistic("pooled_rank", ".2f", "Mean rank"),
    statistic("u_w", heading="W"),
    statistic("u_z", ".3f", "z"),
    p_value("u_p"),
    needs_control=True,
)
def rank_sums(display: DisplayItem, placed: list[PlacedGroup]) -> Iterator[Computed]:
    """Test the control's sample against each other one, without a continuity correction."""
    samples = dict(samples_of(display, placed, display.samples[0])) if placed else {}
    for baseline in (name for name in samples if name != display.control):
        common = dict.fromkeys(display.fields, ALL) | {"versus": baseline}
        test = stats.mann_whitney(samples[baseline], samples[display.control], continuity=False)
        for name, size, rank_sum in zip((baseline, display.control), test.sizes, test.rank_sums, strict=True):
            of_sample = {"n": size, "pooled_rank": rank_sum / size, "rank_sum": rank_sum}
            yield Computed(common | {"algorithm": name}, of_sample)
        lower = test.rank_sums[test.z > 0]
        values = {"n": sum(test.sizes), "u": test.u, "u_w": lower, "u_z": -test.z, "u_p": test.p_value}
        yield Computed(common | {"algorithm": "both"}, values)
