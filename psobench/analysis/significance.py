"""A comparison with the options of its tests. Sentences, tables, figures and JSON all start from one `Analysis`."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Literal

import numpy as np
import pandas as pd

from psobench.analysis.comparison import Comparison
from psobench.analysis.ranking import RankBy, score_table
from psobench.core.parameters import Between
from psobench.errors import InputError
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

    @cached_property
    def scores(self) -> pd.DataFrame:
        """A table with a row for each problem and a column for each algorithm, in which lower is better."""
        return score_table(self.comparison, self.options.rank_by)

    @cached_property
    def complete(self) -> pd.DataFrame:
        """The scores on the problems that every algorithm has run."""
        return self.scores.dropna()

    @property
    def missing_results(self) -> list[str]:
        """The caveat for whatever uses `complete`, if that leaves out a problem."""
        algorithms, problems, samples = self.comparison.algorithms, self.comparison.problems, self.comparison.samples
        absent = np.array([[(name, problem) not in samples for name in algorithms] for problem in problems])
        if not absent.any():
            return []
        cells = listing((f"{algorithms[column]} on {problems[row]}" for row, column in np.argwhere(absent)), most=6)
        return [
            f"There is no result for {cells}. Ranks leave out such a problem for every algorithm, which leaves "
            f"{np.sum(~absent.any(axis=1))} of {len(problems)}; algos= can leave out an algorithm instead."
        ]

    @cached_property
    def ranks(self) -> pd.DataFrame:
        """The rank of each algorithm on each problem that every algorithm has run, where 1 is the best."""
        if self.complete.empty:
            raise InputError(
                "ranks need a problem that every algorithm has run, and there is none. Choose algorithms that "
                "share one with algos="
            )
        return ranks_within_rows(self.complete)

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
        return [f"With so many algorithms, only {self.reference} is tested against the others; see control=."]
