"""The numbers that a paper prints, under the names of our fields."""

from dataclasses import replace

from psobench.errors import InputError
from psobench.names import listing, normal_name
from psobench.readers.cells.numbers import NumberReader
from psobench.readers.cells.sheets import Sheet
from psobench.replication.fields import ALL, Fields
from psobench.replication.paper import DisplayItem, Paper, PrintedValue

_COLUMNS = ("table", "algorithm", "problem", "statistic", "value")


def read_printed(paper: Paper) -> list[PrintedValue]:
    """Read a paper's printed values.

    `setting` holds `field=value` pairs joined by `;`. A bare word starts the problem's name, or names a set.
    """
    return [value for sheet in paper.published for value in _read_sheet(paper, sheet)]


def _read_sheet(paper: Paper, sheet: Sheet) -> list[PrintedValue]:
    titles = [normal_name(title) for title in sheet.rows[0]]
    if missing := [name for name in _COLUMNS if name not in titles]:
        raise InputError(f"{sheet.name} needs the columns {listing(missing)}")
    numbers, found = NumberReader(sheet, 1, [titles.index("value")]), []
    for row in range(1, len(sheet.rows)):
        cells = dict(zip(titles, map(str, sheet.rows[row]), strict=True))
        value = numbers.value(row, titles.index("value"))
        found.append(PrintedValue(cells["table"], _fields(paper, cells), value, cells["value"]))
    return found


def _fields(paper: Paper, cells: dict[str, str]) -> Fields:
    def ours(name: str) -> str:
        return paper.aliases.get(normal_name(name), name)

    stated = [name for name in ("algorithm", "problem", "dim", "statistic") if cells.get(name)]
    fields = {name: normal_name(ours(cells[name])) for name in stated}
    for part in filter(None, cells.get("setting", "").split(";")):
        key, has_value, value = part.strip().partition("=")
        name, is_pair, aliased_value = ours(key).partition("=")
        if is_pair:  # the alias is a field with its value
            fields |= {name: aliased_value} | ({"value": value} if has_value else {})
        elif has_value:
            fields[name] = ours(value)
        elif fields.get("problem") == ALL:
            fields["set"] = key
        else:
            fields["problem"] = f"{key}_{fields.get('problem')}"
    return fields


def under_our_names(display: DisplayItem, printed: PrintedValue) -> PrintedValue:
    """Rename a printed value's statistic.

    `printed_as` maps a printed label to our statistic, or to our indicator: then igd_std is that one's std.
    """
    fields = dict(printed.fields)
    label, _, rest = fields["statistic"].partition("_")
    if display.printed_as.get(label) in display.metrics:
        usual = "bks" if fields["algorithm"] == "reference" else "mean"
        fields |= {"metric": display.printed_as[label], "statistic": rest or usual}
    else:
        fields["statistic"] = display.printed_as.get(fields["statistic"], fields["statistic"])
    return replace(printed, fields=fields)
