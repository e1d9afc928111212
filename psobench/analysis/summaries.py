"""The statistics of each sample of a comparison, as `stats format=json` gives them."""

from typing import Any, TypeAlias

import numpy as np

from psobench.analysis import statistics
from psobench.analysis.comparison import Comparison
from psobench.analysis.sample import Sample
from psobench.measures import Scale
from psobench.stats import intervals
from psobench.stats.success import order_statistics

Interval: TypeAlias = tuple[float, float]

_UNDER_CONSTRAINTS = (
    statistics.BEST,
    statistics.MEDIAN,
    statistics.WORST,
    *statistics.VIOLATED.values(),
    *statistics.VIOLATED_BY_MORE_THAN,
    statistics.MEAN_VIOLATION,
    statistics.MEAN,
)
_OF_SUCCESS = (statistics.SUCCESS_RATE, statistics.SUCCESS_PERFORMANCE, statistics.EXPECTED_RUNNING_TIME)


def stages(comparison: Comparison, sample: Sample) -> dict[int | None, Sample]:
    """Return the sample at each checkpoint, which only errors have, and under None at the end."""
    has_checkpoints = comparison.measure.scale is Scale.ERROR and comparison.measure.column == "error"
    earlier: dict[int | None, Sample] = {
        count: sample.at_checkpoint(place) for count, place in sample.checkpoints.items() if has_checkpoints
    }
    return {**earlier, None: sample}


def success_level(sample: Sample) -> float | None:
    """Return the error that counts as a success, if the source says."""
    level = sample.numbers("accuracy_level")[0]
    return None if np.isnan(level) else float(level)


def evaluations_to_success(sample: Sample) -> list[float]:
    """Return the evaluations to success of the fastest run, the quartiles and the slowest. No success is infinite."""
    return order_statistics(np.nan_to_num(sample.numbers("success_evaluations"), nan=np.inf)).tolist()


def mean_interval(sample: Sample, confidence: float) -> Interval | None:
    size = len(sample.counted_values) if sample.has_runs else sample.size
    if sample.mean is None or sample.deviation is None or not size or size < 2:
        return None
    return intervals.mean_interval_of_summary(sample.mean, sample.deviation, size, confidence)


def success_interval(sample: Sample, confidence: float) -> Interval | None:
    if success_level(sample) is None or not sample.has_runs:
        return None
    successes = int(np.sum(~np.isnan(sample.numbers("success_evaluations"))))
    return intervals.success_interval(successes, len(sample.rows), confidence)


def a12_interval_of(first: Sample, second: Sample, confidence: float) -> Interval | None:
    if min(len(first.rows), len(second.rows)) < 2:
        return None
    return intervals.a12_interval_of_scores(first.scores, second.scores, confidence)


def summaries(comparison: Comparison, confidence: float) -> list[dict[str, Any]]:
    return [
        {"problem": problem, "algorithm": algorithm} | _summary(comparison, sample, confidence)
        for problem, algorithm, sample in comparison.cells()
    ]


def _summary(comparison: Comparison, sample: Sample, confidence: float) -> dict[str, Any]:
    summary: dict[str, Any] = {"runs": sample.size, "mean": sample.mean, "deviation": sample.deviation}
    if interval := mean_interval(sample, confidence):
        summary["mean_interval"] = interval
    if comparison.has_constraints:
        summary["feasible_rate"] = statistics.FEASIBLE_RATE(sample)
        summary["at_checkpoints"] = [
            {"evaluations": count, **{s.name: s(stage) for s in _UNDER_CONSTRAINTS}, "deviation": stage.deviation}
            for count, stage in stages(comparison, sample).items()
            if sample.violations is not None
        ]
    if isinstance(reference := sample.first("hv_reference"), np.ndarray):
        summary["hv_reference"] = reference.tolist()
    if (level := success_level(sample)) is not None:
        summary |= {"accuracy": level, **{statistic.name: statistic(sample) for statistic in _OF_SUCCESS}}
        summary["success_rate_interval"] = success_interval(sample, confidence)
        summary["evaluations_to_success"] = evaluations_to_success(sample)
    return summary
