"""A comparison with the options of its tests. Sentences, tables, figures and JSON all start from one `Analysis`."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, Any, Literal

import numpy as np
import pandas as pd

from psobench.analysis.comparison import Comparison
from psobench.analysis.ranking import RankBy, by_function, score_table
from psobench.core.parameters import Between
from psobench.documents.model import Advised
from psobench.errors import InputError, UnsuitedDataError
from psobench.names import choose, listing
from psobench.stats.corrections import Correction
from psobench.stats.many_algorithms import pairs_of, ranks_within_rows

MOST_FOR_ALL_PAIRS = 12


@dataclass(frozen=True)
class Options:
    """The keys that change how a comparison is tested."""

    control: str | None = None
    alpha: Annotated[float, Between(0, 0.5, open_below=True)] = 0.05
    correction: Correction | None = None  # Holm's, but none on each of several problems
    continuity: bool = True
    rope: Annotated[float, Between(0)] = 0.01
    rope_scale: Literal["relative", "absolute"] = "relative"
    rank_by: RankBy = "mean"


class Analysis:
    """The scores, ranks and pairs that all tests of one comparison share. It does not change once it is made."""

    def __init__(self, comparison: Comparison, options: Options | None = None, caveats: Sequence[str] = ()) -> None:
        self.comparison, self.options = comparison, options or Options()
        self.caveats = (*comparison.caveats, *caveats)
        self.control = self.options.control and choose(self.options.control, comparison.algorithms, "control")
        self._scores_of_pairs: dict[tuple[str, str], pd.DataFrame] = {}

    @cached_property
    def scores(self) -> pd.DataFrame:
        """A table with a row for each problem and a column for each algorithm, in which lower is better."""
        return score_table(self.comparison, self.options.rank_by)

    @cached_property
    def complete(self) -> pd.DataFrame:
        """The scores on the problems that every algorithm has run, with one row for each function."""
        return by_function(self.scores.dropna(), self.comparison)

    def scores_of(self, first: str, second: str) -> pd.DataFrame:
        """Return the scores of two algorithms on the problems that both have run, whatever others are compared."""
        if (first, second) not in self._scores_of_pairs:
            scores = score_table(self.comparison.among(first, second), self.options.rank_by)
            self._scores_of_pairs[first, second] = scores[[first, second]].dropna()
        return self._scores_of_pairs[first, second]

    def with_options(self, **changes: Any) -> "Analysis":
        """Return the analysis of the same comparison under other options."""
        return Analysis(self.comparison, replace(self.options, **changes))

    @property
    def missing_results(self) -> list[str]:
        """The caveat for whatever uses `complete`, if that leaves out a problem."""
        algorithms, problems, samples = self.comparison.algorithms, self.comparison.problems, self.comparison.samples
        absent = np.array([[(name, problem) not in samples for name in algorithms] for problem in problems])
        if not absent.any():
            return []
        cells = listing((f"{algorithms[column]} on {problems[row]}" for row, column in np.argwhere(absent)), most=6)
        fact = (
            f"There is no result for {cells}. Ranks leave out such a problem for every algorithm, which leaves "
            f"{np.sum(~absent.any(axis=1))} of {len(problems)}."
        )
        return [Advised(fact, "algos= can leave out an algorithm instead.")]

    @cached_property
    def ranks(self) -> pd.DataFrame:
        """The rank of each algorithm on each problem that every algorithm has run, where 1 is the best."""
        if self.complete.empty:
            raise UnsuitedDataError(
                "ranks need a problem that every algorithm has run, and there is none",
                "Choose algorithms that share one with algos=",
            )
        return ranks_within_rows(by_function(ranks_within_rows(self.scores.dropna()), self.comparison))

    @property
    def reference(self) -> str:
        """The control, or else the first algorithm, since choosing the best one afterwards would flatter it."""
        return self.control or self.comparison.algorithms[0]

    @property
    def pairs(self) -> list[tuple[str, str]]:
        """The pairs of algorithms that are tested: all of them, or the reference with each of the others."""
        algorithms = self.comparison.algorithms
        if len(algorithms) < 2:
            raise InputError(f"a test needs at least 2 algorithms, but there is only {algorithms[0]}")
        return pairs_of(algorithms, self.reference if self.untested_pairs else self.control)

    @property
    def untested_pairs(self) -> list[str]:
        """The caveat for whatever uses `pairs`, if there are too many algorithms to test them all."""
        if self.control or len(self.comparison.algorithms) <= MOST_FOR_ALL_PAIRS or len(self.comparison.problems) == 1:
            return []
        return [
            Advised(f"With so many algorithms, only {self.reference} is tested against the others.", "See control=.")
        ]
