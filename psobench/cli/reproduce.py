"""`psobench reproduce`."""

from pathlib import Path
from typing import Annotated, Any, Literal

from psobench.cli.arguments import Parser, split_options
from psobench.cli.output import emit
from psobench.config.catalog import Catalog
from psobench.config.launcher import find_launcher
from psobench.config.request import from_mapping
from psobench.console import tell
from psobench.core.parameters import Between
from psobench.errors import InputError
from psobench.files import make_folder, write_text
from psobench.names import choose, counted
from psobench.replication.paper import Exhibit, Paper, bundled_papers, read_paper
from psobench.replication.record import INDEX, as_record, count_table, update_record
from psobench.replication.reproduction import Reproduction
from psobench.replication.studies import Scale, Studies
from psobench.reporting.formats import SUFFIXES, Format, render
from psobench.reporting.table import Document
from psobench.runner.execute import execute, report_failures

_LAUNCHING = ("jobs", "launcher", "launcher.address", "launcher.timeout")
_KEYS: dict[str, Any] = {
    **dict.fromkeys(("table", "figure", "chapter"), list | None),
    "scale": Scale,
    "seeds": Annotated[int, Between(1)],
    **dict.fromkeys(_LAUNCHING, str),
    "format": Literal[Format, "json"],
    "out": str,
}


def main(arguments: list[str]) -> int:
    parser = Parser("reproduce", config_dir=True)
    parser.add_argument("--dry-run", action="store_true")
    flags = parser.parse_intermixed_args(arguments)
    words, options = split_options(flags.words, _KEYS)
    if len(words) != 1:
        raise InputError(f"name one thesis ({', '.join(bundled_papers())}), or a YAML file of your own")
    paper, scale = read_paper(words[0]), options.get("scale", "quick")
    out = Path(options.get("out", Path("results", paper.name))).expanduser()
    # A quick look must not replace tables that took hours.
    folder = out / "quick" if scale == "quick" else out
    if (folder / INDEX).is_file() and b"`psobench reproduce " not in (folder / INDEX).read_bytes():
        raise InputError(f"{folder / INDEX} is not psobench's and would be replaced; choose another out=")
    exhibits, request = (
        _chosen(paper, options),
        from_mapping({key: options[key] for key in _LAUNCHING if key in options}),
    )
    launcher = find_launcher(request, Catalog(flags.config_dir))
    studies = Studies(paper, scale, options.get("seeds"), out, Catalog(flags.config_dir))
    reproduction = Reproduction(paper, exhibits, studies, out)
    plan = reproduction.plan
    for error in {str(error): error for error in studies.missing.values()}.values():
        if options.keys() & {"table", "figure", "chapter"} and not plan.trial_count:
            raise error
        tell(f"Some runs are left out. {error}.")
    figures = sum(exhibit.is_figure for exhibit in exhibits)
    work = f"{counted(len(exhibits) - figures, 'table')} and {counted(figures, 'figure')} at scale={scale}: "
    work += f"at most {counted(plan.pending_evaluations, 'evaluation')} to make."
    if flags.dry_run:
        print(work, plan.describe())
        return 0
    tell(work + (" scale=full follows the thesis." if scale == "quick" else ""))
    make_folder(folder)
    failures = execute(plan, launcher)
    reproduction.load()

    outcomes = list(reproduction.outcomes(folder))
    for outcome in outcomes:
        for suffix in (
            s for s, name in SUFFIXES.items() if name == "markdown" or name == options.get("format") != "terminal"
        ):
            name = outcome.exhibit.name.lower().replace(" ", "-")
            if suffix == ".md" or not outcome.exhibit.is_figure:
                write_text(folder / f"{name}{suffix}", render(outcome.document, SUFFIXES[suffix]))
    update_record(paper, outcomes, folder)
    tables = [outcome for outcome in outcomes if not outcome.exhibit.is_figure]
    verdicts = {o.exhibit.number: [c.verdict for c in o.cells] for o in tables if any(c.printed for c in o.cells)}
    document: Document = [item for outcome in outcomes for item in outcome.document]
    if not options.keys() & {"table", "figure", "format"}:
        document = [
            count_table("Our values against the printed ones", verdicts)
            if verdicts
            else "Nothing printed survives to compare with."
        ]
    data = [
        {
            "table": o.exhibit.number,
            "title": o.exhibit.title,
            "scale": o.scale,
            "cells": [as_record(o.exhibit.number, c) for c in o.cells],
        }
        for o in tables
    ]
    emit(document, {"format": options.get("format")}, {"thesis": paper.name, "tables": data})
    tell(f"The tables and figures are in {folder}; start with {INDEX}.")
    report_failures(failures)
    return 1 if failures else 0


def _chosen(paper: Paper, options: dict[str, Any]) -> list[Exhibit]:
    every, chosen = paper.every_exhibit(), []
    for key in ("table", "figure"):
        known = {exhibit.number: exhibit for exhibit in every if exhibit.is_figure == (key == "figure")}
        chosen += [known[choose(number, known, f"{key} of {paper.name}:")] for number in options.get(key, ())]
    for exhibit in (exhibit for exhibit in chosen if exhibit.not_rerunnable):
        raise InputError(f"{exhibit.name} cannot be re-run: {exhibit.not_rerunnable}")
    possible = [exhibit for exhibit in every if not exhibit.not_rerunnable]
    known_chapters = dict.fromkeys(exhibit.chapter for exhibit in possible)
    chapters = [
        choose(chapter, known_chapters, "chapter that can be re-run:") for chapter in options.get("chapter", ())
    ]
    chosen += [exhibit for exhibit in possible if exhibit.chapter in chapters and exhibit not in chosen]
    if not (chosen or possible):
        raise InputError(f"{paper.name} describes no table or figure that can be run")
    return chosen or possible
