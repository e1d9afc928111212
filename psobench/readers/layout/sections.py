"""The headings between blocks of rows, which may state a dimension, a measure, a problem or an algorithm."""

import pandas as pd

from psobench.errors import InputError
from psobench.readers.layout import vocabulary
from psobench.readers.layout.find import Layout

Sections = dict[int, list[str]]  # the headings above each block of rows, by its first row


def names_a_measure(text: str) -> bool:
    is_known = vocabulary.is_quantity(text) and bool(vocabulary.quantity_in(text).measure)
    return is_known and not vocabulary.look_like_problems([text])


def add_sections(labels: pd.DataFrame, sections: Sections) -> None:
    """Give each row the dimension or the measure that the headings above it state, where these change."""
    readers = {"dim": vocabulary.dimension_in, "indicator": lambda text: text if names_a_measure(text) else None}
    for role, read in readers.items():
        stated = {row: value for row, texts in sections.items() for text in texts if (value := read(text))}
        if len(labels) and stated.keys() - {labels.index[0]}:
            filled = pd.Series(stated, dtype=object).reindex(labels.index, method="ffill").fillna("")
            if role == "indicator" and role in labels:
                labels["statistic"] = labels[role]
            if role == "indicator" or role not in labels:
                labels[role] = filled


def name_by_headings(layout: Layout, labels: pd.DataFrame, sections: Sections) -> str:
    """Where blocks of rows repeat each other's labels, their headings say what they are for.

    Return what the headings were taken for, if anything.
    """
    if not sections:
        return ""
    blocks = pd.Series(list(sections), list(sections)).reindex(labels.index, method="ffill")
    labels_of_blocks = labels.assign(block=blocks, row="").drop_duplicates()  # `row` is there in case nothing else is
    if not labels_of_blocks.drop(columns="block").duplicated().any():
        return ""
    distinct = _distinct_headings(sections)
    names = blocks.map(distinct)
    if names.isna().any() or names.eq("").any():
        place = layout.columns.sheet.place(labels.index[0], 0)
        raise InputError(f"{place}: this block of rows has no heading, and later ones with the same labels do. Add one")
    lacking = [role for role in ("problem", "algorithm") if role not in labels and layout.across != role]
    if lacking == ["problem", "algorithm"] and vocabulary.look_like_algorithms(list(distinct.values())):
        lacking.reverse()
    if "run" not in labels and all(map(vocabulary.run_in, distinct.values())):
        lacking = ["run"]
    if lacking:
        labels[lacking[0]] = names
    elif "problem" in labels:
        labels["problem"] += " (" + names + ")"
    else:
        labels["conditions"] = labels.get("conditions", "") + " (" + names + ")"
    return lacking[0] if lacking else "a part of each problem's name"


def _distinct_headings(sections: Sections) -> dict[int, str]:
    """Return each block's heading, without the words that stand above all blocks or that were read otherwise."""
    everywhere = set.intersection(*map(set, sections.values()))
    return {
        row: ", ".join(
            t for t in texts if t not in everywhere and not (vocabulary.is_dimension(t) or names_a_measure(t))
        )
        for row, texts in sections.items()
    }
