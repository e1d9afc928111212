"""The results section of a paper: the set-up, the settings, the results and the tests, in plain sentences."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from psobench.analysis.comparison import Comparison
from psobench.analysis.results import Results
from psobench.analysis.significance import Analysis
from psobench.analysis.statistical_tests.default import default_finding
from psobench.documents.model import Document, Heading, Picture, Pointers, Table
from psobench.documents.widths import TEXT, Width
from psobench.errors import InputError
from psobench.names import counted, listing
from psobench.reporting.figures import canvas
from psobench.reporting.figures.gallery import Drawing, Gallery
from psobench.reporting.figures.kinds import available
from psobench.reporting.report import centre_warning
from psobench.reporting.tables.cells import with_direction
from psobench.reporting.tables.means import summary_table
from psobench.reporting.tables.settings import settings_table

_CENTRED = (
    "Every problem here has its optimum at the origin or in the middle of the search space. That flatters "
    "algorithms which "
    "drift there, so these results may not carry over to other problems."
)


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
    """Return one table, or one for each comparison if an algorithm's parameters differ between them."""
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
    comparison, finding = analysis.comparison, default_finding(analysis)
    means = with_direction(summary_table(analysis, digits=digits), comparison)
    means = replace(means, title=f"{means.title}: {_title(comparison)}", label=f"tab:means{suffix}", width=width)
    tests = [
        replace(table, title=f"{table.title}: {_title(comparison)}", label=f"tab:test{suffix}-{number}", width=width)
        for number, table in enumerate((with_direction(each, comparison) for each in finding.paper_tables), 1)
    ]
    with canvas.drawing(width or TEXT):
        drawings = list(available(Gallery(analysis, results.study), lambda kind: kind.subject))
        pictures = _pictures(drawings, _title(comparison), folder, suffix, width or TEXT)
    parts: list[Any] = [analysis, finding, means, *drawings]
    caveats = list(dict.fromkeys(text for part in parts for text in part.caveats if text not in comparison.readings))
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


def _title(comparison: Comparison) -> str:
    return _printed_suite(comparison.title)


def _printed_suite(text: str) -> str:
    text = re.sub(r"^cec(20\d\d)\b", r"CEC \1", text)
    return re.sub(r"^(bbob|zdt|dtlz|tsplib|qaplib)\b", lambda match: match[0].upper(), text)


def _pictures(drawings: list[Drawing], title: str, folder: Path, suffix: str, width: Width) -> dict[str, list[Picture]]:
    """Save the drawings as PDF, and return them by what they show."""
    pictures: dict[str, list[Picture]] = {}
    for drawing in drawings:
        name = f"{drawing.name}-of{suffix}" if suffix else drawing.name
        picture = canvas.save(drawing.draw(), folder / name, f"{title}. {drawing.caption}", ["pdf"])
        pictures.setdefault(drawing.subject, []).append(replace(picture, label=f"fig:{name}", printed=width))
    return pictures
