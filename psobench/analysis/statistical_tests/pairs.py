"""Testing algorithms in pairs: the correction of a family of tests, its verdicts, and how they are printed."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any, TypeAlias, TypeVar

import numpy as np

from psobench.analysis.comparison import Comparison
from psobench.analysis.sample import Sample
from psobench.analysis.significance import Analysis
from psobench.analysis.summaries import a12_interval_of
from psobench.documents.model import Cell, Row, fixed, p_cell, sentence_of
from psobench.errors import InputError, UnsuitedDataError
from psobench.names import listing
from psobench.stats import two_samples
from psobench.stats.corrections import adjust

Pair: TypeAlias = tuple[str, str]
Case: TypeAlias = tuple[str, str, str]  # a pair on a problem
Result = TypeVar("Result")
WIN, TIE, LOSS = "+", "=", "−"
ALL_PROBLEMS = "all problems"
MEAN_A12_NOTE = (
    "A12 is the chance that a run of the first beats a run of the second, averaged over the problems. "
    "Printed means have none."
)


@dataclass(frozen=True)
class PairwiseTest:
    """The verdict on two algorithms, on one problem or across all. The mark is that of the first."""

    first: str
    second: str
    problem: str
    result: Any  # what the test's function returned, with `p_value`, `a12` and `variant`
    adjusted_p_value: float
    correction: str
    mark: str
    withheld: str = ""  # why it is a tie although its p-value is small

    @property
    def case(self) -> Case:
        return self.first, self.second, self.problem

    @property
    def winner(self) -> str | None:
        return {WIN: self.first, LOSS: self.second}.get(self.mark)

    @property
    def loser(self) -> str | None:
        return {WIN: self.second, LOSS: self.first}.get(self.mark)

    def as_tie(self, why: str) -> "PairwiseTest":
        """Return this test with no winner, and with the reason if it had one."""
        return self if self.mark == TIE else replace(self, mark=TIE, withheld=why)


@dataclass(frozen=True)
class PairwiseTests:
    """The verdicts of one test on several pairs or problems, with what a reader must know about them."""

    tests: list[PairwiseTest]
    caveats: list[str] = field(default_factory=list)


def verdicts(
    family: Mapping[Case, Any], correction: str, alpha: float, first_is_better: Callable[[Any], bool]
) -> list[PairwiseTest]:
    """Correct the p-values of a family of results together, and mark each pair as a win, a tie or a loss."""
    adjusted, tests = adjust([result.p_value for result in family.values()], correction).tolist(), []
    for (case, result), p in zip(family.items(), adjusted, strict=True):
        side = WIN if first_is_better(result) else LOSS
        tests.append(PairwiseTest(*case, result, p, correction, side if p < alpha else TIE))
    return tests


def guarded(analysis: Analysis, test: Callable[[Analysis], PairwiseTests]) -> PairwiseTests:
    """Run the test, and withhold each win that rests on copies of a run, or on leaving out failed runs."""
    found = test(analysis)
    caveats, why = list(found.caveats), "the runs of one of them are copies"
    tests = [each.as_tie(why) if _rests_on_copies(analysis.comparison, each) else each for each in found.tests]
    for winner in sorted(analysis.comparison.algorithms_with_failures & {each.winner for each in tests}):
        try:
            in_worst_case = test(Analysis(analysis.comparison.with_failures_last(winner), analysis.options)).tests
        except InputError:
            in_worst_case = []
        doubtful = {each.case for each in tests if each.winner == winner}
        doubtful -= {each.case for each in in_worst_case if each.winner == winner}
        if doubtful:
            caveats.append(f"Where the lead of {winner} would not hold with its failed runs ranked last, it is no win.")
        tests = [t.as_tie("it rests on the runs that did not fail") if t.case in doubtful else t for t in tests]
    return PairwiseTests(tests, caveats)


def _rests_on_copies(comparison: Comparison, test: PairwiseTest) -> bool:
    if not comparison.copied or test.problem != ALL_PROBLEMS:
        return bool(comparison.copied & {(test.first, test.problem), (test.second, test.problem)})
    own = [cell in comparison.copied for cell in comparison.samples if cell[0] == test.winner]
    return 2 * sum(own) > len(own)  # one run is usually better than a mean of skewed errors, so it may still lose


def where_possible(
    title: str, test: Callable[..., Result], cases: Mapping[Pair, Sequence[Any]]
) -> tuple[dict[Pair, Result], list[str]]:
    """Return the result of each case that can be tested, and caveats that name the others. Raise if none can."""
    results: dict[Pair, Result] = {}
    refused: dict[str, tuple[InputError, list[str]]] = {}
    for case, arguments in cases.items():
        try:
            results[case] = test(*arguments)
        except InputError as error:
            refused.setdefault(str(error), (error, []))[1].append(" / ".join(case))
    if not results:
        why, _ = next(iter(refused.values()), (InputError("no two algorithms share a problem"), []))
        raise UnsuitedDataError(f"{title} cannot be made: {getattr(why, 'reason', why)}", getattr(why, "advice", ""))
    return results, [
        sentence_of(why, f"{title} leaves out {listing(where, most=4)}: ") for why, where in refused.values()
    ]


def a12_of(first: Sample, second: Sample) -> float | None:
    """Return the chance that a run of the first beats one of the second, or None if only a mean is known."""
    return two_samples.chance_of_lower(first.scores, second.scores) if first.has_runs and second.has_runs else None


def mean_a12(comparison: Comparison, first: str, second: str, problems: Iterable[str]) -> float | None:
    """Return the A12 of two algorithms, averaged over these problems, if each of them has one."""
    each = [a12_of(comparison.samples[first, p], comparison.samples[second, p]) for p in problems]
    return None if None in each else float(np.mean(np.array(each)))


def tallies(tests: list[PairwiseTest]) -> dict[Pair, dict[str, int]]:
    """Count, for each pair, the problems on which the first algorithm wins, ties and loses."""
    counts: dict[Pair, dict[str, int]] = {}
    for test in tests:
        counts.setdefault((test.first, test.second), dict.fromkeys((WIN, TIE, LOSS), 0))[test.mark] += 1
    return counts


def as_data(analysis: Analysis, tests: list[PairwiseTest]) -> list[dict[str, Any]]:
    """Return the tests as `format=json` shows them."""
    outcomes, records = {WIN: "better", TIE: "not shown to differ", LOSS: "worse"}, []
    for test in tests:
        record = {"first": test.first, "second": test.second, "problem": test.problem} | asdict(test.result)
        record |= {"adjusted_p_value": test.adjusted_p_value, "correction": test.correction}
        record |= {"first_is": outcomes[test.mark]} | ({"withheld_because": test.withheld} if test.withheld else {})
        first, second = (analysis.comparison.samples.get((name, test.problem)) for name in (test.first, test.second))
        if first and second and (interval := a12_interval_of(first, second, 1 - analysis.options.alpha)):
            record["a12_interval"] = interval
        records.append(record)
    return records


def outcome_header(tests: list[PairwiseTest]) -> list[str]:
    """Return the headings of the cells that `outcome_cells` gives."""
    return ["p", *([] if tests[0].correction == "none" else ["Adjusted p"]), "A12", "Better"]


def outcome_cells(test: PairwiseTest) -> Row:
    """Return the p-value, the adjusted one if there is a correction, A12 and the better algorithm."""
    unadjusted = [] if test.correction == "none" else [p_cell(test.result.p_value)]
    return [*unadjusted, p_cell(test.adjusted_p_value), fixed(test.result.a12), Cell(test.winner)]


def method_note(analysis: Analysis, tests: list[PairwiseTest]) -> str:
    """Return the note below a table that names the test's variant, sidedness, correction and sample size."""
    methods: dict[str, list[str]] = {}
    for name, _, method in (variant.partition(", ") for variant in dict.fromkeys(t.result.variant for t in tests)):
        methods.setdefault(name, []).extend([method] if method else [])
    names = [f"{name}, {' or '.join(found)}" if found else name for name, found in sorted(methods.items())]
    variants, correction = ", or for printed means ".join(names), tests[0].correction
    family = " over all problems and pairs" if len({test.problem for test in tests}) > 1 else ""
    adjusted = f"{correction.title()} correction{family}"
    if correction == "none":
        adjusted = "not corrected for multiple tests"
    sizes = [size for test in tests for size in getattr(test.result, "sizes", None) or [test.result.size]]
    size = f"{min(sizes)}" if min(sizes) == max(sizes) else f"{min(sizes)} to {max(sizes)}"
    control = f" The control is {analysis.control}." if analysis.control else ""
    reasons = dict.fromkeys(test.withheld for test in tests if test.withheld)
    withheld = f" A small p-value counts as no difference where {listing(reasons, 'or')}." if reasons else ""
    return f"{variants}; two-sided; {adjusted}; level {analysis.options.alpha}; n = {size}.{control}{withheld}"
