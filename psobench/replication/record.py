"""What a results folder keeps across commands: every verdict, and an index page made from them."""

import csv
import io
import json
from collections import Counter
from pathlib import Path
from typing import Any

from psobench.errors import InputError
from psobench.files import write_text
from psobench.replication.claims import claims_table, is_evidence
from psobench.replication.paper import Exhibit, Paper
from psobench.replication.reproduction import Outcome
from psobench.replication.verdicts import MARKS, Judged
from psobench.reporting.formats import markdown
from psobench.reporting.formats.csv import as_text
from psobench.reporting.table import Cell, Table, count

VERDICTS, INDEX, _SCALES = "verdicts.csv", "README.md", "scales.json"
_COLUMNS = ("table", "algorithm", "problem", "setting", "statistic", "printed", "measured", "verdict", "why")
VERDICT_HEADINGS = ("Agrees", "Better", "Worse", "Differs", "Impossible", "Quoted", "Not compared")


def as_record(number: str, cell: Judged) -> dict[str, Any]:
    fields = dict(cell.fields)
    named = {name: fields.pop(name) for name in ("algorithm", "problem", "statistic")}
    value = cell.fact.value if cell.fact else None
    return {
        "table": number,
        **named,
        "setting": ";".join(f"{name}={value}" for name, value in fields.items() if value != "all"),
        "printed": cell.printed and cell.printed.value,
        "measured": value if value is None or isinstance(value, str) else float(value),
        "verdict": cell.verdict,
        "why": cell.why,
    }


def count_table(title: str, verdicts: dict[str, list[str]]) -> Table:
    def row(name: str, found: list[str]) -> list[Cell]:
        counts = Counter(found)
        return [Cell(name), *(count(counts[verdict]) for verdict in MARKS)]

    total = row("All", [verdict for found in verdicts.values() for verdict in found])
    return Table(title, ["Table", *VERDICT_HEADINGS], [row(*item) for item in verdicts.items()], footer=[total])


def _as_written(value: Any) -> str:
    return as_text(value) if isinstance(value, str) else "" if value is None else f"{value:.10g}"


def read_verdicts(folder: Path) -> list[dict[str, str]]:
    if not (folder / VERDICTS).is_file():
        return []
    with (folder / VERDICTS).open(encoding="utf-8-sig", newline="") as file:
        return [row for row in csv.DictReader(file) if row.keys() == set(_COLUMNS)]


def read_scales(folder: Path) -> dict[str, str]:
    return json.loads((folder / _SCALES).read_bytes()) if (folder / _SCALES).is_file() else {}


def page_name(exhibit: Exhibit) -> str:
    return exhibit.name.lower().replace(" ", "-")


def is_ours(index: Path) -> bool:
    return b"`psobench reproduce " in index.read_bytes()


def check_is_ours(index: Path) -> None:
    if index.is_file() and not is_ours(index):
        raise InputError(f"{index} is not psobench's and would be replaced; choose another out=")


def update_record(paper: Paper, outcomes: list[Outcome], folder: Path) -> None:
    """The tables that were made again replace their own rows, and the others stay."""
    again = {outcome.exhibit.number for outcome in outcomes if not outcome.exhibit.is_figure}
    rows: list[dict[str, Any]] = [row for row in read_verdicts(folder) if row["table"] not in again]
    for outcome in outcomes:
        number = outcome.exhibit.number
        kept = (cell for cell in outcome.cells if cell.printed or is_evidence(paper, number, cell.fields["statistic"]))
        for record in (as_record(number, cell) for cell in kept):
            rows.append({key: _as_written(value) for key, value in record.items()})
    exhibits = paper.every_exhibit()
    places = {exhibit.number: place for place, exhibit in enumerate(exhibits) if not exhibit.is_figure}
    rows = sorted((row for row in rows if row["table"] in places), key=lambda row: places[row["table"]])
    if rows:
        writer = csv.DictWriter(text := io.StringIO(), _COLUMNS, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
        write_text(folder / VERDICTS, text.getvalue())

    scales = read_scales(folder) | {outcome.exhibit.name: outcome.scale for outcome in outcomes}
    write_text(
        folder / _SCALES, json.dumps({e.name: scales[e.name] for e in exhibits if e.name in scales}, indent=0) + "\n"
    )
    verdicts: dict[str, list[str]] = {}
    for row in (row for row in rows if row["verdict"] in MARKS):
        verdicts.setdefault(row["table"], []).append(row["verdict"])
    lines = [
        f"# {markdown.escape(paper.title)}",
        "",
        f"Made by `psobench reproduce {paper.name}`.",
        *map(markdown.escape, paper.notes),
        "",
    ]
    if paper.claims:
        lines.append(markdown.render([claims_table(paper, rows)]))
    if verdicts:
        lines.append(markdown.render([count_table("Our values against the printed ones", verdicts)]))
    lines += ["| Number | Subject | Scale |", "|:--|:--|:--|"]
    for exhibit in exhibits:
        link = f"[{exhibit.name}]({page_name(exhibit)}.md)" if exhibit.name in scales else exhibit.name
        state = (
            f"cannot be re-run: {exhibit.not_rerunnable}"
            if exhibit.not_rerunnable
            else scales.get(exhibit.name, "not run")
        )
        lines.append(f"| {link} | {markdown.escape(exhibit.title)} | {markdown.escape(state)} |")
    write_text(folder / INDEX, "\n".join(lines) + "\n")
