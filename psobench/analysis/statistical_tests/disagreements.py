"""Why two ways of looking at the same results name different winners."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from psobench.analysis.pairs import PairwiseTest
from psobench.analysis.significance import Analysis
from psobench.names import counted, listing
from psobench.stats.paired import relative_gains, wilcoxon


def across_problems(analysis: Analysis, tests: list[PairwiseTest[Any]], weighs_differences: bool) -> Iterator[str]:
    for test in (test for test in tests if test.winner and test.loser):
        winner, loser = test.winner, test.loser
        scores = analysis.scores[[winner, loser]].dropna().to_numpy()
        gains = relative_gains(*scores.T)
        in_proportion = wilcoxon(-gains, np.zeros(len(gains)))
        a12 = test.result.a12 if winner == test.first else 1 - test.result.a12
        if weighs_differences and in_proportion.r_plus < in_proportion.r_minus:
            yield (
                f"That {winner} leads {loser} depends on the scale of the problems: this test lets those with the "
                f"largest values decide. In proportion to each problem's values {loser} is ahead, and it is the better "
                f"on {int(np.sum(gains < 0))} of {len(gains)}."
            )
        elif analysis.comparison.has_runs and a12 < 0.5 and analysis.options.rank_by == "mean":
            yield (
                f"Means and runs disagree: {winner} has the better means, but a run of {loser} is usually the better "
                f"one (A12 {1 - a12:.2f}). A few bad runs of {loser} decide its means; rank_by=median leaves them out."
            )


def on_single_problems(analysis: Analysis, tests: list[PairwiseTest[Any]]) -> Iterator[str]:
    samples, contrary = analysis.comparison.samples, []
    for test in (test for test in tests if test.winner and test.loser):
        winner, loser = (samples.get((str(name), test.problem)) for name in (test.winner, test.loser))
        if (
            winner
            and loser
            and not winner.infeasible
            and not loser.infeasible
            and winner.scores.mean() > loser.scores.mean()
        ):
            contrary.append(f"{test.winner} over {test.loser} on {test.problem}")
    if contrary:
        yield (
            f"Means and runs disagree in {counted(len(contrary), 'case')} ({listing(contrary, most=3)}): the test "
            "favours the one with the better runs, while a few bad runs give it the worse mean."
        )
