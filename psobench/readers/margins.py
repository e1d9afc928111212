"""Rows and columns that only sum up the others, as their numbers show, whatever they are called."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from psobench.names import listing
from psobench.readers.layout.vocabulary import is_summary, look_like_algorithms, look_like_problems
from psobench.readers.runs.pooling import cell_numbers

_MOST_DIGITS, _DIGITS_BEYOND_CHANCE = 12, 6
_MOST_NAMES, _MOST_SUMMARIES = 2000, 4
_ROUNDING_OF_TERMS = 2e-3


def without_margins(runs: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """Return the runs without the problems and algorithms that are margins, and a remark on each."""
    remarks: list[str] = []
    if not cell_numbers(runs).is_unique or runs["problem"].nunique() > _MOST_NAMES:
        return runs, remarks
    for role, other in (("problem", "algorithm"), ("algorithm", "problem")):
        while found := _margin(runs, role, other):
            (name, *after), what = found
            runs = runs[~runs[role].isin([name, *after])].reset_index(drop=True)
            further = f", and so is what follows it ({listing(after)})" if after else ""
            remarks.append(f"{name} is left out, since it is {what} of the other {role}s{further}")
    return runs, remarks


def _margin(runs: pd.DataFrame, role: str, other: str) -> tuple[list[str], str] | None:
    """Return a margin's name with those of the summaries after it, and what it holds.

    It stands first or near the end.
    """
    labels = [runs[name].astype(str) for name in (other, "dim", "budget") if name in runs]
    table = runs["value"].groupby([runs[role], *labels], sort=False, dropna=False).first().unstack(role)
    names = list(runs[role].unique())
    longest = _MOST_SUMMARIES if role == "problem" else 1
    for margin in (*(names[-count:] for count in range(1, longest + 1)), names[:1]):
        if any(map(_is_a_known_name, margin)):
            continue
        whole = table.dropna(subset=margin[0])
        whole = whole.dropna() if len(whole.dropna()) > 1 else whole  # a margin may count a cell that is now empty
        own, others = whole[margin[0]], whole.drop(columns=margin)
        if others.shape[1] < 2 or own.nunique() < 2:
            continue
        for what, expected, is_count in _summaries(others, role):
            if _agree(own, expected) and (is_summary(margin[0]) or _is_beyond_chance(own, others, is_count)):
                return margin, what
    return None


def _is_a_known_name(name: str) -> bool:
    is_numbered = name[-1:].isdigit() and not name.startswith("row ")  # as a row without a name is called
    return is_numbered or look_like_problems([name]) or look_like_algorithms([name])


def _summaries(others: pd.DataFrame, role: str) -> Iterator[tuple[str, pd.Series, bool]]:
    """Yield what a margin could hold, and whether that is a count. `others` has a column for each name in the role."""
    yield "the mean", others.mean(axis=1), False
    yield "the sum", others.sum(axis=1), False
    for is_lower_better in (True, False) if role == "problem" else ():
        ranks = others.rank(ascending=is_lower_better)
        yield "a count of the wins", ranks.eq(1).sum(axis=1), True
        yield "a count of the wins", ranks.eq(ranks.min()).sum(axis=1), True
        yield "the mean rank", ranks.mean(axis=1), True
        yield "the sum of the ranks", ranks.sum(axis=1), True
        yield "the order by rank", ranks.sum(axis=1).rank(method="min"), True


def significant_digits(value: float) -> int:
    """Return how many digits it takes to print a number exactly, up to twelve."""
    return next((count for count in range(1, _MOST_DIGITS) if float(f"{value:.{count}g}") == value), _MOST_DIGITS)


def _agree(printed: pd.Series, expected: pd.Series) -> bool:
    """Return whether numbers agree to the last digit that is printed, given that their terms were rounded too."""
    last_digits = [
        10.0 ** (np.floor(np.log10(abs(value) or 1e-300)) + 1 - max(significant_digits(value), 3)) for value in printed
    ]
    return bool((abs(printed - expected) <= np.array(last_digits) + _ROUNDING_OF_TERMS * abs(expected)).all())


def _is_beyond_chance(own: pd.Series, others: pd.DataFrame, is_count: bool) -> bool:
    if is_count:
        return others.shape[1] > 2 and bool((others.stack() % 1 != 0).any())
    differ = (others.max(axis=1) - others.min(axis=1))[own.index] > 0.1 * own.abs()  # or else any of them is the mean
    return sum(significant_digits(value) - 1 for value in own[differ]) >= _DIGITS_BEYOND_CHANCE
