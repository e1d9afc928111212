"""The sentences that several tests share: who beats whom, and where two views of the same results disagree."""

from collections.abc import Iterator

import numpy as np

from psobench.analysis.ranking import by_function
from psobench.analysis.significance import Analysis
from psobench.analysis.statistical_tests.pairs import TIE, WIN, PairwiseTest
from psobench.documents.model import Advised
from psobench.names import counted, listing
from psobench.stats.paired import relative_gains, wilcoxon
from psobench.stats.precision import Reals

_MOST_TIES_NAMED = 3


def p_text(p: float) -> str:
    """Write a p-value with two significant digits."""
    return f"p = {p:.2g}" if p > 1e-300 else "p < 1e-300"


def who_beats_whom(tests: list[PairwiseTest], order: list[str], in_what: str = "") -> list[str]:
    """Return a sentence for each winner, in the given order, and one for the pairs that are not shown to differ."""
    beaten: dict[str | None, list[str]] = {name: [] for name in order}
    for test in (test for test in tests if test.winner):
        effect = "" if test.result.a12 is None else f", A12 {_a12_of_winner(test):.2f}"
        beaten[test.winner].append(f"{test.loser} ({p_text(test.adjusted_p_value)}{effect})")
    is_uncorrected = len(tests) > 1 and tests[0].correction == "none"
    pattern = "Before any correction, {} is ahead of {}." if is_uncorrected else "{} beats {}."
    sentences = [pattern.format(winner, listing(losers)) for winner, losers in beaten.items() if losers]
    if ties := [test for test in tests if test.mark == TIE]:
        which = ", nor for ".join(f"{test.first} and {test.second} ({_why_tied(test)})" for test in ties)
        if len(ties) > _MOST_TIES_NAMED:
            which = f"{'the other' if sentences else 'any of the'} {len(ties)} pairs"
        sentences.append(f"No difference is shown for {which}{in_what}, which does not prove them equal.")
    return sentences


def _a12_of_winner(test: PairwiseTest) -> float:
    return test.result.a12 if test.mark == WIN else 1 - test.result.a12


def _why_tied(test: PairwiseTest) -> str:
    return f"{p_text(test.adjusted_p_value)}, but {test.withheld}" if test.withheld else p_text(test.adjusted_p_value)


def whether_they_differ(analysis: Analysis, mean_ranks: dict[str, float], test_name: str, p: float) -> str:
    """Return the verdict of a test of all algorithms. The best mean rank is named only if they differ."""
    if p >= analysis.options.alpha:
        return f"the {len(mean_ranks)} algorithms are not shown to differ ({test_name}, {p_text(p)})."
    best = min(mean_ranks.values())
    leaders = [algorithm for algorithm, rank in mean_ranks.items() if rank == best]
    flattered = ", without its failed runs" if analysis.comparison.algorithms_with_failures & set(leaders) else ""
    return (
        f"the {len(mean_ranks)} algorithms differ ({test_name}, {p_text(p)}). "
        f"The best mean rank, {best:.2f}, belongs to {listing(leaders)}{flattered}."
    )


def disagreements_across_problems(
    analysis: Analysis, tests: list[PairwiseTest], weighs_differences: bool
) -> Iterator[str]:
    """Say where a win across problems rests on the problems' scales, or on a few bad runs of the loser."""
    for test in (test for test in tests if test.winner and test.loser):
        winner, loser = test.winner, test.loser
        if weighs_differences and (gains := _gains_against_the_verdict(analysis, test)) is not None:
            yield (
                f"That {winner} leads {loser} depends on the scale of the problems: this test lets those with the "
                f"largest values decide. In proportion to each problem's values {loser} is ahead, and it is the better "
                f"on {int(np.sum(gains < 0))} of {len(gains)}."
            )
        elif test.result.a12 is not None and _a12_of_winner(test) < 0.5 and analysis.options.rank_by == "mean":
            yield Advised(
                f"Means and runs disagree: {winner} has the better means, but a run of {loser} is usually the better "
                f"one (A12 {1 - _a12_of_winner(test):.2f}). A few bad runs of {loser} decide its means.",
                "rank_by=median leaves them out.",
            )


def _gains_against_the_verdict(analysis: Analysis, test: PairwiseTest) -> Reals | None:
    """Return the winner's relative gain on each function, if these gains favour the loser."""
    scores = by_function(analysis.scores_of(test.first, test.second), analysis.comparison)
    gains = relative_gains(*scores[[test.winner, test.loser]].to_numpy().T)
    in_proportion = wilcoxon(-gains, np.zeros(len(gains)))
    return gains if in_proportion.r_plus < in_proportion.r_minus else None


def disagreements_on_problems(analysis: Analysis, tests: list[PairwiseTest]) -> Iterator[str]:
    """Say on which problems the test favours the algorithm with the worse mean."""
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
