"""Whether an algorithm does better just because the optimum lies at the origin or in the middle of the search space."""

import json
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from psobench import stats
from psobench.analysis.compare import comparison_of
from psobench.analysis.comparison import Comparison
from psobench.analysis.sample import Sample
from psobench.analysis.significance import Options
from psobench.analysis.statistical_tests.two_samples import MANN_WHITNEY
from psobench.documents.model import Cell, Document, Table, fixed, labels, p_cell
from psobench.errors import InputError
from psobench.measures import ERROR
from psobench.names import listing
from psobench.problems import centre_bias
from psobench.reporting.figures.distributions import box_plots

FLOOR, RATIO, LEVEL, FUNCTIONS_NEEDED = 1e-8, 10.0, 0.01, 2
LEAST_RUNS = 8  # fewer could never reach the level
PLACEMENTS = {"centre": "at both", "origin": "at the origin", "middle": "in the middle", "moved": "at neither"}
PLACEMENTS["near"] = "just off both"
_FAVOURED = ("centre", "origin", "middle")
_STUCK_SHARE, _ON_A_BOUND = 0.25, 1e-6  # of the runs; of the search space's width


@dataclass(frozen=True)
class Contrast:
    """One function with its optimum at a favoured place, against the same with the optimum moved away."""

    problem: str
    placement: str
    median_error: float
    median_error_moved: float
    ratio: float
    a12: float
    p_value: float
    adjusted_p_value: float
    favoured: bool
    against: str = "moved"  # or "near", where the moved runs stick to a bound


@dataclass(frozen=True)
class Audit:
    algorithm: str
    biased: bool
    attracted_to: list[str]  # "origin", "middle"
    ratio: float  # the geometric mean over the functions, for the optimum at both
    p_value: float  # the least of the adjusted ones
    ratios: dict[str, float]
    runs: int
    contrasts: list[Contrast]
    floor: float = FLOOR
    stuck_on: list[str] = field(default_factory=list)  # the functions on which runs end on a bound


def as_comparison(runs: pd.DataFrame) -> Comparison:
    """Return the audit's runs as a comparison in which the placements of the optimum take the part of the
    algorithms.
    """
    placements = [json.loads(text)["placement"] for text in runs["suite_params"]]
    return comparison_of(runs.assign(algorithm=placements)[~runs["failed"]], ERROR, FLOOR)


def audit(algorithm: str, comparison: Comparison) -> Audit:
    """Return the verdict on one algorithm's centre bias. The comparison's runs need the column `x`."""
    samples = comparison.samples
    run_counts = {cell: len(sample.rows) for cell, sample in samples.items()}
    sizes = (run_counts.get((place, problem), 0) for place in (*_FAVOURED, "moved") for problem in comparison.problems)
    if (runs := min(sizes, default=0)) < LEAST_RUNS:
        raise InputError(
            f"too many trials of {algorithm} failed for a verdict. Mend the cause that is printed above, and run "
            "the audit again"
        )
    stuck_on = [problem for problem in comparison.problems if _sticks_to_a_bound(comparison, problem)]
    has_near = [problem for problem in stuck_on if run_counts.get(("near", problem), 0) >= LEAST_RUNS]
    contrasts, ratios, favoured = [], {}, []
    for placement in _FAVOURED:
        # `origin` has the bounds where `moved` has them. The others have them farther off, which is no bias.
        others = {p: "near" if p in has_near and placement != "origin" else "moved" for p in comparison.problems}
        found = _contrasts(samples, placement, others)
        ratios[placement] = float(np.exp(np.mean(np.log([contrast.ratio for contrast in found]))))
        if sum(contrast.favoured for contrast in found) >= FUNCTIONS_NEEDED:
            favoured.append(placement)
        contrasts += found
    p = min(contrast.adjusted_p_value for contrast in contrasts if contrast.placement == "centre")
    attractors = [placement for placement in favoured if placement != "centre"]
    return Audit(algorithm, bool(favoured), attractors, ratios["centre"], p, ratios, runs, contrasts, FLOOR, stuck_on)


def _sticks_to_a_bound(comparison: Comparison, problem: str) -> bool:
    """Return whether many runs end on a bound of the search space, although no optimum lies near one."""
    points = np.stack(comparison.columns.objects("x")[comparison.samples["moved", problem].rows])
    box = centre_bias.build(problem, points.shape[1], "moved")
    gaps = np.minimum(points - box.lower, box.upper - points) / (box.upper - box.lower)
    return bool(np.mean(gaps.min(axis=1) <= _ON_A_BOUND) >= _STUCK_SHARE)


def _contrasts(samples: dict[tuple[str, str], Sample], placement: str, others: dict[str, str]) -> list[Contrast]:
    """Test one placement on each function, against the placement that `others` names for that function."""
    pairs = {problem: (samples[placement, problem], samples[other, problem]) for problem, other in others.items()}
    tests = [MANN_WHITNEY.compare(*pair, Options()) for pair in pairs.values()]
    adjusted = stats.adjust([test.p_value for test in tests]).tolist()
    contrasts = []
    for (problem, pair), test, p in zip(pairs.items(), tests, adjusted, strict=True):
        here, moved = (np.median(np.maximum(sample.values, FLOOR)).item() for sample in pair)
        is_favoured = moved / here >= RATIO and p < LEVEL
        numbers = (here, moved, moved / here, test.a12, test.p_value, p)
        contrasts.append(Contrast(problem, placement, *numbers, is_favoured, others[problem]))
    return contrasts


def describe(found: Audit) -> Document:
    places = listing(
        {"origin": "the origin", "middle": "the middle of the search space"}[place] for place in found.attracted_to
    )
    verdict = f"is biased: it is drawn to {places or 'the centre, when that is both origin and middle'}"
    sentence = (
        f"{found.algorithm} {verdict if found.biased else 'shows no centre bias'}. With the optimum moved away, "
        f"its errors are {found.ratios['centre']:.3g} times those with the optimum at the centre, "
        f"{found.ratios['origin']:.3g} times those at the origin alone, "
        f"and {found.ratios['middle']:.3g} times those in the middle of the search space alone."
    )
    if found.stuck_on:
        sentence += (
            f" It sticks to bounds: on {listing(found.stuck_on)}, a quarter or more of the moved runs end on one. That "
            "is another fault, so there the optimum is moved only a tenth as far (*). Try another rule for the bounds."
        )
    rows = [
        [
            *labels(PLACEMENTS[c.placement], c.problem),
            *(
                Cell(c.median_error),
                Cell(c.median_error_moved, mark="*" if c.against == "near" else ""),
                Cell(c.ratio, bold=c.favoured, style=".3g"),
            ),
            *(p_cell(c.adjusted_p_value), fixed(c.a12)),
        ]
        for c in found.contrasts
    ]
    note = (
        f"Errors below {FLOOR:g} count as {FLOOR:g}. Mann-Whitney rank-sum test, two-sided, Holm correction within "
        f"each placement, n = {found.runs}. Bold: a ratio of {RATIO:g} or more with p < {LEVEL}. {FUNCTIONS_NEEDED} "
        "such functions in one placement make the verdict. The ratios above are geometric means over the functions."
    )
    header = ["Optimum", "Function", "Median error", "When moved", "Ratio", "Adjusted p", "A12"]
    return [sentence, Table(f"Audit of {found.algorithm}", header, rows, 2, notes=[note])]


def draw(comparison: Comparison) -> Figure:
    comparison = comparison_of(
        comparison.runs.assign(algorithm=comparison.runs["algorithm"].map(PLACEMENTS)), ERROR, FLOOR
    )
    return box_plots(comparison, list(PLACEMENTS.values()), comparison.problems)
