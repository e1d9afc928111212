"""The runs that a competition's score is computed over: the comparisons that are joined, and the runs that count."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import pandas as pd

from psobench.analysis.selection import Selection, problem_key
from psobench.analysis.significance import Analysis
from psobench.competitions import COMPETITIONS, SOLVED, Competition, Scoring, problem_name
from psobench.errors import InputError
from psobench.measures import ERROR, MEASURES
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


CASE = ["dim", "problem"]


@dataclass(frozen=True)
class EligibleRuns:
    """The runs that a score counts. Every algorithm has every problem and dimension, and a solved run's error is 0."""

    runs: pd.DataFrame
    notes: list[str]


def eligible_runs(contest: ScoreGroup) -> EligibleRuns:
    competition, notes = contest.competition, list[str]()
    _refuse_other_measures(contest)
    runs = pd.concat([one.runs.assign(dim=one.dim) for one in contest.rounds], ignore_index=True)
    runs = _with_errors(_within_the_rules(runs, competition, notes))
    if competition.scoring is Scoring.WINS:
        runs = _with_success_evaluations(runs, notes)
    for unfit, reason in _unfit_algorithms(runs, competition):
        if len(names := runs.loc[unfit[runs.index], "algorithm"].unique()):
            notes.append(f"No score for {listing(names, most=20)}: {reason}.")
            runs = runs[~runs["algorithm"].isin(names)]
    if (count := runs["algorithm"].nunique()) < 2:
        scored = f"only {runs['algorithm'].iloc[0]}" if count else "none"
        reason = f"a score needs at least 2 algorithms, and {scored} can be scored"
        raise InputError(". ".join([reason, *(note.removesuffix(".") for note in notes)]))
    return EligibleRuns(_on_common_cases(runs, notes), notes)


def describe_cases(runs: pd.DataFrame) -> str:
    """Describe the problems and dimensions of some runs, as in `f06 and f07 at D = 5`."""
    dims_by_problems: dict[str, list[int]] = {}
    for dim, problems in runs.groupby("dim")["problem"].unique().items():
        dims_by_problems.setdefault(listing(sorted(problems), most=6), []).append(dim)
    return "; ".join(f"{problems} at D = {listing(dims)}" for problems, dims in dims_by_problems.items())


def _refuse_other_measures(contest: ScoreGroup) -> None:
    for comparison in (one.analysis.comparison for one in contest.rounds):
        is_another = comparison.measure is not ERROR and comparison.measure in MEASURES.values()
        if is_another or comparison.runs["higher_is_better"].any():
            raise InputError(
                f"a score is computed from errors, and these results hold {comparison.measure.heading}. Give "
                "metric=error, or choose another test="
            )


def _within_the_rules(runs: pd.DataFrame, competition: Competition, notes: list[str]) -> pd.DataFrame:
    cases = [(dim, problem) for dim in competition.dims for problem in competition.problems(dim)]
    counts = pd.MultiIndex.from_frame(runs[CASE]).isin(cases)
    if not counts.any():
        raise InputError(
            f"the score of {competition.title} counts its own functions at D = {listing(competition.dims)}, "
            f"and the results are on {describe_cases(runs)}"
        )
    if not counts.all():
        notes.append(f"Left out, as no part of the score of {competition.title}: {describe_cases(runs[~counts])}.")
    return runs[counts]


def _with_errors(runs: pd.DataFrame) -> pd.DataFrame:
    values, bests = runs["value"].astype(float), runs["stated_best"].astype(float)
    if run := next(runs[~values.between(-SOLVED, float("inf"), inclusive="left")].itertuples(), None):
        raise InputError(f"a score needs finite errors from 0 up, and {run.algorithm} has {run.value} on {run.problem}")
    # A mean of errors that were set to 0 before may rightly lie below the limit.
    is_final = runs["is_mean"].eq(True) & runs["floor"].notna()
    return runs.assign(
        value=values.mask((values <= SOLVED) & ~is_final, 0.0), stated_best=bests.mask(bests <= SOLVED, 0.0)
    )


def _with_success_evaluations(runs: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    """Fill in when each run succeeded.

    Under the rules a run stops when it succeeds, so a table's evaluations say when that was.
    """
    other_level = runs["accuracy_level"].notna() & runs["accuracy_level"].ne(SOLVED)
    stated = runs["success_evaluations"].astype(float).mask(other_level)
    spent = runs["evaluations"].astype(float).where(runs["key"].isna() & runs["value"].eq(0) & stated.isna())
    if len(names := runs.loc[spent.notna(), "algorithm"].unique()):
        notes.append(f"The evaluations of {listing(names)} are taken as those at which a run reached {SOLVED:g}.")
    return runs.assign(success_evaluations=stated.fillna(spent))


def _unfit_algorithms(runs: pd.DataFrame, competition: Competition) -> Iterator[tuple[pd.Series, str]]:
    """Yield each rule's rows, and its reason."""
    is_mean, score = runs["is_mean"].eq(True), f"the score of {competition.title}"
    if competition.scoring is Scoring.BESTS:
        yield is_mean & runs["stated_best"].isna(), f"{score} needs the best run's error, and there are only means"
    if competition.scoring is Scoring.WINS:
        yield is_mean, f"{score} needs single runs, and there are only means"
        untimed = ~is_mean & runs["value"].eq(0) & ~runs["success_evaluations"].ge(1)
        yield untimed, f"{score} needs the evaluations at which a run reached {SOLVED:g}, which are not known"


def _on_common_cases(runs: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    has_result = runs.groupby([*CASE, "algorithm"], sort=False).size().unstack("algorithm").notna()
    lacking = listing(has_result.columns[~has_result.all()])
    is_common = pd.MultiIndex.from_frame(runs[CASE]).isin(has_result.index[has_result.all(axis=1)])
    if not is_common.any():
        raise InputError(
            "a score needs a problem and a dimension that every algorithm has run, and there is none. "
            "Choose some with algos= or dim="
        )
    if not is_common.all():
        notes.append(
            f"Left out for all, since results of {lacking} are missing there: {describe_cases(runs[~is_common])}. "
            "algos= can leave out an algorithm instead."
        )
    return runs[is_common]
