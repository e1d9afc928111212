"""The tests that `psobench stats` chooses when none is named.

Among identical algorithms they name a winner in about one study of 20, however many problems and pairs there are.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from psobench.analysis.significance import Analysis
from psobench.analysis.statistical_tests.declaration import Finding
from psobench.analysis.statistical_tests.descriptive import MEASURES
from psobench.analysis.statistical_tests.friedman import FRIEDMAN
from psobench.analysis.statistical_tests.omnibus import KRUSKAL_WALLIS
from psobench.analysis.statistical_tests.paired import WILCOXON, bayesian_finding
from psobench.analysis.statistical_tests.pairs import WIN, PairwiseTest
from psobench.analysis.statistical_tests.two_samples import MANN_WHITNEY
from psobench.errors import InputError
from psobench.names import counted
from psobench.stats.many_algorithms import pairs_of

# The test across problems takes the whole level, so a difference on single problems gets this share besides.
_SHARE_FOR_SINGLE_PROBLEMS = 0.1
_FEWEST_PROBLEMS_FOR_WILCOXON, _FEWEST_PROBLEMS_FOR_FRIEDMAN = 6, 4  # with fewer, they cannot reach 0.05


def default_finding(analysis: Analysis) -> Finding:
    """Return the finding of the tests that suit the numbers of algorithms, problems and runs."""
    comparison, measures = analysis.comparison, MEASURES.find(analysis)
    if len(comparison.algorithms) < 2:
        return Finding([f"There is only {comparison.algorithms[0]}, and a test needs two."]) + measures
    if len(comparison.problems) == 1:
        return _or_why_not(_on_one_problem, analysis) + Finding(data=measures.data)
    finding = _across_problems(analysis)
    across, with_runs = finding.across, comparison.algorithms_with_runs
    with suppress(InputError):
        finding += _bayes_in_support(analysis, across)
    if len(comparison.algorithms) == 2 and not all(sample.has_runs for sample in comparison.samples.values()):
        finding += _better_means(analysis)
    elif comparison.has_runs and analysis.reference in with_runs and len(with_runs) > 1:
        finding += _or_why_not(lambda analysis: _problem_by_problem(analysis, across), analysis)
    return finding + Finding(data=measures.data)


def _or_why_not(step: Callable[[Analysis], Finding], analysis: Analysis) -> Finding:
    try:
        return step(analysis)
    except InputError as error:
        return Finding([f"{str(error)[0].upper()}{str(error)[1:]}."])


def _across_problems(analysis: Analysis) -> Finding:
    if len(analysis.comparison.algorithms) == 2:
        return _or_why_not(WILCOXON.find, analysis)
    finding = Finding(caveats=analysis.missing_results) + _or_why_not(FRIEDMAN.find, analysis)
    if not finding.across:  # some pairs may share problems, even if all do not
        with suppress(InputError):
            finding += WILCOXON.find(analysis)
    return finding


def _better_means(analysis: Analysis) -> Finding:
    """Describe the table in a sentence, since without runs no problem can be tested by itself."""
    scores, by, (first, second) = analysis.complete, analysis.options.rank_by, analysis.comparison.algorithms
    ahead, behind = int((scores[first] < scores[second]).sum()), int((scores[first] > scores[second]).sum())
    sentence = f"Of {counted(len(scores), 'problem')}, {first} has the better {by} on {ahead} and {second} on {behind}."
    return Finding([sentence] if len(scores) else [])


def _on_one_problem(analysis: Analysis) -> Finding:
    """Test each pair. Of several algorithms, none counts as different unless the Kruskal-Wallis test is significant."""
    found, overall = MANN_WHITNEY.on_each_problem(analysis, analysis.pairs), Finding()
    if len(found.tests) > 1 and not analysis.control:
        overall = KRUSKAL_WALLIS.find(analysis)
        if all(result["p_value"] >= analysis.options.alpha for result in overall.data["kruskal_wallis"]):
            found = replace(found, tests=[t.as_tie("the Kruskal-Wallis test is not significant") for t in found.tests])
    return overall + MANN_WHITNEY.describe(analysis, found)


def _problem_by_problem(analysis: Analysis, across: list[PairwiseTest]) -> Finding:
    """Count the uncorrected wins and losses, but only for a pair that some test shows to differ at all."""
    algorithms, problems = analysis.comparison.algorithms, analysis.comparison.problems
    found = MANN_WHITNEY.on_each_problem(analysis, pairs_of(algorithms, analysis.reference))
    fewest = _FEWEST_PROBLEMS_FOR_WILCOXON if len(algorithms) == 2 else _FEWEST_PROBLEMS_FOR_FRIEDMAN
    level = analysis.options.alpha * (_SHARE_FOR_SINGLE_PROBLEMS if len(problems) >= fewest else 1.0)
    level /= len(problems) * len(pairs_of(algorithms, analysis.control))
    differing = {frozenset((test.first, test.second)) for test in across if test.winner}
    differing |= {frozenset((test.first, test.second)) for test in found.tests if test.result.p_value < level}
    why = "among so many tests it could be chance"
    tests = [test if frozenset((test.first, test.second)) in differing else test.as_tie(why) for test in found.tests]
    return MANN_WHITNEY.describe(analysis, replace(found, tests=tests), with_every_test=False)


def _bayes_in_support(analysis: Analysis, across: list[PairwiseTest]) -> Finding:
    """Speak only of a difference that has been shown, since on few problems this test is sure of false ones."""
    finding, winners = bayesian_finding(analysis), [test for test in across if test.winner]
    if not winners:
        return Finding(data=finding.data, caveats=finding.caveats)
    result, *others = finding.data["bayesian_signed_rank"]
    chance = result["p_better" if winners[0].mark == WIN else "p_worse"]
    return finding if not others and max(chance, result["p_equivalent"]) > 0.5 else replace(finding, sentences=[])
