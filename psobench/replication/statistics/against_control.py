"""The statistics that set each baseline against the control, problem by problem."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from psobench import stats
from psobench.analysis.agreement import FLOOR, LEVEL, TIMES, Within
from psobench.analysis.sample import Sample
from psobench.analysis.significance import Options
from psobench.analysis.statistical_tests.two_samples import TwoSampleTest, two_sample_tests
from psobench.analysis.statistics import P_VALUE, Best
from psobench.errors import InputError
from psobench.replication.fields import ALL, Fields
from psobench.replication.group import RunGroup, comparison_of_groups
from psobench.replication.paper import DisplayItem
from psobench.replication.placing import PlacedGroup, split, with_control
from psobench.replication.statistics.procedure import Computed, gives, statistic

_OF_GAINS = "A gain is the difference of two means in percent of the larger, and is 0 up to a difference of 1e-8."
_SIDES = {"wins": 1, "ties": 0, "losses": -1}


@gives(
    statistic("gain", ".3g", "Gain (%)", best=Best.HIGHEST),
    statistic("mean_gain", ".3g", "Mean gain (%)", best=Best.HIGHEST),
    statistic("extra_time", agreement=TIMES),
    needs_control=True,
    method=lambda display: [_OF_GAINS] if any("gain" in name for name in display.statistics) else [],
)
def gains(display: DisplayItem, placed: list[PlacedGroup]) -> Iterator[Computed]:
    computed = []
    for fields, baseline, control in with_control(display, placed):
        extra_time = 100 * (baseline.trials["seconds"].mean() / control.trials["seconds"].mean() - 1)
        computed.append(
            Computed(fields, {"gain": _gain(baseline.sample, control.sample), "extra_time": extra_time}, baseline)
        )
    yield from computed
    for common, part in split(computed, display.across):
        defined = [entry.values["gain"] for entry in part if entry.values["gain"] is not None]
        yield Computed(common, {"mean_gain": np.mean(defined) if defined else None})


def _gain(baseline: Sample, control: Sample) -> float | None:
    """Return the gain in percent of the larger mean.

    As a share of the control's mean, a loss on a solved problem would have no bound.
    """
    if baseline.mean is None or control.mean is None:
        return None
    lead = baseline.sign * (control.mean - baseline.mean)
    return 100 * lead / max(abs(control.mean), abs(baseline.mean)) if abs(lead) > FLOOR else 0.0


class _Tested(NamedTuple):
    fields: Fields
    p_value: float
    side: int  # 1 if the control is the better


def _method_of_tests(display: DisplayItem) -> list[str]:
    notes = []
    if {"p", "verdict"} & set(display.statistics):
        correction = "no" if display.correction == "none" else f"{display.correction.title()}'s"
        test = two_sample_tests()[display.test].title.replace("The ", "the ")
        notes.append(f"{display.control} against each baseline by {test}, two-sided, with {correction} correction.")
    if "verdict" in display.statistics:
        notes.append(f"At the level 0.05, + says that {display.control} is better, − worse, ≈ neither.")
    return notes


@gives(
    P_VALUE,
    statistic("verdict", best=Best.HIGHEST, agreement=Within(0), is_sign=True),
    *(statistic(name, agreement=Within(1)) for name in ("rank", "inverse_rank", "ties")),
    statistic("alpha", ".3g"),
    statistic("wins", best=Best.HIGHEST, agreement=Within(1)),
    statistic("losses", best=Best.LOWEST, agreement=Within(1)),
    needs_control=True,
    method=_method_of_tests,
)
def tests_on_each_problem(display: DisplayItem, placed: list[PlacedGroup]) -> Iterator[Computed]:
    tested = []
    for fields, baseline, control in with_control(display, placed):
        try:
            tested.append(_test(fields, two_sample_tests()[display.test], control, baseline))
        except InputError:  # as with a single run
            yield Computed(fields, dict.fromkeys(("p", "verdict", "rank", "inverse_rank", "alpha")))
            # Stands only if no problem has a test.
            yield Computed(fields | dict.fromkeys(display.across, ALL), dict.fromkeys(_SIDES))
    for common, family in split(tested, display.across):
        p_values = [test.p_value for test in family]
        is_significant = stats.adjust(p_values, display.correction) < LEVEL
        verdicts = [test.side if significant else 0 for test, significant in zip(family, is_significant, strict=True)]
        steps = np.argsort(np.argsort(p_values, kind="stable"))  # of Holm's procedure, from 0
        for test, verdict, step in zip(family, verdicts, steps, strict=True):
            holm = {"rank": step + 1, "inverse_rank": len(family) - step, "alpha": LEVEL / (len(family) - step)}
            winners = {"p": test.side if test.p_value < LEVEL else 0}
            yield Computed(test.fields, {"p": test.p_value, "verdict": verdict, **holm}, winners=winners)
        yield Computed(common, {name: verdicts.count(side) for name, side in _SIDES.items()})


def _test(fields: Fields, test: TwoSampleTest, control: RunGroup, baseline: RunGroup) -> _Tested:
    samples = comparison_of_groups({("control", ""): control, ("baseline", ""): baseline}).samples
    if len(samples) < 2:
        raise InputError("one of the two has no values")
    result = test.compare(samples["control", ""], samples["baseline", ""], Options())
    return _Tested(fields, result.p_value, 1 if test.first_is_better(result) else -1)
