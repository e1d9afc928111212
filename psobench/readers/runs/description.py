"""The line that says how a table was read: its layout, the role of each column, and what was left out."""

from collections.abc import Iterable

from psobench.names import listing
from psobench.readers.layout.find import Layout
from psobench.readers.layout.row_labels import Rows, label_of
from psobench.readers.layout.vocabulary import CellStatistic, ColumnRole, is_step
from psobench.readers.runs.blocks import Block, ChosenBlocks
from psobench.readers.runs.build import TableOfRuns

_LAYOUTS = {
    "long": "a long table",
    "wide": "a wide table",
    "transposed": "a transposed table",
    "runs": "a table of runs",
}
_MOST_NAMES = 30


def describe_reading(layout: Layout, rows: Rows, choice: ChosenBlocks, table: TableOfRuns) -> str:
    columns, roles = layout.columns, layout.roles
    variables = [f"variables left out: {_listed(columns.sheet.left_out)}"] if columns.sheet.left_out else []
    if columns.sheet.reading:
        return "; ".join([f"matrices; {columns.sheet.reading}", *table.remarks, *variables])
    of_sheet = columns.sheet.name.partition(", sheet ")[2]
    parts = [_LAYOUTS[layout.name] + (f" in sheet {of_sheet}" if of_sheet else "")]
    parts += [f"{rows.named_by_headings}: from the headings"] if rows.named_by_headings else []
    for role, column in sorted(roles.labels.items(), key=lambda label: label[1]):
        further = roles.further_runs if role == "run" else []
        parts.append(f"{role.replace('_', ' ')}: {_listed(map(columns.name, [column, *further]))}")
    if "dim" in table.runs and ColumnRole.DIM not in roles.labels:
        parts.append("dim: from the headings")
    qualifiers = sorted(roles.conditions + roles.settings)
    if in_names := [column for column in qualifiers if column in rows.in_names]:
        parts.append(f"conditions, which are part of the names: {_listed(map(columns.name, in_names))}")
    if others := [column for column in qualifiers if column not in rows.in_names]:
        parts.append(f"conditions: {_listed(map(columns.name, others))}")
    parts += _of_values(layout, choice, table)
    parts += table.remarks
    if left_out := _left_out(layout, rows, choice, table):
        parts.append(f"left out: {', and '.join(left_out)}")
    return "; ".join(parts + variables)


def _listed(names: Iterable[str]) -> str:
    return listing(dict.fromkeys(names), most=_MOST_NAMES)


def _of_values(layout: Layout, choice: ChosenBlocks, table: TableOfRuns) -> list[str]:
    parts = [f"{layout.across}s: {_listed(block.field.name for block in choice.values)}"] if layout.across else []
    statistics: dict[CellStatistic, list[Block]] = {}
    for block in choice.beside:
        statistics.setdefault(block.quantity.statistic, []).append(block)
    are_means = table.runs["is_mean"].all() and choice.values[0].quantity.statistic in (
        CellStatistic.PLAIN,
        CellStatistic.MEAN,
    )
    for role, blocks in {
        "mean" if are_means else "value": choice.values,
        **{s.value: b for s, b in statistics.items()},
    }.items():
        places = [_place(layout, block) for block in blocks]
        if any(places):
            parts.append(f"{role}: {_listed(filter(None, places))}")
    if CellStatistic.DEVIATION not in statistics and table.runs["deviation"].notna().any():
        parts.append("a cell holds a mean and its deviation")
    elif layout.name == "long" and not layout.across and not table.runs["is_mean"].any():
        parts += [] if table.runs.columns.isin(["run", "seed"]).any() else ["each row is a run"]
    return parts


def _place(layout: Layout, block: Block) -> str:
    """Describe where a block stands. A column that is already named as an algorithm or a problem needs nothing."""
    column = layout.columns.name(block.field.column)
    column = "" if layout.across and block.field.quantity == (CellStatistic.PLAIN, "") else column
    return " in ".join(filter(None, [column, f"the rows {block.kind}" if block.kind else ""]))


def _left_out(layout: Layout, rows: Rows, choice: ChosenBlocks, table: TableOfRuns) -> list[str]:
    read = (*choice.values, *choice.beside)
    columns = {block.field.column for block in choice.others} - {block.field.column for block in read}
    columns.update(layout.roles.left_out)
    if "progress" in table.runs and "raw_y" in layout.columns.titles:
        columns.discard(layout.columns.titles.index("raw_y"))
    kinds = [block.kind or "without a name" for block in choice.others if block.kind not in {b.kind for b in read}]
    sheet, parts = layout.columns.sheet, []
    if columns:
        names = [layout.columns.name(column) for column in sorted(columns)]
        steps = list(filter(is_step, names))
        parts.append(_listed(f"{steps[0]} to {steps[-1]}" if steps[1:] and is_step(name) else name for name in names))
    if kinds:
        parts.append(f"the rows {_listed(kinds)}")
    if rows.left_out:
        parts.append(_listed(f"'{label_of(layout, row):.40}' in row {sheet.row_numbers[row]}" for row in rows.left_out))
    return parts
