"""The results section of a paper: the set-up, the settings, the results and the tests, in plain sentences."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from psobench.analysis.comparison import Comparison
from psobench.analysis.load import Results
from psobench.analysis.significance import Analysis
from psobench.analysis.statistical_tests.default import Evidence, Finding, find
from psobench.documents.model import Document, Heading, Picture, Pointers, Table
from psobench.documents.widths import TEXT, Width
from psobench.errors import InputError
from psobench.names import counted, listing
from psobench.reporting.figures import canvas
from psobench.reporting.figures.gallery import Gallery, available
from psobench.reporting.report import centre_warning
from psobench.reporting.tables.cells import with_direction
from psobench.reporting.tables.evidence import evidence_tables
from psobench.reporting.tables.means import summary_table
from psobench.reporting.tables.settings import settings_table
from psobench.reporting.tables.significance import dunn_table

_CENTRED = (
    "Every problem here has its optimum at the origin or in the middle of the box. That flatters algorithms which "
    "drift there, so these results may not carry over to other problems."
)
_SHOWN = {
    "critical-difference": "the mean ranks",
    "convergence": "how the runs converged",
    "changes": "the first changes",
    "before-changes": "the result before each change",
    "ecdf": "how soon the runs reached each target",
    "boxes": "the spread of the final values",
    "fronts": "the fronts",
    "sensitivity": "the effect of the swept parameters",
    "settings": "the effect of the swept parameters",
}


def results_section(
    results: Results, analyses: list[Analysis], folder: Path, width: Width | None, digits: int | None
) -> Document:
    document: Document = [Heading("Experimental results", numbered=True), Heading("Set-up", 2, numbered=True)]
    document += [" ".join(_set_up(analysis.comparison)) for analysis in analyses]
    document += [" ".join(_methods(results, analyses)), *_settings(analyses, width)]
    for number, analysis in enumerate(analyses, 1):
        suffix = f"-{number}" if analyses[1:] else ""
        document += _results(analysis, results, folder, suffix, width, digits)
    return document


def _set_up(comparison: Comparison) -> Iterator[str]:
    verb = "compare" if comparison.algorithms[1:] else "run"
    problems = counted(len(comparison.problems), "problem")
    yield f"We {verb} {listing(comparison.algorithms, most=40)} on {problems} ({_title(comparison)})."
    failures, samples = comparison.failures, comparison.samples
    if sizes := sorted({sample.size + failures.get(cell, 0) for cell, sample in samples.items() if sample.size}):
        runs = counted(sizes[0], "run") if len(sizes) == 1 else f"{sizes[0]} to {sizes[-1]} runs"
        where = "" if all(sample.size for sample in samples.values()) else ", where their number is known"
        yield f"Each algorithm has {runs} on each problem{where}."
    targets = np.unique(comparison.numbers("target"))
    if len(targets) == 1 and not np.isnan(targets[0]):
        yield f"A run ends early at an error of {targets[0]:g}."
    yield f"The measure is the {comparison.measure.heading}. {comparison.direction}."
    if comparison.floors:
        yield f"Values up to {comparison.floors_in_words} count as equal."
    for source, names in comparison.runs.groupby("source", sort=False)["algorithm"].unique().items():
        yield f"The results of {listing(names, most=40)} were not made here, but taken from {Path(source).name}."


def _methods(results: Results, analyses: list[Analysis]) -> Iterator[str]:
    suites = {name for analysis in analyses for name in analysis.comparison.runs["suite"].dropna().unique()}
    abouts = {name: about for record in results.records for name, about in record.suites.items() if name in suites}
    for name, about in abouts.items():
        if about.get("citation"):
            yield f"The suite {_printed_suite(name)} follows {about['citation']}."
    if versions := list(dict.fromkeys(record.versions.get("psobench", "") for record in results.records)):
        yield f"The runs were made with psobench {listing(filter(None, versions))}."
    if any(analysis.comparison.algorithms[1:] for analysis in analyses):
        yield f"All tests are two-sided, at the level {analyses[0].options.alpha}."
        yield "A12 is the chance that a run of one algorithm beats a run of the other."


def _settings(analyses: list[Analysis], width: Width | None) -> Document:
    """One table, or one for each comparison if an algorithm's parameters differ between them."""
    tables: list[Table] = []
    for analysis in analyses:
        with suppress(InputError):
            table = settings_table(analysis)
            if all(table.rows != earlier.rows for earlier in tables):
                title = f"{table.title}: {_title(analysis.comparison)}" if tables else table.title
                label = f"tab:settings-{len(tables) + 1}" if tables else "tab:settings"
                tables.append(replace(table, title=title, label=label, width=width, notes=analysis.comparison.credits))
    return [Pointers({"the parameters": tables}), *tables] if tables else []


def _results(
    analysis: Analysis, results: Results, folder: Path, suffix: str, width: Width | None, digits: int | None
) -> Document:
    comparison, finding = analysis.comparison, find(analysis, None)
    means = with_direction(summary_table(analysis, digits=digits), comparison)
    means = replace(means, title=f"{means.title}: {_title(comparison)}", label=f"tab:means{suffix}", width=width)
    tests = [
        replace(table, title=f"{table.title}: {_title(comparison)}", label=f"tab:test{suffix}-{number}", width=width)
        for number, table in enumerate(_test_tables(analysis, finding), 1)
    ]
    pictures = _pictures(analysis, results, folder, suffix, width or TEXT)
    caveats = [note for note in analysis.notes if note not in comparison.readings]
    caveats += [_CENTRED] if centre_warning(comparison) else []
    return [
        Heading(f"Results: {_title(comparison)}", 2, numbered=True),
        Pointers({f"the mean {comparison.measure.heading} on each problem": [means], "the tests": tests, **pictures}),
        means,
        " ".join(finding.sentences),
        *tests,
        *([" ".join(caveats)] if caveats else []),
        *(picture for shown in pictures.values() for picture in shown),
    ]


def _test_tables(analysis: Analysis, finding: Finding) -> list[Table]:
    """The table of means already has the mean ranks and the tallies, and a paper needs one correction alone."""
    others: list[Evidence] = [
        evidence
        for evidence in finding.evidence
        if evidence not in (Evidence.FRIEDMAN, Evidence.TALLIES, Evidence.SUCCESS)
    ]
    posthoc = [dunn_table(analysis, with_every_correction=False)] if Evidence.FRIEDMAN in finding.evidence else []
    return [
        *(with_direction(table, analysis.comparison) for table in posthoc),
        *evidence_tables(analysis, replace(finding, evidence=others)),
    ]


def _title(comparison: Comparison) -> str:
    return _printed_suite(comparison.title)


def _printed_suite(text: str) -> str:
    text = re.sub(r"^cec(20\d\d)\b", r"CEC \1", text)
    return re.sub(r"^(bbob|zdt|dtlz|tsplib|qaplib)\b", lambda match: match[0].upper(), text)


def _pictures(
    analysis: Analysis, results: Results, folder: Path, suffix: str, width: Width
) -> dict[str, list[Picture]]:
    """By what they show."""
    gallery, pictures = Gallery(analysis, results.study), dict[str, list[Picture]]()
    kinds = (gallery.ranks, gallery.convergence, gallery.ecdf, gallery.fronts, gallery.sensitivity, gallery.boxes)
    with canvas.drawing(width):
        for drawing in available(*kinds):
            name = f"{drawing.name}{suffix and '-of' + suffix}"
            picture = canvas.save(
                drawing.draw(), folder / name, f"{_title(analysis.comparison)}. {drawing.caption}", ["pdf"]
            )
            subject = _SHOWN[drawing.name.rstrip("-0123456789")]
            pictures.setdefault(subject, []).append(replace(picture, label=f"fig:{name}", printed=width))
    return pictures
