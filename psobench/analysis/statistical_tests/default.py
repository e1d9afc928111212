"""What each test finds: in plain sentences, and as data at full precision."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from enum import Enum, auto
from typing import Any

from psobench.analysis.pairs import ALL_PROBLEMS, LOSS, TIE, WIN, PairwiseTest, p_text, tallies
from psobench.analysis.significance import Analysis, withheld
from psobench.analysis.statistical_tests import disagreements
from psobench.analysis.summaries import a12_interval, summaries
from psobench.errors import InputError
from psobench.names import counted, listing
from psobench.stats import omnibus
from psobench.stats.many_algorithms import pairs_of

# The test across problems takes the whole level, so a difference on single problems gets this share besides.
_SHARE_FOR_SINGLE_PROBLEMS = 0.1
_FEWEST_PROBLEMS_WITH_POWER = {True: 6, False: 4}  # for two algorithms, and for more


class Evidence(Enum):
    """The results that a finding rests on, which `reporting` shows as tables."""

    FRIEDMAN = auto()
    OMNIBUS = auto()
    WILCOXON = auto()
    BAYES = auto()
    EACH_PROBLEM = auto()
    TALLIES = auto()
    NORMALITY = auto()
    ANOVA = auto()
    SUCCESS = auto()


@dataclass
class Finding:
    sentences: list[str] = field(default_factory=list)
    evidence: list[Evidence] = field(default_factory=list)
    data: dict[str, Any] = field(default_factory=dict)  # as JSON shows it
    across: list[PairwiseTest[Any]] = field(default_factory=list)
    by_problem: list[PairwiseTest[Any]] = field(default_factory=list)
    omnibus_tests: dict[str, omnibus.Omnibus] = field(default_factory=dict)  # by problem

    def __add__(self, other: "Finding") -> "Finding":
        return Finding(
            self.sentences + other.sentences,
            self.evidence + other.evidence,
            self.data | other.data,
            self.across + other.across,
            self.by_problem + other.by_problem,
            self.omnibus_tests | other.omnibus_tests,
        )


def find(analysis: Analysis, test: str | None) -> Finding:
    return TESTS[test](analysis) if test else _default(analysis)


def _default(analysis: Analysis) -> Finding:
    """Among identical algorithms it names a winner in about one study of 20, however many problems and pairs."""
    comparison = analysis.comparison
    if len(comparison.algorithms) < 2:
        return Finding([f"There is only {comparison.algorithms[0]}, and a test needs two."]) + _measures(analysis)
    if len(comparison.problems) == 1:
        finding = _or_why_not(_on_one_problem, analysis)
    else:
        finding = _across_problems(analysis)
        with suppress(InputError):
            finding += _bayes_in_support(analysis, finding.across)
        if len(comparison.algorithms) == 2 and not all(sample.has_runs for sample in comparison.samples.values()):
            finding += _better_means(analysis)
        elif comparison.has_runs and _reference_meets_runs(analysis):
            across = finding.across
            finding += _or_why_not(lambda analysis: _problem_by_problem(analysis, across), analysis)
    return finding + Finding(data=_measures(analysis).data)


def _or_why_not(step: Callable[[Analysis], Finding], analysis: Analysis) -> Finding:
    try:
        return step(analysis)
    except InputError as error:
        return Finding([f"{str(error)[0].upper()}{str(error)[1:]}."])


def _across_problems(analysis: Analysis) -> Finding:
    if len(analysis.comparison.algorithms) == 2:
        return _or_why_not(_wilcoxon, analysis)
    finding = _or_why_not(_friedman, analysis)
    if not finding.across:  # some pairs may share problems, even if all do not
        with suppress(InputError):
            finding += _wilcoxon(analysis)
    return finding


def _reference_meets_runs(analysis: Analysis) -> bool:
    with_runs = analysis.comparison.algorithms_with_runs
    return analysis.reference in with_runs and len(with_runs) > 1


def _better_means(analysis: Analysis) -> Finding:
    """Where runs are lacking no problem can be tested by itself, so this only describes the table."""
    scores, by = analysis.scores.dropna(), analysis.options.rank_by
    first, second = analysis.comparison.algorithms
    ahead, behind = int((scores[first] < scores[second]).sum()), int((scores[first] > scores[second]).sum())
    sentence = f"Of {counted(len(scores), 'problem')}, {first} has the better {by} on {ahead} and {second} on {behind}."
    return Finding([sentence] if len(scores) else [])


def _on_one_problem(analysis: Analysis) -> Finding:
    """Of several algorithms, no pair counts as different unless the whole does."""
    tests, whole = analysis.mann_whitney(analysis.pairs), Finding()
    if len(tests) > 1 and not analysis.control:
        whole = _kruskal_wallis(analysis)
        if all(result.p_value >= analysis.options.alpha for result in whole.omnibus_tests.values()):
            tests = withheld(tests, "the Kruskal-Wallis test is not significant")
    return whole + _on_each_problem(analysis, "mann_whitney", tests, brief=False)


def _problem_by_problem(analysis: Analysis, across: list[PairwiseTest[Any]]) -> Finding:
    """The customary counts are uncorrected. They count for a pair only if some test shows that it differs at all."""
    algorithms, problems = analysis.comparison.algorithms, analysis.comparison.problems
    tests = analysis.mann_whitney(pairs_of(algorithms, analysis.reference))
    has_rival_test = len(problems) >= _FEWEST_PROBLEMS_WITH_POWER[len(algorithms) == 2]
    level = analysis.options.alpha * (_SHARE_FOR_SINGLE_PROBLEMS if has_rival_test else 1.0)
    level /= len(problems) * len(pairs_of(algorithms, analysis.control))
    differing = {frozenset((test.first, test.second)) for test in across if test.winner}
    differing |= {frozenset((test.first, test.second)) for test in tests if test.result.p_value < level}
    why = "among so many tests it could be chance"
    tests = [test if frozenset((test.first, test.second)) in differing else withheld([test], why)[0] for test in tests]
    return _on_each_problem(analysis, "mann_whitney", tests, brief=True)


def _records(analysis: Analysis, tests: list[PairwiseTest[Any]]) -> list[dict[str, Any]]:
    outcomes, records = {WIN: "better", TIE: "not shown to differ", LOSS: "worse"}, []
    for test in tests:
        record = {"first": test.first, "second": test.second, "problem": test.problem} | asdict(test.result)
        record |= {"adjusted_p_value": test.adjusted_p_value, "correction": test.correction}
        record |= {"first_is": outcomes[test.mark]} | ({"withheld_because": test.withheld} if test.withheld else {})
        if interval := a12_interval(analysis.comparison, test, 1 - analysis.options.alpha):
            record["a12_interval"] = interval
        records.append(record)
    return records


def _who_beats_whom(tests: list[PairwiseTest[Any]], order: list[str]) -> list[str]:
    beaten: dict[str | None, list[str]] = {name: [] for name in order}
    for test in (test for test in tests if test.winner):
        effect = test.result.a12 if test.mark == WIN else 1 - test.result.a12
        beaten[test.winner].append(f"{test.loser} ({p_text(test.adjusted_p_value)}, A12 {effect:.2f})")
    sentences = [f"{winner} beats {listing(losers)}." for winner, losers in beaten.items() if losers]
    if even := [test for test in tests if test.mark == TIE]:
        which = ", nor for ".join(f"{test.first} and {test.second} ({_why_even(test)})" for test in even)
        if len(even) > 3:
            which = f"{'the other' if sentences else 'any of the'} {len(even)} pairs"
        sentences.append(f"No difference is shown for {which}, which does not prove them equal.")
    return sentences


def _why_even(test: PairwiseTest[Any]) -> str:
    return f"{p_text(test.adjusted_p_value)}, but {test.withheld}" if test.withheld else p_text(test.adjusted_p_value)


def _whether_they_differ(analysis: Analysis, mean_ranks: dict[str, float], name: str, p: float) -> str:
    """Some algorithm always has the best mean rank, so it is named only where that means something."""
    if p >= analysis.options.alpha:
        return f"the {len(mean_ranks)} algorithms are not shown to differ ({name}, {p_text(p)})."
    best = min(mean_ranks.values())
    leaders = [algorithm for algorithm, rank in mean_ranks.items() if rank == best]
    flattered = ", without its failed runs" if analysis.comparison.algorithms_with_failures & set(leaders) else ""
    return (
        f"the {len(mean_ranks)} algorithms differ ({name}, {p_text(p)}). "
        f"The best mean rank, {best:.2f}, belongs to {listing(leaders)}{flattered}."
    )


def _friedman(analysis: Analysis) -> Finding:
    result, tests = analysis.friedman, analysis.dunn
    verdict = _whether_they_differ(analysis, result.mean_ranks, "Friedman", result.best_p_value)
    sentences = [f"Across {result.size} problems {verdict}"]
    if result.best_p_value < analysis.options.alpha:
        sentences += _who_beats_whom(tests, sorted(result.mean_ranks, key=result.mean_ranks.__getitem__))
    sentences += disagreements.across_problems(analysis, tests, weighs_differences=False)
    return Finding(
        sentences, [Evidence.FRIEDMAN], {"friedman": asdict(result), "dunn": _records(analysis, tests)}, tests
    )


def _weighted_ranks(test: Callable[..., omnibus.Omnibus], name: str) -> Callable[[Analysis], Finding]:
    def finding(analysis: Analysis) -> Finding:
        result = analysis.weighted_ranks(test, name)
        verdict = _whether_they_differ(analysis, result.mean_ranks, name, result.p_value)
        sentence = f"Across {result.size} problems {verdict} This test gives more weight to problems of a larger scale."
        return Finding(
            [sentence], [Evidence.OMNIBUS], {test.__name__: asdict(result)}, omnibus_tests={ALL_PROBLEMS: result}
        )

    return finding


def _kruskal_wallis(analysis: Analysis) -> Finding:
    results, sentences = analysis.kruskal_wallis, []
    for problem, result in results.items():
        sentences.append(
            f"On {problem} {_whether_they_differ(analysis, result.mean_ranks, 'Kruskal-Wallis', result.p_value)}"
        )
    if len(results) > 1:
        analysis.note(f"The {len(results)} Kruskal-Wallis tests are not corrected for their number.")
    data = [{"problem": problem} | asdict(result) for problem, result in results.items()]
    return Finding(sentences, [Evidence.OMNIBUS], {"kruskal_wallis": data}, omnibus_tests=results)


def _wilcoxon(analysis: Analysis) -> Finding:
    tests = analysis.wilcoxon
    first, *rest = _who_beats_whom(tests, analysis.comparison.algorithms)
    sentences = [f"Across the problems, by the signed-rank test: {first}", *rest]
    sentences += disagreements.across_problems(analysis, tests, weighs_differences=True)
    return Finding(sentences, [Evidence.WILCOXON], {"wilcoxon": _records(analysis, tests)}, tests)


def _bayes(analysis: Analysis) -> Finding:
    rope, failing = analysis.options.rope, analysis.comparison.algorithms_with_failures
    margin = f"{100 * rope:g}%" if analysis.options.rope_scale == "relative" else f"{rope:g}"
    sentences, data = [], []
    for (first, second), result in analysis.bayes.items():
        chance, claim = max(
            (result.p_better, f"{first} is better than {second} by more than {margin}"),
            (result.p_worse, f"{second} is better than {first} by more than {margin}"),
            (result.p_equivalent, f"{first} and {second} are within {margin} of each other"),
        )
        survivors = ", if the failed runs are left out" if failing & {first, second} else ""
        sentences.append(
            f"With probability {'above 0.999' if chance > 0.999 else f'{chance:.3f}'}, {claim}{survivors}."
        )
        data.append({"first": first, "second": second} | asdict(result))
    return Finding(sentences, [Evidence.BAYES], {"bayesian_signed_rank": data})


def _bayes_as_asked(analysis: Analysis) -> Finding:
    finding, fewest = _bayes(analysis), min(result.size for result in analysis.bayes.values())
    if fewest < 25:
        analysis.note(
            f"With only {fewest} problems these probabilities are unreliable: identical algorithms reach 0.95 far more "
            "often than in one study of 20."
        )
    return finding


def _bayes_in_support(analysis: Analysis, across: list[PairwiseTest[Any]]) -> Finding:
    """On few problems it is sure of differences that are not there, so it speaks only of one that has been shown."""
    finding, winners = _bayes(analysis), [test for test in across if test.winner]
    if not winners:
        return Finding(data=finding.data)
    [result, *others] = analysis.bayes.values()
    chance = result.p_better if winners[0].mark == WIN else result.p_worse
    agrees = not others and max(chance, result.p_equivalent) > 0.5
    return Finding(finding.sentences if agrees else [], finding.evidence, finding.data)


def _on_each_problem(analysis: Analysis, key: str, tests: list[PairwiseTest[Any]], brief: bool) -> Finding:
    counts = tallies(tests)
    totals = [
        {"first": first, "second": second, "wins": marks[WIN], "ties": marks[TIE], "losses": marks[LOSS]}
        for (first, second), marks in counts.items()
    ]
    data = {key: _records(analysis, tests), "win_tie_loss": totals}
    for note in disagreements.on_single_problems(analysis, tests):
        analysis.note(note)
    if len({test.problem for test in tests}) == 1:
        first, *rest = _who_beats_whom(tests, analysis.comparison.algorithms)
        opening = first if tests[0].problem == ALL_PROBLEMS else f"On {tests[0].problem}: {first}"
        return Finding([opening, *rest], [Evidence.EACH_PROBLEM], data, by_problem=tests)
    own = [pair for pair in counts if pair[0] == analysis.reference]
    sentences = [_tally([test for test in tests if (test.first, test.second) == pair]) for pair in own]
    evidence = [Evidence.TALLIES] if brief else [Evidence.EACH_PROBLEM, Evidence.TALLIES]
    return Finding(sentences, evidence, data, by_problem=tests)


def _tally(tests: list[PairwiseTest[Any]]) -> str:
    [((first, second), marks)] = tallies(tests).items()
    if marks[TIE] < len(tests):
        return (
            f"Problem by problem, {first} beats {second} on {marks[WIN]}, loses on {marks[LOSS]}, "
            f"and shows no difference on {marks[TIE]}."
        )
    sentence = f"Problem by problem, no difference between {first} and {second} is shown."
    if reasons := [test.withheld for test in tests if test.withheld]:
        sentence += (
            f" The p-value is small on {len(reasons)} of {len(tests)}, but {listing(dict.fromkeys(reasons), 'or')}."
        )
    return sentence


def _mann_whitney(analysis: Analysis) -> Finding:
    return _on_each_problem(analysis, "mann_whitney", analysis.mann_whitney(analysis.pairs), brief=False)


def _welch(analysis: Analysis) -> Finding:
    return _on_each_problem(analysis, "welch", analysis.welch(analysis.pairs), brief=False)


def _anderson(analysis: Analysis) -> Finding:
    results, alpha = analysis.anderson, analysis.options.alpha
    rejected = sum(result.p_value < alpha for result in results.values())
    sentence = f"Normality is rejected for {rejected} of {counted(len(results), 'sample')} at p < {alpha}."
    advice = " Prefer rank tests to the t-test and the ANOVA." if rejected > alpha * len(results) else ""
    data = [{"algorithm": name, "problem": problem} | asdict(result) for (name, problem), result in results.items()]
    return Finding([sentence + advice], [Evidence.NORMALITY], {"anderson_darling": data})


def _anova(analysis: Analysis) -> Finding:
    result = analysis.anova
    verdict = "differ" if result.p_value < analysis.options.alpha else "are not shown to differ"
    sentence = (
        f"Across {result.size} problems the algorithms' {analysis.options.rank_by}s {verdict} "
        f"({p_text(result.p_value)}). This test lets the problems with the largest values decide."
    )
    return Finding([sentence], [Evidence.ANOVA], {"anova": asdict(result)})


def _measures(analysis: Analysis) -> Finding:
    return Finding([], [Evidence.SUCCESS], {"measures": summaries(analysis.comparison, 1 - analysis.options.alpha)})


TESTS: dict[str, Callable[[Analysis], Finding]] = {
    "friedman": _friedman,
    "dunn": _friedman,
    "aligned": _weighted_ranks(omnibus.aligned_ranks, "the aligned-ranks test"),
    "quade": _weighted_ranks(omnibus.quade, "Quade's test"),
    "kruskal": _kruskal_wallis,
    "wilcoxon": _wilcoxon,
    "bayes": _bayes_as_asked,
    "mannwhitney": _mann_whitney,
    "ttest": _welch,
    "anderson": _anderson,
    "anova": _anova,
    "measures": _measures,
}
