"""The tests on one comparison. Sentences, tables, diagrams and JSON all come from one `Analysis`, so they agree."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, Any, Literal

import numpy as np
import pandas as pd

from psobench.analysis.comparison import Comparison
from psobench.analysis.pairs import ALL_PROBLEMS, LOSS, TIE, WIN, PairwiseTest, Result
from psobench.analysis.ranking import RankBy, score_table
from psobench.analysis.sample import Sample
from psobench.analysis.statistical_tests import two_samples as sample_tests
from psobench.core.parameters import Between
from psobench.errors import InputError
from psobench.names import choose, counted, listing
from psobench.stats import many_algorithms, omnibus, paired, two_samples
from psobench.stats.corrections import Correction, adjust
from psobench.stats.normality import AndersonDarling, anderson_darling

MOST_FOR_ALL_PAIRS = 12
_SURVIVORS = "it rests on the runs that did not fail"

Pair = tuple[str, str]


@dataclass(frozen=True)
class Options:
    control: str | None = None
    alpha: Annotated[float, Between(0, 0.5, open_below=True)] = 0.05
    correction: Correction | None = None  # Holm's, but none on each of several problems
    continuity: bool = True
    rope: Annotated[float, Between(0)] = 0.01
    rope_scale: Literal["relative", "absolute"] = "relative"
    rank_by: RankBy = "mean"


class Analysis:
    """A test that the data cannot support raises `InputError`. What a test leaves out is added to `notes`."""

    def __init__(self, comparison: Comparison, options: Options | None = None) -> None:
        self.comparison, self.options = comparison, options or Options()
        self.notes = list(comparison.notes)
        self.control = self.options.control and choose(self.options.control, comparison.algorithms, "control")
        self._worst_cases: dict[str, Analysis] = {}

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    @cached_property
    def scores(self) -> pd.DataFrame:
        """By problem and algorithm. Lower is better."""
        samples = self.comparison.samples.items()
        if self.options.rank_by == "median":
            for algorithm in {a for (a, _), s in samples if not s.has_runs and np.isnan(s.numbers("stated_median")[0])}:
                raise InputError(f"rank_by=median needs runs or medians, and {algorithm} has means only")
        return score_table(self.comparison, self.options.rank_by)

    @cached_property
    def complete(self) -> pd.DataFrame:
        """The scores on the problems that every algorithm has."""
        scores = self.scores
        if gaps := [f"{scores.columns[a]} on {scores.index[p]}" for p, a in np.argwhere(scores.isna().to_numpy())]:
            self.note(
                f"There is no result for {listing(gaps, most=6)}. Ranks leave out such a problem for every algorithm, "
                f"which leaves {len(scores.dropna())} of {len(scores)}; algos= can leave out an algorithm instead."
            )
        return scores.dropna()

    @cached_property
    def ranks(self) -> pd.DataFrame:
        if self.complete.empty:
            raise InputError("ranks need a problem that every algorithm has run, and there is none")
        return many_algorithms.ranks_within_rows(self.complete)

    @cached_property
    def pairs(self) -> list[Pair]:
        algorithms = self.comparison.algorithms
        if len(algorithms) < 2:
            raise InputError(f"a test needs at least 2 algorithms, but there is only {algorithms[0]}")
        if not self.control and len(algorithms) > MOST_FOR_ALL_PAIRS and len(self.comparison.problems) > 1:
            self.note(f"With so many algorithms, only {self.reference} is tested against the others; see control=.")
            return many_algorithms.pairs_of(algorithms, self.reference)
        return many_algorithms.pairs_of(algorithms, self.control)

    @property
    def reference(self) -> str:
        """The control, or else the first algorithm: choosing the best one afterwards would flatter it."""
        return self.control or self.comparison.algorithms[0]

    @cached_property
    def friedman(self) -> many_algorithms.Friedman:
        result = many_algorithms.friedman(self.complete)
        if result.size < 10:
            approximate = " is approximate and" if result.exact_p_value is None else ""
            self.note(f"With only {result.size} problems the Friedman test{approximate} has little power.")
        return result

    @cached_property
    def dunn(self) -> list[PairwiseTest[many_algorithms.Dunn]]:
        results = many_algorithms.dunn(self.complete, self.control, self.options.correction or "holm")
        problems = list(self.complete.index)
        family = {(r.first, r.second): replace(r, a12=self._mean_a12(r.first, r.second, problems)) for r in results}
        tests = self._tested(family, ALL_PROBLEMS, "holm", lambda result: result.z < 0)
        if self.friedman.best_p_value >= self.options.alpha:  # no pair counts as different unless the whole does
            tests = withheld(tests, "Friedman's test is not significant")
        return self._despite_failures(tests, lambda analysis: analysis.dunn)

    @cached_property
    def wilcoxon(self) -> list[PairwiseTest[paired.Wilcoxon]]:
        results = {
            pair: replace(paired.wilcoxon(*both.to_numpy().T), a12=self._mean_a12(*pair, list(both.index)))
            for pair, both in self.paired_scores.items()
        }
        if 2.0 ** (1 - (fewest := min(result.size for result in results.values()))) >= self.options.alpha:
            self.note(f"{fewest} problems are too few for the signed-rank test ever to reach p < {self.options.alpha}.")
        tests = self._tested(results, ALL_PROBLEMS, "holm", lambda result: result.r_plus > result.r_minus)
        return self._despite_failures(tests, lambda analysis: analysis.wilcoxon)

    @cached_property
    def bayes(self) -> dict[Pair, paired.BayesianSignedRank]:
        relative = self.options.rope_scale == "relative"
        return {
            (a, b): paired.bayesian_signed_rank(both[a], both[b], self.options.rope, relative=relative)
            for (a, b), both in self.paired_scores.items()
        }

    @cached_property
    def anova(self) -> many_algorithms.Anova:
        self._refuse_infeasible("the ANOVA")
        result = many_algorithms.anova(self.complete)
        if math.isinf(result.f):
            raise InputError("the ANOVA needs some variation, and the differences are the same on every problem")
        return result

    def weighted_ranks(self, test: Callable[[pd.DataFrame], omnibus.Omnibus], name: str) -> omnibus.Omnibus:
        """Aligned ranks or Quade's test, which weigh problems by the size of their differences."""
        self._refuse_infeasible(name)
        result = test(self.complete)
        if result.size < 10:
            self.note(f"With only {result.size} problems {name} is approximate and has little power.")
        return result

    @cached_property
    def kruskal_wallis(self) -> dict[str, omnibus.Omnibus]:
        """By problem."""

        def test(problem: str) -> omnibus.Omnibus:
            samples = self.comparison.samples.items()
            return omnibus.kruskal_wallis({name: s.scores for (name, p), s in samples if p == problem and s.has_runs})

        cases = {("the algorithms", problem): (problem,) for problem in self.comparison.problems}
        return {p: result for (_, p), result in self._where_possible("The Kruskal-Wallis test", test, cases).items()}

    def mann_whitney(self, pairs: list[Pair]) -> list[PairwiseTest[two_samples.MannWhitney]]:
        samples = self.comparison.samples if self.comparison.has_runs else self._columns_as_samples

        def test(a: Sample, b: Sample) -> two_samples.MannWhitney:
            return sample_tests.mann_whitney(a, b, self.options.continuity)

        tests = self._on_each_problem("The Mann-Whitney test", samples, pairs, test, lambda result: result.z < 0)
        return self._despite_failures(tests, lambda analysis: analysis.mann_whitney(pairs))

    def welch(self, pairs: list[Pair]) -> list[PairwiseTest[two_samples.Welch]]:
        samples = self.comparison.samples
        if not self.comparison.has_runs and all(sample.deviation is None for sample in samples.values()):
            samples = self._columns_as_samples
        tests = self._on_each_problem("Welch's t-test", samples, pairs, sample_tests.welch, lambda result: result.t < 0)
        return self._despite_failures(tests, lambda analysis: analysis.welch(pairs))

    @cached_property
    def anderson(self) -> dict[Pair, AndersonDarling]:
        def test(sample: Sample) -> AndersonDarling:
            return anderson_darling(sample_tests.measured_scores(sample))

        samples = self.comparison.samples if self.comparison.has_runs else self._columns_as_samples
        return self._where_possible("The Anderson-Darling test", test, {cell: (s,) for cell, s in samples.items()})

    @cached_property
    def paired_scores(self) -> dict[Pair, pd.DataFrame]:
        """Of each pair, on the problems that both have."""

        def shared(both: pd.DataFrame) -> pd.DataFrame:
            if len(kept := both.dropna()) < 2:
                raise InputError(f"it needs at least 2 problems that both have run, but has {len(kept)}")
            if len(kept) < len(both):
                self.note("Some results are missing, so each pair is tested on the problems that both have run.")
            return kept

        cases = {pair: (self.scores[list(pair)],) for pair in self.pairs}
        return self._where_possible("A test across problems", shared, cases)

    @cached_property
    def _columns_as_samples(self) -> dict[Pair, Sample]:
        self.note("There is one value for each problem, so an algorithm's values on all problems are its sample.")
        columns = {name: column.dropna().to_numpy() for name, column in self.scores.items()}
        return {(name, ALL_PROBLEMS): Sample.of_scores(scores) for name, scores in columns.items()}

    def _refuse_infeasible(self, test: str) -> None:
        for problem in (problem for problem, _, sample in self.comparison.cells() if sample.infeasible):
            raise InputError(f"{test} needs values, and {problem} has infeasible runs; leave it out with problems=")

    def _mean_a12(self, first: str, second: str, problems: list[str]) -> float:
        samples = self.comparison.samples
        return float(np.mean([sample_tests.a12(samples[first, p], samples[second, p]) for p in problems]))

    def _despite_failures(
        self, tests: list[PairwiseTest[Result]], repeat: Callable[["Analysis"], list[PairwiseTest[Any]]]
    ) -> list[PairwiseTest[Result]]:
        """A win stands only if it would stand with the winner's failed runs ranked last."""
        for winner in {test.winner for test in tests if test.winner in self.comparison.algorithms_with_failures}:
            assert winner
            if winner not in self._worst_cases:
                self._worst_cases[winner] = Analysis(self.comparison.with_failures_last(winner), self.options)
            try:
                standing = {test.case for test in repeat(self._worst_cases[winner]) if test.winner == winner}
            except InputError:
                standing = set()
            doubtful = {test.case for test in tests if test.winner == winner} - standing
            if doubtful:
                self.note(f"Where the lead of {winner} would not hold with its failed runs ranked last, it is no win.")
            tests = [withheld([test], _SURVIVORS)[0] if test.case in doubtful else test for test in tests]
        return tests

    def _on_each_problem(
        self,
        name: str,
        samples: dict[Pair, Sample],
        pairs: list[Pair],
        test: Callable[[Sample, Sample], Result],
        wins: Callable[[Result], bool],
    ) -> list[PairwiseTest[Result]]:
        problems = [*self.comparison.problems, ALL_PROBLEMS]
        cases = {
            (f"{a} against {b}", problem): (samples[a, problem], samples[b, problem])
            for problem in problems
            for a, b in pairs
            if (a, problem) in samples and (b, problem) in samples
        }
        if missing := len(self.comparison.algorithms) * len(self.comparison.problems) - len(self.comparison.samples):
            self.note(f"{name} has no result to use for {counted(missing, 'pair')} of algorithm and problem.")
        results, tests = self._where_possible(name, test, cases), []
        # On a single problem these tests are the conclusion, and not the customary marks of a table.
        is_conclusion = len({problem for _, problem in results}) == 1 and len(results) > 1
        for problem in problems:
            family = {(a, b): results[key] for a, b in pairs if (key := (f"{a} against {b}", problem)) in results}
            tests += self._tested(family, problem, "holm" if is_conclusion else "none", wins)
        return tests

    def _where_possible(
        self, name: str, test: Callable[..., Result], cases: dict[Pair, tuple[Any, ...]]
    ) -> dict[Pair, Result]:
        results: dict[Pair, Result] = {}
        refused: dict[str, list[str]] = {}
        for case, arguments in cases.items():
            try:
                results[case] = test(*arguments)
            except InputError as error:
                refused.setdefault(str(error), []).append(" / ".join(case))
        if not results:
            raise InputError(f"{name} cannot be made: {next(iter(refused), 'no two algorithms share a problem')}")
        for reason, where in refused.items():
            self.note(f"{name} leaves out {listing(where, most=4)}: {reason}.")
        return results

    def _tested(
        self, family: dict[Pair, Any], problem: str, usual_correction: str, first_leads: Callable[[Any], bool]
    ) -> list[PairwiseTest[Any]]:
        correction, tests = self.options.correction or usual_correction, []
        adjusted = adjust([result.p_value for result in family.values()], correction).tolist()
        for (pair, result), p in zip(family.items(), adjusted, strict=True):
            side = WIN if first_leads(result) else LOSS
            tests.append(PairwiseTest(*pair, problem, result, p, correction, side if p < self.options.alpha else TIE))
        return tests


def withheld(tests: list[PairwiseTest[Result]], why: str) -> list[PairwiseTest[Result]]:
    return [test if test.mark == TIE else replace(test, mark=TIE, withheld=why) for test in tests]
