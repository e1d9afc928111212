"""Which columns label a row, which describe it and which hold results."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from psobench.errors import InputError
from psobench.names import choose, normal_name
from psobench.readers.cells.numbers import is_missing, is_number, stands_for_no_result
from psobench.readers.cells.sheets import Sheet
from psobench.readers.layout import vocabulary
from psobench.readers.layout.headers import Header, text_of
from psobench.readers.layout.vocabulary import ROLES, CellStatistic, ColumnRole, is_quantity, squashed, word

GivenRoles = Mapping[str, str | Sequence[str]]  # what `columns=` says: for each role, one column or several

_CELLS_TO_JUDGE = 200
_OF_VALUES = (ColumnRole.VALUE, ColumnRole.DEVIATION, ColumnRole.ALGORITHMS, ColumnRole.PROBLEMS)
_OF_ONE_COLUMN = "value deviation seed dim budget suite runs indicator step".split()
_OF_SEVERAL_COLUMNS = "algorithms problems algorithm problem run condition params ignore".split()
_GIVEN_ROLES = (*_OF_ONE_COLUMN, *_OF_SEVERAL_COLUMNS)
_PREFERENCE = {name: place for place, name in enumerate(ROLES)}
_ONLY_BESIDE_VALUES = ("floor", "success_evaluations", "evaluations", "runs")
_OF_ANY_TABLE = (CellStatistic.MEAN, CellStatistic.MEDIAN, CellStatistic.DEVIATION)
_MARKS_OF_IOH = {"dataid", "functionid", "fid", "funcid"}


@dataclass
class Roles:
    """The role of each column. Columns are given by their place in the sheet."""

    labels: dict[ColumnRole, int] = field(default_factory=dict)
    further_runs: list[int] = field(default_factory=list)  # such as the fold beside the repetition
    conditions: list[int] = field(default_factory=list)
    settings: list[int] = field(default_factory=list)
    left_out: list[int] = field(default_factory=list)
    values: list[int] = field(default_factory=list)
    given: dict[ColumnRole, list[int]] = field(default_factory=dict)  # by `columns=`

    def assign(self, column: int, role: ColumnRole) -> None:
        """Give a column a role. A second column with one role refines the first."""
        if role is ColumnRole.INDICATOR and role in self.labels:
            role = ColumnRole.STATISTIC
        describes = role in (ColumnRole.CONDITION, ColumnRole.SETTING, ColumnRole.IGNORE)
        if not describes and role not in self.labels:
            self.labels[role] = column
        elif role in (ColumnRole.CONDITION, ColumnRole.PROBLEM):
            self.conditions.append(column)
        elif role in (ColumnRole.SETTING, ColumnRole.ALGORITHM):
            self.settings.append(column)
        elif role is ColumnRole.RUN:
            self.further_runs.append(column)
        else:
            self.left_out.append(column)


class SheetColumns:
    """A sheet's columns, judged by their headings and their first cells."""

    def __init__(self, sheet: Sheet, header: Header) -> None:
        self.sheet, self.header, self.titles = sheet, header, header.titles
        self._cells: dict[int, list[str]] = {}

    def name(self, column: int) -> str:
        """Return a column's heading, with those that span it from above."""
        *upper, lowest = self.header.levels
        is_spanned = bool(lowest[column]) and word(lowest[column]) not in ROLES
        above = [next(filter(None, level[column:0:-1]), "") if is_spanned else level[column] for level in upper]
        return " ".join(dict.fromkeys(filter(None, [*above, lowest[column]]))) or f"column {self.sheet.letters(column)}"

    def cells(self, column: int) -> list[str]:
        """Return the first cells of a column that are not missing."""
        if column not in self._cells:
            found = self._cells[column] = []
            for row in range(self.header.first_data_row, len(self.sheet.rows)):
                cell = self.sheet.rows[row][column]
                if cell != "" and not is_missing(cell) and cell != self.titles[column] and not self.heads_a_block(row):
                    found.append(text_of(cell))
                    if len(found) == _CELLS_TO_JUDGE:
                        break
        return self._cells[column]

    def heads_a_block(self, row: int) -> bool:
        """Return whether a row is a title above a repetition of the header."""
        rows = self.sheet.rows
        return rows[row + 1 : row + 2] == [rows[self.header.row]] and rows[row].count("") == len(rows[row]) - 1

    def holds_names(self, column: int) -> bool:
        return 2 * sum(map(is_number, self.cells(column))) < len(self.cells(column))

    def holds_labels(self, column: int) -> bool:
        return self.holds_names(column) or self.holds_counts(column)

    def holds_no_number(self, column: int) -> bool:
        """Return whether a column holds words and no number.

        An algorithm without results has an empty column instead.
        """
        cells = self.sheet.rows.column(column)[self.header.first_data_row :]
        return bool(self.cells(column)) and not any(map(is_number, cells))

    def holds_counts(self, column: int) -> bool:
        numbers = [cell for cell in self.cells(column) if is_number(cell)]
        return bool(numbers) and all(map(_is_count, numbers))

    def holds_quantities(self, column: int) -> bool:
        """Return whether a column names statistics or measures, such as Mean and Std, and not a status or a sense such
        as `min`.
        """
        names = set(self.cells(column))
        known = [vocabulary.quantity_in(name) for name in names if len(name) > 2 or name.lower() in ("hv", "sd")]
        known = [found for found in known if squashed(found.measure) in vocabulary.MEASURES]
        directed = (vocabulary.HIGHER | vocabulary.LOWER) - vocabulary.ERRORS - vocabulary.EFFORTS
        is_sure = any(found.statistic in _OF_ANY_TABLE or squashed(found.measure) in directed for found in known)
        return is_sure and 2 * len(known) >= len(names) and (len(known) > 1 or len(names) == 1)

    def numbers_rows(self, column: int) -> bool:
        numbers = [cell.removesuffix(".0") for cell in self.cells(column) if is_number(cell)]
        return bool(numbers) and numbers == [str(number + 1) for number in range(len(numbers))]

    def called(self, name: str) -> int:
        """Return the column with this heading, or else with this letter."""
        names = {self.name(column): column for column in reversed(range(len(self.titles)))}
        names |= {title: self.titles.index(title) for title in self.titles if title and title not in names}
        letters = {self.sheet.letters(column): column for column in range(len(self.titles))}
        if name in letters and normal_name(name) not in map(normal_name, names):
            return letters[name]
        return names[choose(name, sorted(names, key=names.__getitem__), f"column of {self.sheet.name}:")]


def _is_count(text: str) -> bool:
    if re.fullmatch(r"\d(\.\d+)?[eE]\+?0?[0-2]", text):
        return float(text).is_integer()
    return bool(re.fullmatch(r"\d+(\.0+)?|[1-9]\d{0,2}([, ]000)+", text))


def find_roles(columns: SheetColumns, given: GivenRoles) -> Roles:
    roles = Roles()
    taken = _assign_given(columns, given, roles)
    free = [column for column in range(len(columns.titles)) if column not in taken]
    free = _assign_by_heading(columns, free, roles)
    free = _assign_by_content(columns, free, roles)
    if listed := roles.given.get(ColumnRole.ALGORITHMS) or roles.given.get(ColumnRole.PROBLEMS):
        free = [*listed, *(column for column in free if _belongs_to_one_of(columns, column, listed, roles))]
    roles.values = sorted({*free, *roles.given.get(ColumnRole.VALUE, ()), *roles.given.get(ColumnRole.DEVIATION, ())})
    return roles


def _belongs_to_one_of(columns: SheetColumns, column: int, listed: list[int], roles: Roles) -> bool:
    """Return whether a column is the standard deviation of a listed algorithm. If not, mark it as left out."""
    title = columns.titles[column]
    is_deviation = vocabulary.quantity_in(title).statistic is CellStatistic.DEVIATION
    if is_deviation and (column - 1 in listed or any(columns.titles[other] in title for other in listed)):
        return True
    roles.left_out.append(column)
    return False


def _assign_given(columns: SheetColumns, given: GivenRoles, roles: Roles) -> set[int]:
    """Give the columns the roles that `columns=` names, and return those columns."""
    taken: set[int] = set()
    for typed, names in given.items():
        role = ColumnRole(choose(typed, _GIVEN_ROLES, "role in columns=:"))
        found = [columns.called(str(name)) for name in ([names] if isinstance(names, str) else names)]
        if twice := taken.intersection(found):
            raise InputError(f"columns= gives {columns.name(min(twice))} two roles; give it one")
        taken.update(found)
        if role is ColumnRole.ALGORITHM and len(found) > 1 and not any(map(columns.holds_names, found)):
            role = ColumnRole.ALGORITHMS
        if len(found) > 1 and role not in _OF_SEVERAL_COLUMNS:
            raise InputError(f"columns= takes one column for {role}, not {len(found)}")
        roles.given[role] = found
        if role is ColumnRole.PROBLEM and len(found) > 1 and not columns.holds_names(found[0]):
            role = ColumnRole.CONDITION
        for column in () if role in _OF_VALUES else found:
            roles.assign(column, ColumnRole.SETTING if role is ColumnRole.PARAMS else role)
    return taken


def _assign_by_heading(columns: SheetColumns, free: list[int], roles: Roles) -> list[int]:
    """Give out the roles that the headings name, and return the columns that are left."""
    words = {column: word(columns.titles[column]) for column in free}
    headed = (_role(columns, column, is_long=False) for column in free)
    is_long = ColumnRole.ALGORITHM in roles.labels or ColumnRole.ALGORITHM in headed
    found: dict[int, ColumnRole] = {}
    rest: list[int] = []
    for column in free:
        role = _role(columns, column, is_long)
        before = [columns.titles[other] for other in rest if words[other] and not columns.holds_names(other)]
        if role and not (before and _continues_names(words[column], role, before, is_long)):
            found[column] = role
        else:
            rest.append(column)
    for column in sorted(found, key=lambda column: _PREFERENCE.get(words[column], 0)):
        role = found[column]
        if words[column] == "instance" and _MARKS_OF_IOH.intersection(words.values()):
            role = ColumnRole.RUN  # IOHprofiler's instances are the runs of one function
        if role is ColumnRole.EVALUATIONS and not is_long and ColumnRole.RUN not in found.values():
            role = ColumnRole.BUDGET if ColumnRole.PROBLEM in found.values() else ColumnRole.STEP
        roles.assign(column, role)
    return rest


def _continues_names(name: str, role: ColumnRole, before: list[str], is_long: bool) -> bool:
    """Return whether a heading is one more name, as D is after A, B and C, and Step is after Sphere."""
    if len(name) == 1:
        return not is_long and (name == "f" or any(len(title) == 1 for title in before))
    return role in (ColumnRole.STEP, ColumnRole.CONDITION) and vocabulary.look_like_problems(before)


def _role(columns: SheetColumns, column: int, is_long: bool) -> ColumnRole | None:
    """Return the role that a column's heading names, if its cells bear that out."""
    title = columns.titles[column]
    name, is_label = word(title), columns.holds_labels(column)
    if name in vocabulary.REFERENCES or title.lower().replace(" ", "") in ("f*", "f(x*)"):
        return ColumnRole.IGNORE
    if name in vocabulary.CONDITIONS and (is_label or (len(name) > 1 and not is_quantity(title))):
        return ColumnRole.CONDITION
    if name in vocabulary.SETTINGS and (is_long or is_label):
        return ColumnRole.SETTING
    return _checked_label(columns, column, ROLES[name], is_long) if name in ROLES else None


def _checked_label(columns: SheetColumns, column: int, role: ColumnRole, is_long: bool) -> ColumnRole | None:
    title = columns.titles[column]
    name, is_label, has_counts = word(title), columns.holds_labels(column), columns.holds_counts(column)
    could_head_results = len(name) == 1 or is_quantity(title) or name in ("fe", "model", "heuristic")
    match role:
        case ColumnRole.STEP if not (has_counts and len(set(columns.cells(column))) > 1):
            return None if name == "step" else ColumnRole.IGNORE
        case ColumnRole.INDICATOR:
            return role if columns.holds_names(column) else None
        case _ if role in _ONLY_BESIDE_VALUES and not (is_long or has_counts):
            return None
        case _ if could_head_results and not is_label:
            return role if role is ColumnRole.EVALUATIONS else None
        case ColumnRole.FAILED if not {"higher_is_better", "measure"} <= set(columns.titles):  # only in an export
            return ColumnRole.IGNORE
        case ColumnRole.ALGORITHM if column and not is_label:  # an algorithm that is called Solver
            return None
    return role


def _assign_by_content(columns: SheetColumns, free: list[int], roles: Roles) -> list[int]:
    """Give out the roles that the cells show, and return the columns that hold results."""
    rest: list[int] = []
    for column in free:
        if columns.holds_quantities(column) and not rest and ColumnRole.STATISTIC not in roles.labels:
            roles.assign(column, ColumnRole.INDICATOR)
        elif _describes(columns, column, leads=not rest):
            roles.left_out.append(column)
        else:
            rest.append(column)
    return rest


def _describes(columns: SheetColumns, column: int, leads: bool) -> bool:
    name = word(columns.titles[column])
    if not columns.cells(column) and not any(level[column] for level in columns.header.levels):  # only dashes
        return True
    if re.search(r"\w (vs\.?|versus) \w", columns.name(column), re.IGNORECASE):  # a test of two algorithms
        return True
    if not leads:
        return columns.holds_no_number(column)
    if name in vocabulary.NUMBERINGS:
        return not is_quantity(columns.titles[column]) and (columns.holds_counts(column) or columns.holds_names(column))
    cells = columns.cells(column)
    failed_often = any(map(is_number, cells)) and all(is_number(cell) or stands_for_no_result(cell) for cell in cells)
    return columns.holds_names(column) and not (failed_often and column > 0)
