"""The statistics that look at the fronts themselves."""

import itertools
from collections.abc import Iterator

import numpy as np
from scipy.stats import spearmanr

from psobench import stats
from psobench.analysis.agreement import LEVEL
from psobench.analysis.statistics import Statistic, p_value
from psobench.replication.fields import ALL, Fields
from psobench.replication.group import RunGroup
from psobench.replication.paper import DisplayItem
from psobench.replication.placing import PlacedGroup, split, with_control
from psobench.replication.statistics.procedure import Computed, gives, statistic
from psobench.stats import indicators
from psobench.stats.precision import Reals


def pooled_hypervolumes(placed: list[PlacedGroup]) -> dict[RunGroup, Reals]:
    """Return each run's hypervolume, with one reference point for each problem that lies past every compared front."""
    volumes = {}
    for problem in dict.fromkeys(fields["problem"] for fields, _ in placed):
        groups = [group for fields, group in placed if fields["problem"] == problem]
        box = indicators.reference_box(np.vstack([front for group in groups for front in group.fronts.values()]))
        for group in groups:
            volumes[group] = np.array([indicators.hypervolume(front, *box) for front in group.fronts.values()])
    return volumes


def binary_epsilons(first: RunGroup, second: RunGroup) -> tuple[Reals, Reals]:
    """Return I(first, second) and I(second, first), for runs paired by their order."""
    pairs = list(zip(first.fronts.values(), second.fronts.values(), strict=False))
    return np.array([indicators.epsilon(a, b) for a, b in pairs]), np.array(
        [indicators.epsilon(b, a) for a, b in pairs]
    )


def pairs(display: DisplayItem, placed: list[PlacedGroup]) -> Iterator[tuple[Fields, RunGroup, RunGroup]]:
    """Yield the control with each baseline. Without one, every two values `a` and `b` of the last field of `across`."""
    if display.control:
        yield from ((fields, control, baseline) for fields, baseline, control in with_control(display, placed))
        return
    varied = display.across[-1]
    for common, part in split(placed, [varied]):
        for (a, first), (b, second) in itertools.combinations(part, 2):
            yield common | {"a": a[varied], "b": b[varied]}, first, second


def _rank_sum_test(indicator: str) -> list[Statistic]:
    verdict = statistic(f"{indicator}_verdict", heading="verdict", is_sign=True)
    return [statistic(f"{indicator}_z", ".4f", "z"), p_value(f"{indicator}_p"), verdict]


def _method(display: DisplayItem) -> list[str]:
    if not {"hv_verdict", "epsilon_verdict"} & set(display.statistics):
        return []
    first = display.control or "a"
    return [f"Mann-Whitney, two-sided, uncorrected. At 0.05, + says that {first} is better, − worse, ≈ neither."]


def _tested(fields: Fields, name: str, first: Reals, second: Reals) -> Computed:
    """Test two samples in which lower is better. z is negative whoever wins, and a verdict of 1 says that the first
    does.
    """
    if min(len(first), len(second)) < 2:
        return Computed(fields, {})
    test = stats.mann_whitney(first, second)
    verdict = -np.sign(test.z) if test.p_value < LEVEL else 0
    values = {f"{name}_z": -abs(test.z), f"{name}_p": test.p_value, f"{name}_verdict": verdict}
    return Computed(fields, values, winners=dict.fromkeys((f"{name}_z", f"{name}_p"), int(verdict)))


@gives(*_rank_sum_test("hv"), method=_method)
def by_hypervolume(display: DisplayItem, placed: list[PlacedGroup]) -> Iterator[Computed]:
    volumes = pooled_hypervolumes(placed)
    return (_tested(fields, "hv", -volumes[a], -volumes[b]) for fields, a, b in pairs(display, placed))


@gives(*_rank_sum_test("epsilon"), method=_method)
def by_epsilon(display: DisplayItem, placed: list[PlacedGroup]) -> Iterator[Computed]:
    return (_tested(fields, "epsilon", *binary_epsilons(a, b)) for fields, a, b in pairs(display, placed))


@gives(
    p_value("true_front_p"),
    *map(statistic, ("rank_sum_positive", "rank_sum_negative", "w")),
    statistic("pairing", ".4g", "Spearman's rho"),
    p_value("pairing_p", "Pairing p"),
)
def against_true_front(display: DisplayItem, placed: list[PlacedGroup]) -> Iterator[Computed]:
    """Compute Wilcoxon's test across problems on the true Pareto front's value minus the mean, and Spearman's
    of the pairing.
    """
    for common, part in split(placed, display.across):
        both = [(group.best_known, group.sample.mean) for _, group in part if group.sample.mean is not None]
        if len(both) > 2:
            true, found = np.array(both, float).T
            test, pairing = stats.wilcoxon(found, true), spearmanr(true, found, alternative="greater")
            values = {"rank_sum_positive": test.r_plus, "rank_sum_negative": -test.r_minus or 0.0}
            values |= {"w": test.r_plus - test.r_minus, "true_front_p": test.p_value}
            values |= {"pairing": pairing.statistic, "pairing_p": pairing.pvalue}
            yield Computed(common | {"problem": ALL}, values)


@gives(*(statistic(name, heading=name) for name in (*(f"x{k}" for k in range(1, 31)), "f1", "f2", "f3")))
def ends_of_front(display: DisplayItem, placed: list[PlacedGroup]) -> Iterator[Computed]:
    """Compute the best point in each objective, over all runs."""
    for fields, group in placed:
        if group.fronts:
            f, x = np.vstack(list(group.fronts.values())), np.vstack(list(group.pareto_sets.values()))
            for end in range(f.shape[1]):
                row = np.lexsort([f.sum(axis=1), f[:, end]])[0]
                values = {f"x{k}": value for k, value in enumerate(x[row], 1)}
                values |= {f"f{k}": value for k, value in enumerate(f[row], 1)}
                yield Computed(fields | {"end": f"f{end + 1}"}, values)
