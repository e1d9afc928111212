"""Which way a table lies, as far as its headings and names show. Where they do not, it asks."""

from psobench.errors import InputError
from psobench.names import listing, normal_name
from psobench.readers.layout import vocabulary
from psobench.readers.layout.fields import Field
from psobench.readers.layout.roles import Roles, SheetColumns
from psobench.readers.layout.vocabulary import CellStatistic, ColumnRole, look_like_algorithms, look_like_problems, word
from psobench.readers.source import LayoutName


def likely_layout(columns: SheetColumns, roles: Roles, fields: list[Field], metric: str | None) -> LayoutName:
    names = list(dict.fromkeys(field.name for field in fields if field.name))
    if {ColumnRole.ALGORITHM, ColumnRole.PROBLEM} <= roles.labels.keys() or not names:
        return "long"
    if ColumnRole.ALGORITHM in roles.labels:
        return _layout_with_algorithms(columns, roles, fields, names, metric)
    if len(names) == 1 and any(_is_a_result(field) for field in fields):
        return "long"
    label = roles.labels.get(ColumnRole.PROBLEM, column_of_names(columns, roles))
    if label is None or (ColumnRole.PROBLEM not in roles.labels and not columns.holds_names(label)):
        is_mealpys = columns.sheet.stem.endswith("_best_fit")
        return "runs" if is_mealpys or look_like_problems(names) else "wide"
    rows = list(dict.fromkeys(columns.cells(label)))
    if look_like_problems(rows) or look_like_algorithms(names) or ColumnRole.PROBLEM in roles.given:
        return "wide"
    if look_like_problems(names) and (look_like_algorithms(rows) or ColumnRole.PROBLEM not in roles.labels):
        return "transposed"
    if look_like_problems(names) or (look_like_algorithms(rows) and len(rows) > 1):
        raise _either_way(columns, names, rows)
    return "wide"


def _either_way(columns: SheetColumns, names: list[str], rows: list[str]) -> InputError:
    return InputError(
        f"{columns.sheet.name} can be read in two ways. Give layout=wide if the algorithms are "
        f"{listing(names, most=4)}, or layout=transposed if they are {listing(rows, most=4)}"
    )


def _is_a_result(field: Field) -> bool:
    statistic, measure = field.quantity
    if field.name or vocabulary.squashed(measure) in vocabulary.EFFORTS:
        return False
    return statistic in (CellStatistic.MEAN, CellStatistic.PLAIN) or (statistic is CellStatistic.BEST and bool(measure))


def _layout_with_algorithms(
    columns: SheetColumns, roles: Roles, fields: list[Field], names: list[str], metric: str | None
) -> LayoutName:
    """Return the layout of a table with a column headed Algorithm and none headed Problem.

    Papers also put that word before a row of algorithms.
    """
    rows = list(dict.fromkeys(columns.cells(roles.labels[ColumnRole.ALGORITHM])))
    if look_like_problems(names):
        return "transposed"
    may_head_a_row = ColumnRole.ALGORITHM not in roles.given and len(names) > 1 and not look_like_algorithms(rows)
    if may_head_a_row and (look_like_problems(rows) or look_like_algorithms(names)):
        return "wide"
    is_chosen = metric is not None and normal_name(metric) in map(normal_name, [*names, *columns.titles])
    has_problems = column_of_names(columns, roles, words_only=True) is not None
    if len(names) == 1 or is_chosen or has_problems or any(_is_a_result(field) for field in fields):
        return "long"
    if all(field.quantity.measure for field in fields) or ColumnRole.INDICATOR in roles.labels:
        return "transposed"
    raise InputError(
        f"{columns.sheet.name} can be read in two ways. If {listing(names, most=4)} are problems, give "
        "layout=transposed; if they are measures, choose one with metric=; if they are algorithms, give layout=wide"
    )


def column_of_names(columns: SheetColumns, roles: Roles, words_only: bool = False) -> int | None:
    """Return the column before the results that tells most rows apart, and is not known to be something else."""
    ignored = roles.given.get(ColumnRole.IGNORE, [])
    leading = [column for column in roles.left_out if column < roles.values[0] and column not in ignored]
    leading = [column for column in sorted(leading) if word(columns.titles[column]) not in vocabulary.REFERENCES]
    worded = [column for column in leading if columns.holds_names(column)]
    return max(worded or ([] if words_only else leading), key=lambda c: len(set(columns.cells(c))), default=None)
