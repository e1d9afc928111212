"""Two samples against each other, as far as what is known of them allows."""

import math
from dataclasses import replace

import numpy as np

from psobench.analysis.sample import Sample
from psobench.errors import InputError
from psobench.stats import exact, two_samples
from psobench.stats.precision import Reals


def measured_scores(sample: Sample) -> Reals:
    """For a test that needs more than their order."""
    if sample.infeasible:
        raise InputError("infeasible runs have a rank but no value")
    return sample.scores


def mann_whitney(a: Sample, b: Sample, continuity: bool) -> two_samples.MannWhitney:
    """With ties, the normal approximation can give half the true p-value, so it is exact wherever that is feasible."""
    if not (a.has_runs and b.has_runs):
        raise InputError("it needs the runs of each, and not their means; test=ttest takes mean ± std")
    if min(len(a.scores), len(b.scores)) < 2:
        raise InputError("it needs at least 2 runs of each")
    result = two_samples.mann_whitney_on_scores(a.scores, b.scores, continuity)
    has_ties = len(np.unique(np.concatenate([a.scores, b.scores]))) < len(a.scores) + len(b.scores)
    if has_ties and (p := exact.rank_sum_p(a.scores, b.scores)) is not None:
        return replace(result, p_value=p, variant="Mann-Whitney rank-sum test, exact")
    return result


def welch(a: Sample, b: Sample) -> two_samples.Welch:
    first, second = measured_scores(a), measured_scores(b)
    if a.has_runs and b.has_runs:
        result = two_samples.welch(first, second)
    elif None in (a.deviation, a.size, b.deviation, b.size):
        raise InputError("it needs the runs, or mean ± std with runs=N")
    else:
        summaries = (float(first.mean()), a.deviation, a.size), (float(second.mean()), b.deviation, b.size)
        result = two_samples.welch_on_summaries(*summaries)
    if np.isinf(result.t):  # neither sample varies, so only two ways of dealing out the runs are as extreme
        p = 2 / math.comb(sum(result.sizes), result.sizes[0])
        return replace(result, p_value=p, variant=f"{result.variant}, exact by permutation where no sample varies")
    return result


def a12(a: Sample, b: Sample) -> float:
    """Without the runs of both, 1 for the better mean."""
    if a.has_runs and b.has_runs:
        return two_samples.chance_of_lower(a.scores, b.scores)
    return two_samples.a12([np.mean(a.scores)], [np.mean(b.scores)])
