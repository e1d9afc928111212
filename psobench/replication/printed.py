"""The numbers that a paper prints, under the names of our fields."""

from dataclasses import dataclass, replace
from decimal import Decimal, InvalidOperation

from psobench.errors import InputError
from psobench.names import listing, normal_name
from psobench.replication.facts import ALL
from psobench.replication.paper import Exhibit, Paper
from psobench.tabular.numbers import NumberReader

_COLUMNS = ("table", "algorithm", "problem", "statistic", "value")


@dataclass(frozen=True)
class Printed:
    table: str
    fields: dict[str, str]  # with "statistic"
    value: float
    text: str

    @property
    def last_digit(self) -> float:
        """The unit of the last digit printed. A printed 0 is taken as exact."""
        try:
            exponent = Decimal(self.text.replace(",", ".")).as_tuple().exponent
        except InvalidOperation:
            return 0.0
        return 10.0**exponent if self.value and isinstance(exponent, int) else 0.0


def read_printed(paper: Paper) -> list[Printed]:
    """`setting` holds `field=value` pairs joined by `;`. A bare word starts the problem's name, or names a set."""
    if not (sheet := paper.published):
        return []
    titles = [normal_name(title) for title in sheet.rows[0]]
    if missing := [name for name in _COLUMNS if name not in titles]:
        raise InputError(f"{sheet.name} needs the columns {listing(missing)}")
    numbers, found = NumberReader(sheet, 1, [titles.index("value")]), []

    def ours(name: str) -> str:
        return paper.aliases.get(normal_name(name), name)

    for row in range(1, len(sheet.rows)):
        cells = dict(zip(titles, map(str, sheet.rows[row]), strict=True))
        fields = {
            name: normal_name(ours(cells[name]))
            for name in ("algorithm", "problem", "dim", "statistic")
            if cells.get(name)
        }
        for part in filter(None, cells.get("setting", "").split(";")):
            key, equals, value = part.strip().partition("=")
            if "=" in ours(key):
                fields.update([ours(key).partition("=")[::2], *[("value", value)] * bool(equals)])
            elif equals:
                fields[ours(key)] = ours(value)
            elif fields.get("problem") == ALL:
                fields["set"] = key
            else:
                fields["problem"] = f"{key}_{fields.get('problem')}"
        found.append(Printed(cells["table"], fields, numbers.value(row, titles.index("value")), cells["value"]))
    return found


def under_our_names(exhibit: Exhibit, printed: Printed) -> Printed:
    """`printed_as` maps a printed label to our statistic, or to our indicator: then igd_std is that one's std."""
    fields = dict(printed.fields)
    label, _, rest = fields["statistic"].partition("_")
    if exhibit.printed_as.get(label) in exhibit.metrics:
        usual = "bks" if fields["algorithm"] == "reference" else "mean"
        fields |= {"metric": exhibit.printed_as[label], "statistic": rest or usual}
    else:
        fields["statistic"] = exhibit.printed_as.get(fields["statistic"], fields["statistic"])
    return replace(printed, fields=fields)
