"""The tables of the tests. Each names its variant, sidedness, correction and sample size."""

from typing import Any

from psobench.analysis.pairs import LOSS, TIE, WIN, PairwiseTest, p_text, tallies
from psobench.analysis.significance import Analysis
from psobench.documents.model import ABSENT, Cell, Row, Table, count, fixed, labels
from psobench.names import listing
from psobench.reporting.tables.cells import p_cell
from psobench.stats.corrections import adjust
from psobench.stats.omnibus import Omnibus
from psobench.stats.two_samples import MannWhitney

_MEAN_A12 = "A12 is the chance that a run of the first beats a run of the second, averaged over the problems."
_CORRECTIONS = ("bonferroni", "holm", "hochberg")


def method_note(analysis: Analysis, tests: list[PairwiseTest[Any]]) -> str:
    first, *others = dict.fromkeys(test.result.variant for test in tests)
    variants = " or ".join([first, *(variant.rpartition(", ")[2] for variant in others)])
    correction = tests[0].correction
    family = " within each problem" if len({test.problem for test in tests}) > 1 else ""
    adjusted = (
        "not corrected for multiple tests" if correction == "none" else f"{correction.title()} correction{family}"
    )
    sizes = [size for test in tests for size in getattr(test.result, "sizes", None) or [test.result.size]]
    size = f"{min(sizes)}" if min(sizes) == max(sizes) else f"{min(sizes)} to {max(sizes)}"
    control = f" The control is {analysis.control}." if analysis.control else ""
    reasons = dict.fromkeys(test.withheld for test in tests if test.withheld)
    withheld = f" A small p-value counts as no difference where {listing(reasons, 'or')}." if reasons else ""
    return f"{variants}; two-sided; {adjusted}; level {analysis.options.alpha}; n = {size}.{control}{withheld}"


def _outcome(test: PairwiseTest[Any]) -> Row:
    """The columns p, adjusted p if there is a correction, A12 and the better of the two."""
    better = {WIN: test.first, LOSS: test.second, TIE: None}[test.mark]
    raw = [] if test.correction == "none" else [p_cell(test.result.p_value)]
    return [*raw, p_cell(test.adjusted_p_value), fixed(test.result.a12), Cell(better)]


def _outcome_header(tests: list[PairwiseTest[Any]]) -> list[str]:
    return ["p", *([] if tests[0].correction == "none" else ["Adjusted p"]), "A12", "Better"]


def friedman_tables(analysis: Analysis) -> list[Table]:
    result = analysis.friedman
    ranked = sorted(result.mean_ranks.items(), key=lambda item: item[1])
    freedom = result.degrees_of_freedom
    statistics = [
        ("Friedman, tie-corrected", result.statistic, f"{freedom}", result.p_value),
        ("Friedman, plain", result.plain_statistic, f"{freedom}", result.plain_p_value),
        (
            "Iman-Davenport",
            result.iman_davenport,
            f"{freedom}, {freedom * (result.size - 1)}",
            result.iman_davenport_p_value,
        ),
    ]
    if result.exact_p_value is not None:
        statistics.insert(0, ("Friedman, exact", result.statistic, ABSENT, result.exact_p_value))
    note = (
        f"Ranks of the {analysis.options.rank_by}s within each of n = {result.size} problems. The first row decides; "
        "Iman-Davenport's F uses the plain statistic."
    )
    return [
        Table("Mean ranks", ["Algorithm", "Mean rank"], [[Cell(name), fixed(rank, 3)] for name, rank in ranked]),
        Table(
            "Friedman test",
            ["Test", "Statistic", "Degrees of freedom", "p"],
            [[Cell(name), fixed(value, 3), Cell(degrees), p_cell(p)] for name, value, degrees, p in statistics],
            notes=[note],
        ),
    ]


def omnibus_table(results: dict[str, Omnibus]) -> Table:
    """A row for each problem that was tested by itself, or one for all."""
    names = list(dict.fromkeys(name for result in results.values() for name in result.mean_ranks))
    rows = [
        [
            Cell(problem),
            *(fixed(result.mean_ranks.get(name)) for name in names),
            fixed(result.statistic, 3),
            Cell(", ".join(map(str, result.degrees_of_freedom))),
            count(result.size),
            p_cell(result.p_value),
        ]
        for problem, result in results.items()
    ]
    note = f"{next(iter(results.values())).variant}. The lowest mean rank is the best."
    return Table("Mean ranks", ["Problem", *names, "Statistic", "df", "n", "p"], rows, notes=[note])


def dunn_table(analysis: Analysis, with_every_correction: bool = True) -> Table:
    tests = analysis.dunn
    corrections = _CORRECTIONS if with_every_correction else (tests[0].correction,)
    adjusted = [adjust([test.result.p_value for test in tests], correction) for correction in corrections]
    rows = [
        [
            *labels(test.first, test.second),
            fixed(test.result.z, 3),
            *map(p_cell, (test.result.p_value, *ps)),
            *_outcome(test)[-2:],
        ]
        for test, *ps in zip(tests, *adjusted, strict=True)
    ]
    header = ["First", "Second", "z", "p", *(name.title() for name in corrections), "A12", "Better"]
    return Table("Dunn's test", header, rows, 2, notes=[method_note(analysis, tests), _MEAN_A12])


def posthoc_matrix(analysis: Analysis) -> Table:
    tests, names = analysis.dunn, analysis.comparison.algorithms
    cells = {}
    for test in tests:
        for row, column, effect in (
            (test.first, test.second, test.result.a12),
            (test.second, test.first, 1 - test.result.a12),
        ):
            cells[row, column] = Cell(test.adjusted_p_value, mark=f"({effect:.2f})", bold=test.mark != TIE, style=".2g")
    shown = [analysis.control] if analysis.control else names
    rows = [[Cell(row), *(cells.get((row, column), Cell(None)) for column in names)] for row in shown]
    notes = [
        method_note(analysis, tests),
        "In brackets: A12 of the row against the column. "
        f"Bold: significant, given Friedman's {p_text(analysis.friedman.best_p_value)}.",
    ]
    return Table("Adjusted p-values", ["Algorithm", *names], rows, notes=notes)


def wilcoxon_table(analysis: Analysis) -> Table:
    tests = analysis.wilcoxon
    rows = [
        [*labels(test.first, test.second), fixed(test.result.r_plus, 1), fixed(test.result.r_minus, 1), *_outcome(test)]
        for test in tests
    ]
    meaning = f"R+ sums the ranks where the first has the better {analysis.options.rank_by}."
    notes = [method_note(analysis, tests), f"{meaning} {_MEAN_A12}"]
    return Table("Signed-rank test", ["First", "Second", "R+", "R−", *_outcome_header(tests)], rows, 2, notes=notes)


def bayes_table(analysis: Analysis) -> Table:
    results = analysis.bayes
    rows = [
        [*labels(*pair), *(fixed(p, 3) for p in (result.p_better, result.p_equivalent, result.p_worse))]
        for pair, result in results.items()
    ]
    any_result, sizes = next(iter(results.values())), sorted({result.size for result in results.values()})
    note = (
        f"{any_result.variant}; differences within {any_result.rope:g} count as equivalent; n = {listing(sizes, 'or')}."
    )
    return Table(
        "Bayesian signed-rank test",
        ["First", "Second", "First better", "Equivalent", "Second better"],
        rows,
        2,
        notes=[note],
    )


def sample_tests_table(analysis: Analysis, tests: list[PairwiseTest[Any]]) -> Table:
    def statistics(result: Any) -> Row:
        if isinstance(result, MannWhitney):
            return [fixed(result.u, 1), fixed(result.z, 3)]
        return [Cell(result.t, style=".4g"), fixed(result.degrees_of_freedom, 1)]

    title, columns = (
        ("Mann-Whitney test", ["U", "z"])
        if isinstance(tests[0].result, MannWhitney)
        else ("Welch's t-test", ["t", "df"])
    )
    rows = [
        [*labels(test.problem, test.first, test.second), *statistics(test.result), *_outcome(test)] for test in tests
    ]
    notes = [method_note(analysis, tests), "A12 is the chance that a value of the first beats one of the second."]
    return Table(title, ["Problem", "First", "Second", *columns, *_outcome_header(tests)], rows, 3, notes=notes)


def tally_table(analysis: Analysis, tests: list[PairwiseTest[Any]]) -> Table:
    rows = [[*labels(*pair), *map(count, marks.values())] for pair, marks in tallies(tests).items()]
    header = ["First", "Second", f"Wins ({WIN})", f"Ties ({TIE})", f"Losses ({LOSS})"]
    return Table("Problems won by the first", header, rows, 2, notes=[method_note(analysis, tests)])


def anderson_table(analysis: Analysis) -> Table:
    rows = [
        [
            *labels(problem, algorithm),
            count(result.size),
            fixed(result.statistic, 4),
            Cell(f"< {result.p_value:.0e}") if result.p_is_upper_bound else p_cell(result.p_value),
        ]
        for (algorithm, problem), result in analysis.anderson.items()
    ]
    note = f"{next(iter(analysis.anderson.values())).variant}; not corrected for multiple tests."
    return Table("Normality", ["Problem", "Algorithm", "n", "A²", "p"], rows, 2, notes=[note])


def anova_table(analysis: Analysis) -> Table:
    result, rows = analysis.anova, []
    for source, squares in result.sums_of_squares.items():
        freedom = result.degrees_of_freedom[source]
        test = [Cell(result.f, style=".5g"), p_cell(result.p_value)] if source == "algorithms" else [Cell(None)] * 2
        rows.append(
            [
                Cell(source.title()),
                Cell(squares, style=".5g"),
                count(freedom),
                Cell(squares / freedom, style=".5g"),
                *test,
            ]
        )
    header = ["Source", "Sum of squares", "df", "Mean square", "F", "p"]
    note = f"A {result.variant}, on the {analysis.options.rank_by}s of n = {result.size} problems."
    return Table("ANOVA", header, rows, notes=[note])
