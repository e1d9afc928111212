"""Finding a sheet's header, and what each of its columns is."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from psobench.errors import InputError
from psobench.names import choose, listing
from psobench.tabular.numbers import is_missing, is_number
from psobench.tabular.sheets import Sheet

_ROWS_TO_SEARCH = 50
_WORDS = {
    "algorithm": "algorithm algorithms algo alg method optimizer optimiser solver classifier algorithmname algid",
    "problem": "problem problems function functions func fun fn f fid funcid dataset datasets benchmark instance "
    "problemname functionname functionid testfunction",
    "run": "run runid runno runnumber trial rep repeat repetition replicate",
    "seed": "seed",
    "dim": "dim dims dimension dimensions d",
    "budget": "budget maxfes maxevals maxevaluations",
    "suite": "suite",
    "params": "params parameters",
    "size": "runs nruns",
    "statistic": "statistic statistics stat stats metric measure",
    "higher_is_better": "higherisbetter",
    "feasible": "feasible",
    "violation": "violation meanviolation constraintviolation",
}
_ROLES = {word: role for role, words in _WORDS.items() for word in words.split()}
STATISTICS = dict.fromkeys(("mean", "avg", "average", "emean"), "mean")
STATISTICS |= dict.fromkeys(("std", "sd", "stdev", "stddev", "deviation", "standarddeviation"), "deviation")
STATISTICS |= dict.fromkeys(("best", "worst", "median", "min", "max", "rank", "time", "mark", "h"), "other")
_SURE_VALUES = ("value", "error")
_LIKELY_VALUES = (
    "result",
    "fitness",
    "best",
    "bestfitness",
    "score",
    "accuracy",
    "mean",
    "meanerror",
    "cost",
    "objective",
)


@dataclass
class Series:
    """The columns that hold one algorithm's numbers, or in a long table everyone's."""

    name: str
    value: int
    deviation: int | None = None


@dataclass
class Header:
    row: int
    first_data_row: int
    roles: dict[str, int] = field(default_factory=dict)
    series: list[Series] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)


def word(cell: Any) -> str:
    """A heading without its case, spaces, punctuation and unit."""
    return re.sub(r"[\W_]", "", re.sub(r"\s[(\[].*[)\]]$", "", str(cell)).lower())


def find_header_row(sheet: Sheet) -> int:
    """The first row that is about as full as most rows, which passes over titles."""
    start = sheet.rows[:_ROWS_TO_SEARCH]
    for number, row in enumerate(start):
        if {"algorithm", "problem"} <= {_ROLES.get(word(cell)) for cell in row}:
            return number
    filled = [sum(cell != "" for cell in row) for row in sheet.rows]
    widths = Counter(count for count in filled if count > 1)
    usual = max(widths, key=lambda width: (widths[width], width), default=1)
    for number, row in enumerate(start):
        if filled[number] >= usual or (filled[number] > 1 and _ROLES.get(word(row[0])) == "problem"):
            return number
        numbers_follow = any(is_number(cell) for below in sheet.rows[number + 1 : number + 2] for cell in below)
        if filled[number] >= usual - 1 > 0 and (row[0] == "" or (filled[number] > 1 and numbers_follow)):
            return number
    return 0


def read_header(sheet: Sheet, metric: str | None) -> Header:
    number = find_header_row(sheet)
    titles = list(sheet.rows[number])
    header = Header(number, number + 1)
    if header.first_data_row == len(sheet.rows):
        raise InputError(f"{sheet.name} has a header but no rows below it")
    one_short = sheet.delimiter and titles[-1] == "" and "" not in titles[:-1] and word(titles[0]) not in _ROLES
    if one_short and _names_rows(sheet, header, 0) and all(row[-1] != "" for row in sheet.rows[number + 1 :]):
        titles = ["", *titles[:-1]]  # R leaves out the heading of its row names
    for column, title in enumerate(titles):
        role = _ROLES.get(word(title))
        if role in header.roles and len(word(title)) > 1:
            raise InputError(f"{sheet.place(number, column)}: '{title}' is a second {role} column")
        # A lone D or F may as well be an algorithm beside A, B and C.
        if role and role not in header.roles and (len(word(title)) > 1 or column < 2 or "algorithm" in header.roles):
            header.roles[role] = column
    rest = [column for column in range(len(titles)) if column not in header.roles.values()]
    numbered = rest[:1] == [0] and word(titles[0]) in ("", "unnamed0", "no", "index", "id")
    if numbered and (header.roles.keys() & {"problem", "algorithm"} or (rest[1:] and _names_rows(sheet, header, 1))):
        rest.pop(0)
    header.series = (_long if "algorithm" in header.roles else _wide)(sheet, header, titles, rest, metric)
    return header


def _names_rows(sheet: Sheet, header: Header, column: int) -> bool:
    cells = [
        row[column] for row in sheet.rows[header.first_data_row :][:_ROWS_TO_SEARCH] if not is_missing(row[column])
    ]
    return 2 * sum(map(is_number, cells)) < len(cells)


def _holds_only_words(sheet: Sheet, header: Header, column: int) -> bool:
    cells = [row[column] for row in sheet.rows[header.first_data_row :]]
    return not any(map(is_number, cells)) and not all(map(is_missing, cells))


def _long(sheet: Sheet, header: Header, titles: list[Any], rest: list[int], metric: str | None) -> list[Series]:
    for column in rest:
        if titles[column] == "":
            row = next(row for row in range(header.row, len(sheet.rows)) if sheet.rows[row][column] != "")
            raise InputError(
                f"{sheet.place(row, column)}: this column has no heading. Is a comma also the decimal mark?"
            )
    columns = {word(titles[column]): column for column in rest}
    if metric:
        named = {str(titles[column]): column for column in rest}
        candidates = [named[choose(metric, named, f"column of {sheet.name}:")]]
    else:
        candidates = [columns[name] for name in _SURE_VALUES if name in columns][:1]
        candidates = candidates or [columns[name] for name in _LIKELY_VALUES if name in columns]
        candidates = candidates or [column for column in rest if not _names_rows(sheet, header, column)]
    if len(candidates) != 1:
        found = (
            f"could be {listing((titles[column] for column in candidates), 'or')}; choose with metric="
            if candidates
            else "are missing"
        )
        raise InputError(f"{sheet.name}, row {sheet.row_numbers[header.row]}: the values {found}")
    deviation = next((column for name, column in columns.items() if STATISTICS.get(name) == "deviation"), None)
    return [Series(str(titles[candidates[0]]), candidates[0], deviation)]


def _wide(sheet: Sheet, header: Header, titles: list[Any], rest: list[int], metric: str | None) -> list[Series]:
    if "problem" not in header.roles and rest and ("run" not in header.roles or _names_rows(sheet, header, rest[0])):
        if is_number(sheet.rows[header.first_data_row][rest[0]]) and not _is_numbering(sheet, header, rest[0]):
            header.roles["row"] = -1  # every column is an algorithm, and the rows have no names
        else:
            header.roles["problem"] = rest.pop(0)
    if rest and word(sheet.rows[header.first_data_row][rest[0]]) in STATISTICS and titles[rest[0]] == "":
        header.roles["statistic"] = rest.pop(0)
    for column in [column for column in rest if titles[column] != "" and _holds_only_words(sheet, header, column)]:
        header.unused.append(str(titles[column]))
        rest.remove(column)
    if not rest:
        raise InputError(f"{sheet.name} needs columns algorithm, problem and value, or a column for each algorithm")
    if all(is_number(titles[column]) for column in rest) and not {"", *_ROLES} & {word(titles[0])}:
        raise InputError(
            f"{sheet.place(header.row, rest[0])}: the first row must name the algorithms, but holds numbers"
        )
    below = [word(sheet.rows[header.first_data_row][column]) for column in rest]
    if two_levels := all(name in STATISTICS for name in below):
        header.first_data_row += 1
    found: dict[str, dict[str, int]] = {}
    name = ""
    for column, subtitle in zip(rest, below, strict=True):
        title, kind = str(titles[column]), "mean"
        stem, suffix = [*re.split(r"[\s_(.-]+(?=[A-Za-z]+\)?$)", title, maxsplit=1), ""][:2]
        if two_levels:
            name, kind = title or name, STATISTICS[subtitle]
        elif STATISTICS.get(word(suffix)) in ("mean", "deviation") or word(suffix) == "mark":
            name, kind = stem, STATISTICS[word(suffix)]
        else:
            name = title
        if not name:
            raise InputError(
                f"{sheet.place(header.row, column)}: this column has no heading. Is a comma also the decimal mark?"
            )
        if kind != "other" and found.setdefault(name, {}).setdefault(kind, column) != column:
            raise InputError(f"{sheet.place(header.row, column)}: there is another column for {name}")
    for name in (name for name, columns in found.items() if "mean" not in columns):
        raise InputError(f"{sheet.place(header.row, found[name]['deviation'])}: {name} has a deviation but no mean")
    return [Series(name, columns["mean"], columns.get("deviation")) for name, columns in found.items()]


def _is_numbering(sheet: Sheet, header: Header, column: int) -> bool:
    cells = [
        str(row[column]).removesuffix(".0") for row in sheet.rows[header.first_data_row :] if is_number(row[column])
    ]
    return sheet.rows[header.row][column] == "" or cells == [str(number + 1) for number in range(len(cells))]
