"""Joining comparisons, each of one dimension, into the contests that a competition's score is computed over."""

from dataclasses import dataclass, field

import pandas as pd

from psobench.analysis.selection import Selection, problem_key
from psobench.analysis.significance import Analysis
from psobench.competitions import COMPETITIONS, Competition, problem_name
from psobench.errors import InputError
from psobench.names import listing, normal_name


@dataclass(frozen=True)
class DimensionRuns:
    """The runs of one comparison in one dimension."""

    analysis: Analysis
    dim: int
    runs: pd.DataFrame

    @property
    def algorithms(self) -> set[str]:
        return set(self.runs["algorithm"])


@dataclass
class ScoreGroup:
    """The runs that one score is computed over: one suite, one budget rule, and each dimension at most once."""

    suite: str | None
    keeps_budget: bool
    rounds: list[DimensionRuns] = field(default_factory=list)

    @property
    def competition(self) -> Competition:
        """The one whose score applies."""
        scored = listing(suite for suite, competition in COMPETITIONS.items() if competition.scoring)
        if self.suite is None:
            raise InputError(f"the results do not say which suite they are on; give suite=. Scores exist for {scored}")
        if self.suite not in COMPETITIONS or not COMPETITIONS[self.suite].scoring:
            raise InputError(
                f"{self.suite} has no official score; {scored} have one. test=friedman ranks algorithms on any suite"
            )
        return COMPETITIONS[self.suite]

    @property
    def title(self) -> str:
        if self.keeps_budget:
            return self.suite or self.rounds[0].analysis.comparison.title
        return "; ".join(dict.fromkeys(one.analysis.comparison.title for one in self.rounds))


def score_groups(analyses: list[Analysis], selection: Selection) -> list[ScoreGroup]:
    """Group the analyses into those that are scored together.

    Where a source does not state its suite or its dimension, the one value of `suite=` or `dim=` does.
    """
    contests: list[ScoreGroup] = []
    for analysis in analyses:
        suite = _suite_of(analysis.comparison.runs, selection)
        for new in _rounds_of(analysis, COMPETITIONS.get(suite or ""), selection):
            keeps_budget = _keeps_budget(new, COMPETITIONS.get(suite or ""))
            alike = [c for c in contests if (c.suite, c.keeps_budget) == (suite, keeps_budget) and _fits(new, c)]
            if not alike:
                contests.append(ScoreGroup(suite, keeps_budget))
            max(alike or contests[-1:], key=lambda contest: _shared_algorithms(new, contest)).rounds.append(new)
    return contests


def _suite_of(runs: pd.DataFrame, selection: Selection) -> str | None:
    named = list(runs["suite"].dropna().unique()) or selection.suite or []
    if len(named) != 1:
        return None
    spelt = normal_name(named[0]).replace("_", "")
    return spelt if spelt in COMPETITIONS else str(named[0])


def _rounds_of(analysis: Analysis, competition: Competition | None, selection: Selection) -> list[DimensionRuns]:
    runs = analysis.comparison.runs
    if not (competition and competition.scoring):
        return [DimensionRuns(analysis, 0, runs)]
    runs = runs.copy()
    names = {str(number): problem_name(number) for number in range(1, competition.functions + 1)}
    runs["problem"] = runs["problem"].map({name: names.get(problem_key(name), name) for name in set(runs["problem"])})
    dims = runs["dim"].astype(float)
    dims = dims.fillna(dims.groupby(runs["problem"]).transform("first"))
    if dims.isna().any():
        dims = dims.fillna(_only_dim(dims, selection))
    return [DimensionRuns(analysis, int(dim), part) for dim, part in runs.groupby(dims)]


def _only_dim(stated: pd.Series, selection: Selection) -> float:
    dims = pd.to_numeric(pd.Series(selection.dim or stated.dropna().unique(), dtype=object), errors="coerce")
    if len(dims) != 1 or dims.isna().any():
        raise InputError("a score depends on the dimension, which the results do not state; give it with dim=")
    return float(dims[0])


def _keeps_budget(new: DimensionRuns, competition: Competition | None) -> bool:
    """Return whether runs have the competition's budget. An unstated budget may be that one, so it counts."""
    if not competition or new.dim not in competition.dims:
        return True
    return bool(new.runs["budget"].dropna().eq(competition.budget(new.dim)).all())


def _fits(new: DimensionRuns, contest: ScoreGroup) -> bool:
    if new.dim and any(one.dim == new.dim for one in contest.rounds):
        return False
    return contest.keeps_budget or _shared_algorithms(new, contest) > 0


def _shared_algorithms(new: DimensionRuns, contest: ScoreGroup) -> int:
    return len(new.algorithms & {algorithm for one in contest.rounds for algorithm in one.algorithms})
