"""A paper's tables, with our value beside the printed one and its verdict."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace

from psobench.documents.model import Cell, Table
from psobench.names import counted
from psobench.replication.arranging import Arrangement
from psobench.replication.fields import ALL, WHOSE
from psobench.replication.paper import DisplayItem, Paper
from psobench.replication.verdicts import MARKS, ComparedValue
from psobench.stats.precision import rounded

SIGNS = {1: "+", 0: "≈", -1: "−"}
_MOST_PAIRS_OF_COLUMNS = 6  # in a wider table, the printed value stands under ours


def paper_tables(paper: Paper, display: DisplayItem, values: list[ComparedValue]) -> list[Table]:
    bests = _bests(display, values)
    layout = _with_both_sides(display, values)
    cells: list[tuple[ComparedValue, Cell]] = []
    for compared in values:
        if compared.ours or not compared.printed:
            cells.append((_as_of("ours", compared), _our_cell(paper, display, compared, id(compared) in bests)))
        if compared.printed:
            is_named_so = compared.quoted and {"algorithm", WHOSE} <= set(layout.columns)
            cell = _printed_cell(compared, compared.quoted and id(compared) in bests)
            cells.append((_as_of(ALL if is_named_so else "printed", compared), cell))
    drawn = {id(compared): cell for compared, cell in cells}
    arrangement = Arrangement(paper, layout, [compared for compared, _ in cells], lambda value: drawn[id(value)])
    tables = arrangement.tables(f"{display.name}. {display.title}")
    if tables:
        tables[-1].notes += _notes(values)
    return tables


def _as_of(whose: str, compared: ComparedValue) -> ComparedValue:
    return replace(compared, fields=compared.fields | {WHOSE: whose})


def _with_both_sides(display: DisplayItem, values: list[ComparedValue]) -> DisplayItem:
    if not any(value.printed and not value.statistic.is_of_whole_table for value in values):
        return display
    paired = (value for value in values if value.ours and value.printed)
    columns = {tuple(value.fields[name] for name in display.columns) for value in paired}
    if len(columns) <= _MOST_PAIRS_OF_COLUMNS:
        return replace(display, columns=[*display.columns, WHOSE])
    return replace(display, rows=[*display.rows, WHOSE])


def _our_cell(paper: Paper, display: DisplayItem, compared: ComparedValue, is_best: bool) -> Cell:
    assert compared.ours
    statistic, value = compared.statistic, compared.ours.value
    if statistic.is_sign and value is not None:
        return Cell(SIGNS[int(value)])
    if compared.ours.infeasible:
        return Cell("infeasible") if value is None else Cell(float(value), mark="(IS)", style=display.style)
    if statistic.names_algorithm:
        return Cell(paper.shown(value))
    if value is None or isinstance(value, str):
        return Cell(value)
    mark = f"[{counted(runs, 'run')}]" if (runs := compared.ours.fewer_runs) else ""
    return Cell(float(value), mark=mark, bold=is_best, style=statistic.paper_style or statistic.style or display.style)


def _printed_cell(compared: ComparedValue, is_best: bool) -> Cell:
    assert compared.printed
    text = SIGNS[int(compared.printed.value)] if compared.statistic.is_sign else compared.printed.text
    return Cell(text, mark=f"({MARKS[compared.verdict]})", bold=is_best)


def legend(verdicts: Iterable[str], with_counts: bool = True) -> str:
    counts = Counter(verdicts)
    shown = (verdict for verdict in MARKS if counts[verdict])
    entries = [f"({MARKS[verdict]}) {verdict}" + (f": {counts[verdict]}" if with_counts else "") for verdict in shown]
    return f"Our value against the printed one. {'; '.join(entries)}." if entries else ""


def _notes(values: list[ComparedValue]) -> list[str]:
    notes = [legend(compared.verdict for compared in values)]
    for (verdict, why), count in Counter((c.verdict, c.why) for c in values if c.why).items():
        notes.append(f"({MARKS[verdict]}) for {counted(count, 'value')}: {why.rstrip('.')}.")
    if any(compared.ours and compared.ours.fewer_runs for compared in values):
        notes.append(
            "A value with a number of runs in square brackets is of those alone; the others have no feasible result."
        )
    return list(filter(None, notes))


def _bests(display: DisplayItem, values: list[ComparedValue]) -> set[int]:
    """Return the `id` of each value that is the best among its competitors."""
    groups = {compared.fields["problem"]: compared.ours.group for compared in values if compared.ours}
    competitors: dict[tuple[str, ...], dict[int, float]] = defaultdict(dict)
    for compared in values:
        problem, value = compared.fields["problem"], compared.shown
        competes = compared.statistic.name in display.bold and not (compared.ours and compared.ours.infeasible)
        if competes and problem in groups and isinstance(value, float | int):
            group = groups[problem]
            direction = compared.statistic.direction(group.sign if group else 1.0) or -1.0
            place = tuple(value for field, value in compared.fields.items() if field != display.bold_over)
            competitors[place][id(compared)] = -direction * float(rounded(value))
    bests = set()
    for scores in (scores for scores in competitors.values() if len(scores) > 1):
        bests |= {competitor for competitor, score in scores.items() if score == min(scores.values()) < float("inf")}
    return bests
