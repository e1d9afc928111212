"""`psobench reproduce`."""

import itertools
from pathlib import Path
from typing import Annotated, Any, Literal

from psobench.cli.arguments import Parser, split_options
from psobench.cli.output import emit
from psobench.config.catalog import Catalog
from psobench.config.launcher import Launcher, find_launcher
from psobench.config.request import from_mapping
from psobench.console import tell
from psobench.core.parameters import Between
from psobench.errors import InputError
from psobench.files import make_folder, write_text
from psobench.names import choose, counted, normal_name
from psobench.replication.overview import overview
from psobench.replication.paper import Exhibit, Paper, bundled_papers, read_paper
from psobench.replication.record import INDEX, as_record, check_is_ours, count_table, is_ours, page_name, update_record
from psobench.replication.reproduction import NOTHING_PRINTED, Outcome, Reproduction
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
        raise InputError(f"name one thesis ({', '.join(bundled_papers())}), all, or a YAML file of your own")
    catalog, everything = Catalog(flags.config_dir), normal_name(words[0]) == "all" and not Path(words[0]).exists()
    launcher = find_launcher(from_mapping({key: options[key] for key in _LAUNCHING if key in options}), catalog)
    if everything and options.keys() & {"table", "figure", "chapter", "format"}:
        raise InputError("table=, figure=, chapter= and format= go with one thesis, not with all")
    scale, root = options.get("scale", "reduced" if everything else "quick"), Path("results")
    root = Path(options.get("out", root)).expanduser() if everything else root
    overview_page = root / ("quick.md" if scale == "quick" else INDEX)
    if everything:
        check_is_ours(overview_page)
    jobs = []
    for paper in map(read_paper, bundled_papers() if everything else words):
        out = root / paper.name if everything else Path(options.get("out", root / paper.name)).expanduser()
        # A quick look must not replace tables that took hours.
        folder = out / "quick" if scale == "quick" else out
        check_is_ours(folder / INDEX)
        reproduction = _prepare(paper, Studies(paper, scale, options.get("seeds"), out, catalog), out, options)
        work = f"{paper.name}: " * everything + _describe(reproduction, scale)
        if flags.dry_run:
            print(work, reproduction.plan.describe())
        else:
            jobs.append((reproduction, folder, work))
    failed = False
    for reproduction, folder, work in jobs:
        tell(work + (" scale=full follows the thesis." if scale == "quick" else ""))
        failed |= _carry_out(reproduction, launcher, folder, options)
    if jobs and (everything or (overview_page.is_file() and is_ours(overview_page) and "out" not in options)):
        write_text(overview_page, overview(root, "quick" if scale == "quick" else ""))
        tell(f"The overview is {overview_page}.")
    return int(failed)


def _prepare(paper: Paper, studies: Studies, out: Path, options: dict[str, Any]) -> Reproduction:
    reproduction = Reproduction(paper, _chosen(paper, options), studies, out)
    for error in {str(error): error for error in studies.missing.values()}.values():
        if options.keys() & {"table", "figure", "chapter"} and not reproduction.plan.trial_count:
            raise error
        tell(f"Some runs are left out. {error}.")
    return reproduction


def _describe(reproduction: Reproduction, scale: Scale) -> str:
    figures = sum(exhibit.is_figure for exhibit in reproduction.exhibits)
    return (
        f"{counted(len(reproduction.exhibits) - figures, 'table')} and {counted(figures, 'figure')} at scale={scale}: "
        f"at most {counted(reproduction.plan.pending_evaluations, 'evaluation')} to make."
    )


def _carry_out(reproduction: Reproduction, launcher: Launcher, folder: Path, options: dict[str, Any]) -> bool:
    """Says whether a trial failed."""
    make_folder(folder)
    failures = execute(reproduction.plan, launcher)
    reproduction.load()
    outcomes = list(reproduction.outcomes(folder))
    for outcome, (suffix, name) in itertools.product(outcomes, SUFFIXES.items()):
        asked_for = name == options.get("format") != "terminal"
        if (name == "markdown" or asked_for) and (suffix == ".md" or not outcome.exhibit.is_figure):
            write_text(folder / f"{page_name(outcome.exhibit)}{suffix}", render(outcome.document, name))
    update_record(reproduction.paper, outcomes, folder)
    _show(reproduction.paper, outcomes, options)
    tell(f"The tables and figures are in {folder}; start with {INDEX}.")
    report_failures(failures)
    return bool(failures)


def _show(paper: Paper, outcomes: list[Outcome], options: dict[str, Any]) -> None:
    tables = [outcome for outcome in outcomes if not outcome.exhibit.is_figure]
    verdicts = {o.exhibit.number: [c.verdict for c in o.cells] for o in tables if any(c.printed for c in o.cells)}
    document: Document = [item for outcome in outcomes for item in outcome.document]
    if not options.keys() & {"table", "figure", "format"}:
        document = [count_table("Our values against the printed ones", verdicts) if verdicts else NOTHING_PRINTED]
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
