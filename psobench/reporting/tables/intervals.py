"""Confidence intervals of the means, of the success rates, and of A12 against the reference."""

from psobench.analysis.significance import Analysis
from psobench.analysis.statistical_tests.pairs import a12_of
from psobench.analysis.statistics import MEAN, SUCCESS_RATE
from psobench.analysis.summaries import Interval, a12_interval_of, mean_interval, success_interval
from psobench.documents.model import Cell, Row, Table, count, labels
from psobench.errors import InputError


def intervals_table(analysis: Analysis) -> Table:
    comparison, reference, confidence = analysis.comparison, analysis.reference, 1 - analysis.options.alpha
    columns: dict[str, list[Row]] = {f"Mean {comparison.measure.heading}": [], SUCCESS_RATE.heading: [], "A12": []}
    means, rates, effects = columns.values()
    for problem, algorithm, sample in comparison.cells():
        means.append(_cells(MEAN(sample), mean_interval(sample, confidence), comparison.measure.style))
        rates.append(_cells(SUCCESS_RATE(sample), success_interval(sample, confidence), str(SUCCESS_RATE.style)))
        baseline = comparison.samples.get((reference, problem)) if algorithm != reference else None
        interval = a12_interval_of(baseline, sample, confidence) if baseline else None
        effects.append(_cells(a12_of(baseline, sample) if baseline else None, interval, ".2f"))
    shown = {heading: rows for heading, rows in columns.items() if any(row[0].is_number for row in rows)}
    if not shown:
        raise InputError("intervals need several runs, or mean ± std with runs=N")
    header = ["Problem", "Algorithm", "Runs"]
    for heading in shown:
        header += [heading, f"{heading.partition(' ')[0]} from", f"{heading.partition(' ')[0]} to"]
    rows = [
        [*labels(problem, algorithm), count(sample.size), *(cell for part in parts for cell in part)]
        for (problem, algorithm, sample), *parts in zip(comparison.cells(), *shown.values(), strict=True)
    ]
    notes = [
        f"{100 * confidence:g}% confidence, for each interval alone. That of a mean is Student's, "
        "and is too narrow for a few skewed runs."
    ]
    notes += ["That of a success rate is Clopper and Pearson's."] if SUCCESS_RATE.heading in shown else []
    if "A12" in shown:
        notes.append(
            f"A12 is the chance that a run of {reference} beats one of this row, with Brunner and Munzel's interval."
        )
    return Table("Confidence intervals", header, rows, 2, notes=notes)


def _cells(estimate: float | None, interval: Interval | None, style: str) -> Row:
    return [Cell(number, style=style) for number in (estimate, *interval)] if interval else [Cell(None)] * 3
