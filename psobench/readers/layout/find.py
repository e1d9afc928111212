"""The layout of a table of results: what its rows are, and what its columns."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from psobench.documents.model import Advised
from psobench.errors import InputError
from psobench.names import listing
from psobench.readers.cells.numbers import NumberReader, is_number
from psobench.readers.cells.sheets import Sheet
from psobench.readers.layout import vocabulary
from psobench.readers.layout.fields import Field, combined, read_fields
from psobench.readers.layout.headers import read_header
from psobench.readers.layout.orientation import column_of_names, likely_layout
from psobench.readers.layout.roles import GivenRoles, Roles, SheetColumns, find_roles
from psobench.readers.layout.vocabulary import (
    CellStatistic,
    ColumnRole,
    Quantity,
    look_like_algorithms,
    look_like_problems,
    word,
)
from psobench.readers.source import LayoutName

_MOST_COLUMNS = 2000
_ROWS_TO_JUDGE, _MOST_SETBACKS = 20, 0.25


@dataclass
class Layout:
    name: LayoutName
    columns: SheetColumns
    roles: Roles
    fields: list[Field]
    across: ColumnRole | None  # what the fields' names are: algorithm, problem or run
    rows_are_runs: bool = False
    is_a_guess: bool = False  # nothing shows whether its rows are problems or runs
    notes: list[str] = field(default_factory=list)


def find_layout(sheet: Sheet, wanted: LayoutName | None, given: GivenRoles, metric: str | None) -> Layout:
    if len(sheet.rows[0]) > _MOST_COLUMNS:
        raise InputError(f"{sheet.name} has {len(sheet.rows[0]):,} columns; the limit for results is {_MOST_COLUMNS:,}")
    columns = SheetColumns(sheet, read_header(sheet))
    roles = find_roles(columns, given)
    _free_counts(columns, roles, metric)
    if {"data_id", "raw_y"} <= set(columns.titles) and ColumnRole.ALGORITHM not in roles.labels and not given:
        raise InputError(f"{sheet.name} names no algorithms. Load it in iohinspector with include_meta_data=True")
    fields = _with_last_step(columns, roles, _fields(columns, roles))
    if wanted in (None, "long") and (by_runs := _with_a_column_a_run(columns, roles, fields)):
        return by_runs
    name = wanted or _implied_by(roles) or likely_layout(columns, roles, fields, metric)
    if name == "long":
        return _long(columns, roles, fields)
    layout = _with_names_across(name, columns, roles, fields)
    if name == "wide" and not (given or wanted or roles.labels or roles.conditions):
        _note_unnamed_rows(layout)
    return layout


def _fields(columns: SheetColumns, roles: Roles) -> list[Field]:
    """Return what each column of results holds. One that `columns=` lists as a name is a name, whatever it says."""
    if not roles.values:
        raise InputError(
            f"{columns.sheet.name} needs columns algorithm, problem and value, or a column for each algorithm"
        )
    listed = [*roles.given.get(ColumnRole.ALGORITHMS, ()), *roles.given.get(ColumnRole.PROBLEMS, ())]
    fields = read_fields(columns, roles.values)
    fields = [Field(f.column, columns.name(f.column)) if f.column in listed and not f.name else f for f in fields]
    corner = word(columns.titles[0])
    if all(is_number(field.name) for field in fields) and corner and corner not in vocabulary.ROLES:
        place = columns.sheet.place(columns.header.row, roles.values[0])
        raise InputError(f"{place}: the first row must name the algorithms, but holds numbers")
    return fields


def _with_last_step(columns: SheetColumns, roles: Roles, fields: list[Field]) -> list[Field]:
    """Of columns such as Iter1 to Iter500, keep only the last, which holds the result."""
    steps = [field for field in fields if vocabulary.is_step(field.name)]
    if len(steps) < 2 or ColumnRole.VALUE in roles.given:
        return fields
    numbers = NumberReader(columns.sheet, columns.header.first_data_row, [field.column for field in steps])
    rows = range(columns.header.first_data_row, len(columns.sheet.rows))[:_ROWS_TO_JUDGE]
    rows_of_numbers = (row for row in rows if is_number(columns.sheet.rows[row][steps[0].column]))
    changes = np.diff([[numbers.value(row, field.column) for field in steps] for row in rows_of_numbers] or [[]])
    rises, falls = np.sum(changes > 0), np.sum(changes < 0)
    if min(rises, falls) > _MOST_SETBACKS * (rises + falls):
        raise InputError(
            f"{columns.sheet.name}: the values rise and fall from {steps[0].name} to {steps[-1].name}, so these may be "
            "runs and not steps. Head them Run1, Run2 and so on if they are, or give "
            f"columns={{value:{steps[-1].name}}}"
        )
    last = max(steps, key=lambda field: int(re.sub(r"\D", "", field.name)))
    roles.left_out += [field.column for field in steps if field is not last]
    return [
        replace(field, name="") if field is last else field for field in fields if field is last or field not in steps
    ]


def _with_names_across(name: LayoutName, columns: SheetColumns, roles: Roles, fields: list[Field]) -> Layout:
    """Return the layout of a table that has a column for each algorithm or for each problem."""
    roles.left_out += [field.column for field in fields if not field.name]
    if not (fields := [field for field in fields if field.name]):
        raise InputError(
            f"{columns.sheet.name} is not layout={name}: its headings are statistics or measures, not names. Try "
            "layout=long"
        )
    of_algorithms = name == "wide"
    if name == "runs":
        of_algorithms = ColumnRole.PROBLEM in roles.labels or ColumnRole.ALGORITHMS in roles.given
    across = ColumnRole.ALGORITHM if of_algorithms else ColumnRole.PROBLEM
    layout = Layout(name, columns, roles, fields, across, rows_are_runs=name == "runs")
    if not layout.rows_are_runs:
        _name_rows(layout, ColumnRole.PROBLEM if of_algorithms else ColumnRole.ALGORITHM)
    return layout


def _free_counts(columns: SheetColumns, roles: Roles, metric: str | None) -> None:
    """Take a column of counts for the result itself if it is asked for, or if there is no other."""
    measures = [vocabulary.squashed(vocabulary.quantity_in(columns.titles[c]).measure) for c in roles.values]
    if ColumnRole.ALGORITHM in roles.labels and vocabulary.EFFORTS.issuperset(measures):  # whole numbers under f or obj
        freed = [column for column in roles.conditions if vocabulary.is_quantity(columns.titles[column])]
        roles.conditions = [column for column in roles.conditions if column not in freed]
        roles.values = sorted(roles.values + freed)
    for role in (
        ColumnRole.EVALUATIONS,
        ColumnRole.SUCCESS_EVALUATIONS,
        ColumnRole.STEP,
        ColumnRole.VIOLATION,
        ColumnRole.RUNS,
    ):
        if role not in roles.labels or role in roles.given:
            continue
        if not roles.values or word(metric or "") == word(columns.titles[roles.labels[role]]):
            roles.values = sorted([*roles.values, roles.labels.pop(role)])


def _implied_by(roles: Roles) -> LayoutName | None:
    if ColumnRole.VALUE in roles.given:
        return "long"
    if ColumnRole.ALGORITHMS in roles.given:
        return "wide"
    if ColumnRole.PROBLEMS in roles.given:
        return "transposed" if ColumnRole.ALGORITHM in roles.labels else "runs"
    return None


def _with_a_column_a_run(columns: SheetColumns, roles: Roles, fields: list[Field]) -> Layout | None:
    has_both = {ColumnRole.ALGORITHM, ColumnRole.PROBLEM} <= roles.labels.keys()
    runs = [
        replace(field, name=number)
        for field in fields
        if (number := vocabulary.run_in(field.name) or (field.name if has_both and field.name.isdecimal() else None))
    ]
    bare = [int(field.name) for field in fields if field.name.isdecimal()]  # these may be dimensions or budgets
    if len(runs) < 2 or ColumnRole.VALUE in roles.given or any(after - before != 1 for before, after in pairwise(bare)):
        return None
    if not roles.labels.keys() & {ColumnRole.ALGORITHM, ColumnRole.PROBLEM} and not _take_names(
        columns, roles, ColumnRole.PROBLEM
    ):
        raise InputError(
            f"{columns.sheet.name} has a column for each run, but names no algorithm or problem, like the convergence "
            "of one algorithm. Give the final results, which mealpy keeps in the folder best_fit"
        )
    roles.left_out += sorted(set(roles.values) - {field.column for field in runs})
    return Layout("long", columns, roles, runs, ColumnRole.RUN)


def _take_names(columns: SheetColumns, roles: Roles, role: ColumnRole, words_only: bool = False) -> bool:
    if (column := column_of_names(columns, roles, words_only)) is not None:
        roles.left_out.remove(column)
        roles.labels[role] = column
    return column is not None


def _name_rows(layout: Layout, role: ColumnRole) -> None:
    columns, roles = layout.columns, layout.roles
    other = ColumnRole.ALGORITHM if role == ColumnRole.PROBLEM else ColumnRole.PROBLEM
    if other in roles.labels:
        if role in roles.labels:
            raise InputError(
                f"{columns.sheet.name} is not layout={layout.name}: it has a column of algorithms and one of problems. "
                "columns={ignore:...} leaves one out"
            )
        roles.labels[role] = roles.labels.pop(other)
    if role in roles.labels or (role == ColumnRole.PROBLEM and ColumnRole.PROBLEM in roles.given):
        return
    is_counted = bool(roles.labels.keys() & {ColumnRole.RUN, ColumnRole.SEED, ColumnRole.STEP} or roles.conditions)
    leading = sorted(
        set(range(layout.fields[0].column)) & set(roles.left_out) - set(roles.given.get(ColumnRole.IGNORE, ()))
    )
    if (
        role == ColumnRole.PROBLEM
        and ColumnRole.ALGORITHMS in roles.given
        and not any(map(columns.holds_names, leading))
    ):
        roles.left_out = [column for column in roles.left_out if column not in leading]
        roles.conditions += leading
        return
    if _take_names(columns, roles, role, words_only=is_counted):
        return
    first = layout.fields[0].column
    if role == ColumnRole.PROBLEM and not is_counted and len(layout.fields) > 1 and columns.numbers_rows(first):
        if ColumnRole.ALGORITHMS not in roles.given:
            roles.labels[role] = layout.fields.pop(0).column
    elif role == ColumnRole.ALGORITHM:
        raise InputError(
            f"{columns.sheet.name} has no column that names the algorithms; give columns={{algorithm:...}}"
        )


def _long(columns: SheetColumns, roles: Roles, fields: list[Field]) -> Layout:
    """Return the layout of a table with a row for each result. Every heading is then a quantity, known or not."""
    for role in (ColumnRole.ALGORITHM, ColumnRole.PROBLEM):
        if role not in roles.labels and role not in roles.given:
            _take_unheaded(columns, roles, role)
    named = [
        Field(f.column, "", combined(vocabulary.quantity_in(f.name), f.quantity) if f.name else f.quantity, f.dim)
        for f in fields
    ]
    for place, found in enumerate(fields):
        if vocabulary.is_dimension(found.name):
            named[place] = Field(found.column, "", found.quantity, vocabulary.dimension_in(found.name))
    if ColumnRole.VALUE in roles.given:
        named = _as_given(named, roles)
    elif ColumnRole.DEVIATION in roles.given:
        named = [Field(f.column, "", Quantity(CellStatistic.DEVIATION)) if _is_given(f, roles) else f for f in named]
    return Layout("long", columns, roles, named, None, rows_are_runs=True)


def _is_given(field: Field, roles: Roles) -> bool:
    return field.column in roles.given.get(ColumnRole.DEVIATION, ())


def _take_unheaded(columns: SheetColumns, roles: Roles, role: ColumnRole) -> None:
    """Give a role that no column has to a column of words under an unknown heading."""
    if (column := column_of_names(columns, roles, words_only=True)) is None:
        return
    names = list(dict.fromkeys(columns.cells(column)))
    other = ColumnRole.PROBLEM if role == ColumnRole.ALGORITHM else ColumnRole.ALGORITHM
    if other in roles.labels:
        cells = zip(columns.cells(roles.labels[other]), columns.cells(column), strict=False)
        fits = len(set(cells)) > len(set(columns.cells(roles.labels[other])))  # or else it describes the other
    elif role == ColumnRole.ALGORITHM:
        fits = not look_like_problems(names)
        if fits and not look_like_algorithms(names):
            name = columns.titles[column] or columns.sheet.letters(column)
            raise InputError(
                f"{columns.sheet.name} does not say what {listing(names, most=4)} are. "
                f"Give columns={{algorithm:{name}}} or columns={{problem:{name}}}"
            )
    else:
        fits = True
    if fits:
        _take_names(columns, roles, role, words_only=True)


def _as_given(fields: list[Field], roles: Roles) -> list[Field]:
    [value] = [field for field in fields if field.column in roles.given[ColumnRole.VALUE]]
    measure, is_mean = value.quantity.measure, value.quantity.statistic is CellStatistic.MEAN
    kept = [value if is_mean else Field(value.column, "", Quantity(measure=measure))]
    for other in fields:
        is_its_own = is_mean and other.quantity in {Quantity(CellStatistic.DEVIATION, name) for name in (measure, "")}
        if _is_given(other, roles) or (is_its_own and ColumnRole.DEVIATION not in roles.given and len(kept) == 1):
            kept.append(Field(other.column, "", Quantity(CellStatistic.DEVIATION, measure)))
        elif other is not value:
            roles.left_out.append(other.column)
    return kept


def _note_unnamed_rows(layout: Layout) -> None:
    names = [field.name for field in layout.fields]
    layout.is_a_guess = not look_like_algorithms(names)
    of_one = "of one algorithm, give layout=runs; if " if layout.is_a_guess else ""
    note = (
        f"{layout.columns.sheet.name} does not name its rows, so each counts as a problem. If they are runs {of_one}on "
        f"one problem, give layout=runs columns={{algorithms:{','.join(names[:3])}{',...' if len(names) > 3 else ''}}}."
    )
    layout.notes.append(Advised("", note))
