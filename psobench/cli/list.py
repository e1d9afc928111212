"""`psobench list`."""

import json
import shutil
import textwrap
from typing import Any, Literal

from psobench.cli.arguments import Parser, split_options
from psobench.cli.output import show
from psobench.config.catalog import Catalog
from psobench.console import results
from psobench.documents.model import Table, labels
from psobench.errors import InputError
from psobench.names import choose, normal_name
from psobench.replication.paper import LEAGUE, bundled_papers, read_paper

_WORDS = {True: "yes", False: "no"}
_CHECKS = {"published results": "results", "a reference program": "program"}
_WIDE_TERMINAL = 110
_ALIASES = {"algorithms": "algos", "algo": "algos", "suite": "suites"}


def main(arguments: list[str]) -> int:
    flags = Parser("list", config_dir=True).parse_intermixed_args(arguments)
    words, options = split_options(flags.words, {"format": Literal["text", "json"], "suite": str, "kind": str})
    if len(words) != 1:
        raise InputError(f"say what to list: {', '.join(_LISTS)}")
    what = choose(_ALIASES.get(normal_name(words[0]), words[0]), _LISTS, "list")
    catalog = Catalog(flags.config_dir)
    entries = _LISTS[what](catalog)
    if "suite" in options:
        if what != "problems":
            raise InputError("suite= goes with `psobench list problems`")
        suite = catalog.choose("suite", options["suite"])
        entries = [entry for entry in entries if entry["suite"] == suite]
    if "kind" in options:
        entries = _of_kind(what, entries, options["kind"], catalog)
    if options.get("format") == "json":
        print(json.dumps(entries, indent=1, default=str), file=results())
    elif what == "algos":
        show([_algorithms_table(entries)])
    else:
        rows = [labels(*(_WORDS[v] if isinstance(v, bool) else v for v in entry.values())) for entry in entries]
        show([Table("", [key.replace("_", " ").capitalize() for key in entries[0]], rows)])
    return 0


def _of_kind(what: str, entries: list[dict[str, Any]], typed: str, catalog: Catalog) -> list[dict[str, Any]]:
    if what == "tables":
        raise InputError("kind= goes with algos, suites and problems")
    kind = choose(
        typed,
        dict.fromkeys(entry["kind"] for entry in [*entries, *(_suites(catalog) if what == "algos" else ())]),
        "kind",
    )
    solvers = catalog.algorithms_for(kind) if what == "algos" else None
    return [entry for entry in entries if (entry["kind"] == kind if solvers is None else entry["name"] in solvers)]


def _algorithms_table(entries: list[dict[str, Any]]) -> Table:
    """Return a table with a line for each algorithm. The summary gets the room that the terminal leaves."""
    columns = shutil.get_terminal_size().columns
    header = ["Name", "Kind", "Checked", *(["Fidelity"] if columns >= _WIDE_TERMINAL else [])]
    rows = [
        [e["name"], e["kind"], _CHECKS.get(e["checked_against"], "no"), e["fidelity"]][: len(header)] for e in entries
    ]
    room = max(20, columns - sum(max(map(len, column)) + 2 for column in zip(header, *rows, strict=True)))
    summaries = [
        textwrap.shorten(entry["summary"], room, placeholder=" ...", break_on_hyphens=False) for entry in entries
    ]
    notes = [
        "Checked: against published results or a reference program.",
        "format=json has the whole entries, with their sources.",
    ]
    return Table(
        "", [*header, "Summary"], [labels(*row, text) for row, text in zip(rows, summaries, strict=True)], notes=notes
    )


def _entries(catalog: Catalog, group: str, fields: tuple[str, ...]) -> list[dict[str, Any]]:
    abouts = {name: catalog.about(group, name) for name in catalog.files(group)}
    return [{"name": name} | {field: about.get(field, "") for field in fields} for name, about in abouts.items()]


def _algorithms(catalog: Catalog) -> list[dict[str, Any]]:
    entries = _entries(catalog, "algo", ("kind", "fidelity", "summary", "citation", "checked_against"))
    return [entry | {"checked_against": entry["checked_against"] or "nothing"} for entry in entries]


def _suites(catalog: Catalog) -> list[dict[str, Any]]:
    entries = _entries(catalog, "suite", ("kind", "problems", "dims", "summary", "citation"))
    return [entry | {"problems": len(entry["problems"])} for entry in entries]


def _problems(catalog: Catalog) -> list[dict[str, Any]]:
    return [
        {"name": f"{suite['name']}/{problem}", "suite": suite["name"], "problem": problem, "kind": suite["kind"]}
        for suite in _entries(catalog, "suite", ("kind", "problems"))
        for problem in suite["problems"]
    ]


def _tables(catalog: Catalog) -> list[dict[str, Any]]:
    return [
        {"thesis": name, "table": table.number, "rerunnable": not table.not_rerunnable}
        | {"title": table.title, "reason": table.not_rerunnable}
        for name in bundled_papers()
        if name != LEAGUE
        for table in read_paper(name).every_display()
        if not table.is_figure
    ]


_LISTS = {"tables": _tables, "algos": _algorithms, "suites": _suites, "problems": _problems}
