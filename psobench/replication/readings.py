"""Where a paper leaves a gap, its tables are run under each reading. The page of readings shows them all."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from psobench.documents.model import Cell, Document, Heading, Table, count, labels
from psobench.names import counted
from psobench.replication.claim_tables import verdicts_by_reading
from psobench.replication.claims import Row, case_of, setting_of
from psobench.replication.group import RunGroup
from psobench.replication.headings import statistic_heading, title_of
from psobench.replication.paper import Ambiguity, DisplayItem, Paper
from psobench.replication.statistics.procedure import statistic_called
from psobench.replication.studies import Studies
from psobench.replication.tables import SIGNS, legend
from psobench.replication.verdicts import MARKS

_OPENING = (
    "Where the text is silent or ambiguous and it matters, we ran the few readings that a competent author might have "
    "used. Every reading that was run is here. The first of each is the one in the other pages. Some were thought of "
    "with the printed values in view, so a good fit shows how much the gap matters, and not what the author did."
)
_OF_SIGNS = "Against the algorithm of the row, + says that the table's method is better, − worse, ≈ neither."


@dataclass(frozen=True)
class Interpretation:
    """One table under one reading of a gap."""

    gap: Ambiguity
    name: str
    display: DisplayItem
    groups: list[RunGroup]


def readings_of(paper: Paper, gap: Ambiguity, studies: Studies) -> Iterator[Interpretation]:
    tables = [display for display in paper.displays if display.number in gap.tables and not display.is_figure]
    for name, keys in gap.readings.items():
        changed = studies.under(gap, keys)
        for table in tables:
            display = replace(table, only=table.only | gap.only, metrics=gap.metrics or table.metrics)
            yield Interpretation(gap, name, display, changed.groups_of(display))


def readings_page(paper: Paper, rows: Sequence[Row], readings: Sequence[Row]) -> Document:
    document: Document = [_OPENING]
    for gap in paper.gaps:
        if own := [row for row in readings if row["gap"] == gap.name]:
            document += [Heading(gap.title[0].upper() + gap.title[1:]), gap.why, f"Scale: {own[0]['scale']}."]
            document += [*_claims(paper, gap, rows, own), _values(paper, gap, own)]
    return document


def _claims(paper: Paper, gap: Ambiguity, rows: Sequence[Row], own: Sequence[Row]) -> list[Table]:
    found = {claim.says: verdicts_by_reading(claim, gap, rows, own) for claim in paper.claims}
    lines = [labels(says, *verdicts.values()) for says, verdicts in found.items() if verdicts]
    header = ["Claim, on these cases", *gap.readings]
    return [Table("", header, lines, len(header))] if lines else []


def _values(paper: Paper, gap: Ambiguity, own: Sequence[Row]) -> Table:
    cells: dict[tuple[str, ...], dict[str, Row]] = {}
    for row in own:
        cells.setdefault((row["algorithm"], *case_of(row)), {})[row["reading"]] = row
    counts = Counter((row["reading"], row["verdict"]) for row in own)
    footer = [
        [*labels(verdict.capitalize(), "", "", ""), *(count(counts[name, verdict]) for name in gap.readings)]
        for verdict in MARKS
        if any(counts[name, verdict] for name in gap.readings)
    ]
    lines = [_line(paper, gap, by_reading) for by_reading in cells.values()]
    title, note = statistic_heading(paper, gap.statistic), legend((row["verdict"] for row in own), with_counts=False)
    notes = list(filter(None, [_OF_SIGNS if statistic_called(gap.statistic).is_sign else "", note]))
    return Table(title, ["Table", "Algorithm", "Case", "Printed", *gap.readings], lines, 3, footer, notes)


def _line(paper: Paper, gap: Ambiguity, by_reading: dict[str, Row]) -> list[Cell]:
    row = next(iter(by_reading.values()))
    fields = setting_of(row)
    case = ", ".join(filter(None, [paper.shown(row["problem"]), title_of(paper, fields, list(fields))]))
    printed = Cell(_value(gap, row["printed"]) if row["printed"] else None, style=gap.style)
    ours = (_cell(gap, by_reading.get(name)) for name in gap.readings)
    return [*labels(row["table"], paper.shown(row["algorithm"]), case), printed, *ours]


def _cell(gap: Ambiguity, row: Row | None) -> Cell:
    if row is None:
        return Cell(None)
    marks = [f"[{counted(int(row['runs']), 'run')}]"] if row["runs"] else []
    marks += [f"({MARKS[row['verdict']]})"] if row["verdict"] in MARKS else []
    return Cell(
        _value(gap, row["measured"]) if row["measured"] else "infeasible", mark=" ".join(marks), style=gap.style
    )


def _value(gap: Ambiguity, text: str) -> float | str:
    return SIGNS[int(text)] if statistic_called(gap.statistic).is_sign else float(text)
