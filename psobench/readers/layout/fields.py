"""What each column of results holds: whose numbers they are, and which statistic of which measure."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace

from psobench.errors import InputError
from psobench.readers.layout import vocabulary
from psobench.readers.layout.roles import SheetColumns
from psobench.readers.layout.vocabulary import CellStatistic, Quantity, is_dimension, is_quantity, quantity_in, word

_JOINT = re.compile(r"[\s_(.:-]+|(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")
_UNSTATED = Quantity()
_CERTAIN_ENDINGS = ("mean", "avg", "average", "std", "sd", "stdev", "stddev", "mark")


@dataclass(frozen=True)
class Field:
    column: int
    name: str = ""  # of an algorithm, a problem or a run
    quantity: Quantity = _UNSTATED
    dim: str | None = None


def combined(first: Quantity, second: Quantity) -> Quantity:
    """Return what two headings say of one cell. The second decides where both speak."""
    statistic = first.statistic if second.statistic is CellStatistic.PLAIN else second.statistic
    return Quantity(statistic, second.measure or first.measure)


def read_fields(columns: SheetColumns, places: list[int]) -> list[Field]:
    """Return what each of these columns holds. A column whose heading is only a statistic or a measure has no name."""
    levels = [[level[place] for place in places] for level in columns.header.levels]
    levels = [level for level in levels if any(level)] or levels[:1]
    fields = _of_levels(places, levels) if len(levels) > 1 else _of_titles(places, levels[0])
    for field in fields:
        if not any(level[places.index(field.column)] for level in levels):
            raise _without_heading(columns, field.column)
    return fields


def _without_heading(columns: SheetColumns, column: int) -> InputError:
    sheet = columns.sheet
    row = next((row for row in range(columns.header.row, len(sheet.rows)) if sheet.rows[row][column] != ""), 0)
    if sheet.delimiter == "," and not any(columns.titles[column:]) and columns.holds_counts(column):
        hint = "Is a comma also the decimal mark?"
    else:
        hint = f"Give it one, or leave it out with columns={{ignore:{sheet.letters(column)}}}"
    return InputError(f"{sheet.place(row, column)}: this column has no heading. {hint}")


def _of_levels(places: list[int], levels: list[list[str]]) -> list[Field]:
    """Read a header of several rows. A heading holds for the columns to its right, up to the next."""
    fields = [Field(place) for place in places]
    names: list[list[str]] = []
    for number, level in enumerate(levels):
        headings = [heading for heading in level if heading]
        spread = level if number == len(levels) - 1 else _spread(level)
        if all(map(is_dimension, headings)):
            dims = map(vocabulary.dimension_in, spread)
            fields = [replace(field, dim=dim) for field, dim in zip(fields, dims, strict=True)]
        elif 2 * sum(map(_is_only_a_quantity, headings)) >= len(headings):
            quantities = map(quantity_in, spread)
            fields = [replace(f, quantity=combined(f.quantity, q)) for f, q in zip(fields, quantities, strict=True)]
        else:
            names.append(spread)
    if not names:
        return fields
    stacks = [[name for name in stack if name] or [""] for stack in zip(*names, strict=True)]
    lowest = [replace(field, name=stack[-1]) for field, stack in zip(fields, stacks, strict=True)]
    if len({(field.name, field.quantity, field.dim) for field in lowest}) == len(lowest):
        return [_without_summary_name(field) for field in lowest]  # the upper headings only group them
    return [replace(field, name=" ".join(stack)) for field, stack in zip(fields, stacks, strict=True)]


def _is_only_a_quantity(heading: str) -> bool:
    return is_quantity(heading) and word(heading) not in ("f1", "f", "ep", "gd")


def _without_summary_name(field: Field) -> Field:
    if len(field.name) > 2 and is_quantity(field.name):
        return replace(field, name="", quantity=combined(field.quantity, quantity_in(field.name)))
    return field


def _spread(level: list[str]) -> list[str]:
    spread: list[str] = []
    for heading in level:
        spread.append(heading or (spread[-1] if spread else ""))
    return spread


def _of_titles(places: list[int], titles: list[str]) -> list[Field]:
    nameless = _nameless(titles)
    named = [title for title in titles if title not in nameless]
    parts = _split_titles(named)
    fields = [
        Field(place, "", quantity_in(title)) if title in nameless else Field(place, *parts[title])
        for place, title in zip(places, titles, strict=True)
    ]
    return _with_following_statistics(fields)


def _nameless(titles: list[str]) -> set[str]:
    """Return the titles that are quantities, less those that their company shows to be names."""
    found = {title for title in titles if is_quantity(title)}
    others = [title for title in titles if title not in found]
    if not others and len(titles) > 1:
        return found
    doubtful = {title for title in found if word(title) in vocabulary.ALSO_ALGORITHMS and titles.count(title) == 1}
    if any(quantity_in(title).statistic is CellStatistic.MEAN for title in found) or len(others) == 1:
        doubtful -= {title for title in doubtful if word(title) == "sd"}
    if not others or any(len(title) == 1 for title in others):
        doubtful |= {title for title in found if len(title) == 1}
    if not others or any(vocabulary.look_like_problems([title]) for title in others):
        doubtful |= {title for title in found if word(title) == "f1"}
    return found - doubtful


def _splits(title: str) -> list[tuple[str, str, bool]]:
    """Return each way to cut it into a name and a quantity, and whether the quantity ends it.

    The shortest name is first.
    """
    found = []
    for joint in _JOINT.finditer(title[:200]):
        head, tail = title[: joint.start()], title[joint.end() :]
        tail = tail.removesuffix(")") if "(" in joint[0] else tail
        for name, affix, ends in ((head, tail, True), (tail, head, False)):
            if name and _is_only_a_quantity(affix) and name.count("(") == name.count(")"):
                found.append((name, affix, ends))
    return sorted(found, key=lambda split: len(split[0]))


def _split_titles(titles: list[str]) -> dict[str, tuple[str, Quantity]]:
    """Split each title into a name and a quantity, if the other titles bear that out.

    `Std_Kite` is Kite's standard deviation, but `DE_best` may be an algorithm.
    """
    splits = {title: found[0] for title in titles if (found := _splits(title))}
    for title, (name, affix, ends) in splits.items():
        if inner := _splits(name):  # as in Mean_Kite_IGD
            splits[title] = (inner[0][0], f"{inner[0][1]} {affix}", ends)
    names_with: dict[Quantity, set[str]] = defaultdict(set)
    columns_of: dict[str, int] = defaultdict(int)
    for title in titles:
        columns_of[splits[title][0] if title in splits else title] += 1
    for name, affix, _ in splits.values():
        names_with[quantity_in(affix)].add(name)
    with_means = {name for name, affix, _ in splits.values() if quantity_in(affix).statistic is CellStatistic.MEAN}
    everywhere = len(splits) == len(titles) > 1
    parts = {title: (title, Quantity()) for title in titles}
    for title, (name, affix, ends) in splits.items():
        quantity = quantity_in(affix)
        is_shared, is_a_test = len(names_with[quantity]) > 1, word(affix) in ("p", "pvalue", "h")
        borne_out = columns_of[name] > 1 and (is_shared or is_a_test or name in with_means or everywhere)
        if borne_out or (everywhere and is_shared) or (ends and word(affix) in _CERTAIN_ENDINGS):
            parts[title] = (name, quantity)
    return parts


def _with_following_statistics(fields: list[Field]) -> list[Field]:
    """Give each statistic to the name before it, as in `Kite, Std, Lark, Std`."""
    owners = _spread([field.name for field in fields])
    followers: dict[Quantity, set[str]] = defaultdict(set)
    for field, owner in zip(fields, owners, strict=True):
        if owner and not field.name:
            followers[field.quantity].add(owner)
    is_alone = len(set(owners)) == 1
    owned = {
        quantity
        for quantity, names in followers.items()
        if len(names) > 1 or (is_alone and quantity == Quantity(CellStatistic.DEVIATION))
    }
    return [
        replace(field, name=owner) if not field.name and field.quantity in owned else field
        for field, owner in zip(fields, owners, strict=True)
    ]
