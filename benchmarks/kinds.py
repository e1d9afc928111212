"""Dynamic and permutation problems against other evaluators, on one core."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

import psobench
from benchmarks.measure import Ratio, fastest, trial
from psobench.algorithms.operators.edit_distance import pairwise_distances


def _ratio(work: str, ours: float, theirs: float, reach: float) -> Ratio:
    return Ratio(work, theirs / ours, reach, detail=f"{ours * 1e9:,.0f} ns against {theirs * 1e9:,.0f}")


def moving_peaks() -> Iterator[Ratio]:
    """Both count, keep the offline error and change the landscape. Ours also draws the points."""
    from deap.benchmarks import movingpeaks

    peaks, budget = movingpeaks.MovingPeaks(5, **movingpeaks.SCENARIO_2), 1_000_000
    points = np.random.default_rng(0).uniform(0, 100, (5000, 5)).tolist()
    run = trial("random_search", psobench.get_problem("dynamic/mp1"), budget)
    ours, theirs = fastest(run, lambda: [peaks(x) for x in points], repeats=5)
    yield _ratio("A moving-peaks evaluation, times DEAP", ours / budget, theirs / len(points), 100)


def permutations() -> Iterator[Ratio]:
    from rapidfuzz.distance import Levenshtein

    rng, size, budget = np.random.default_rng(0), 100, 30_000
    (a, b), orders = rng.integers(0, 100, (2, size, size)), [rng.permutation(size) for _ in range(200)]
    Path("asymmetric.dat").write_text(" ".join(map(str, [size, *a.ravel(), *b.ravel()])))
    run = trial("local_search", psobench.read_instance("asymmetric.dat"), budget)
    ours, theirs = fastest(run, lambda: [(a * b[p][:, p]).sum() for p in orders * 10], repeats=5)
    yield _ratio("A QAP evaluation at n = 100, times NumPy", ours / budget, theirs / len(orders) / 10, 5)

    rows, pairs = np.array(orders, float), len(orders) * (len(orders) - 1) // 2
    for name, texts in (("lists", [p.tolist() for p in orders]), ("bytes", [bytes(p.tolist()) for p in orders])):
        ours, theirs = fastest(
            lambda: pairwise_distances(rows),
            lambda t=texts: [Levenshtein.distance(one, other) for i, one in enumerate(t) for other in t[:i]],
            repeats=7,
        )
        yield _ratio(f"Levenshtein on 100 items, times rapidfuzz on {name}", ours / pairs, theirs / pairs, 1)
