"""What a table's titles, its caption, its sheet's name and its file's name say about its numbers."""

import re
from typing import NamedTuple

from psobench.readers.layout import vocabulary
from psobench.readers.layout.roles import SheetColumns
from psobench.readers.layout.vocabulary import tokens

_LONGEST_TITLE, _LONGEST_NAME = 2000, 3
_SYNONYMS = (
    (r"\b(run|running|execution|computation|computational|computing|cpu|wall clock) times?\b", "runtime"),
    (r"\binverted generational distance\b", "igd"),
    (r"\bgenerational distance\b", "gd"),
    (r"\bhyper volume\b", "hv"),
    (r"\b(fitness|objective) (value )?errors?\b", "error"),
    (r"\b(f1|f|macro|success|feasible|error|offline) (score|measure|f1|rate|error)s?\b", r"\1\2"),
    (r"\bbest fit\b|\bobjective (function )?values?\b", "fitness"),
    (r"^ep$|\b(ep|epsilon) (quality )?indicator\b", "epsilon indicator"),
    # The names of PlatEMO's sheets.
    (r"^min value$", "cost"),
    (r"^pd$", "purediversity"),
    (r"^dm$", "diversitymetric"),
)
# In these the name of a measure means something else.
_IDIOMS = (
    r"(solution|search|searching|convergence|optimi[sz]ation|target|double|single|machine) (accuracy|precision)",
    r"(accuracy|precision|error) (levels?|bars?|thresholds?|tolerances?|goals?|(of )?(1e|10|0) \d+)",
    r"(wins?|ties?|draws?) (and )?loss|loss (ties?|draws?)",
    r"real time|(run)?time (limit|budget|series|varying|steps?|windows?)",
    r"fitness (function )?(evaluations?|calls?|landscapes?)",
    r"epsilon (constraint|constrained|level|greedy)",
)
# Too short or too common to mean a measure anywhere but above a column.
_ONLY_IN_HEADINGS = {"f", "f1", "y", "fx", "fun", "fit", "obj", "objective", "ep", "eps", "sr", "cpu", "memory"}
_ONLY_IN_HEADINGS |= {"return", "evaluations", "iterations", "seconds", "score", "success", "r2", "sensitivity"}
_NOT_IN_SENTENCES = {"time", "cost", "gap", "spread", "duration", "elapsed", "acc", "err", "epsilon"}
_NOT_THE_MEASURE = vocabulary.TURN_AROUND | {"rank", "ranks", "ranking", "pvalues", "wilcoxon"}
_IS_BETTER = r"( values?)?,? (is|are|the|means?|indicates?) better"
_SAYS_HIGHER = re.compile(rf"\b(higher|larger|greater|bigger){_IS_BETTER}")
_SAYS_LOWER = re.compile(rf"\b(lower|smaller|less){_IS_BETTER}")


class Title(NamedTuple):
    text: str
    place: str

    @property
    def is_a_name(self) -> bool:
        """Whether the title is a short name, and not a sentence."""
        return self.place == "the file's name" or len(tokens(self.text)) <= _LONGEST_NAME


def titles_of(columns: SheetColumns) -> list[Title]:
    """Return a table's titles, captions and names, the nearest to the numbers first."""
    sheet = columns.sheet
    titles = [(text, "the title") for text in (*reversed(columns.header.above), *sheet.captions)]
    titles += [(sheet.page, "the sheet's name"), (sheet.stem, "the file's name")]
    return [Title(text[:_LONGEST_TITLE], place) for text, place in titles if text]


def measures_in(title: Title) -> set[str]:
    text = " ".join(tokens(title.text))
    for pattern, replacement in _SYNONYMS:
        text = re.sub(pattern, replacement, text)
    for idiom in _IDIOMS:
        text = re.sub(rf"\b(?:{idiom})\b", "", text)
    words = set(text.split())
    found = (words & vocabulary.MEASURES) - _ONLY_IN_HEADINGS
    if title.is_a_name:
        return set() if words & _NOT_THE_MEASURE else found
    return (found - _NOT_IN_SENTENCES) | ({"epsilon"} if "epsilon indicator" in text else set())


def direction_in(text: str, by_arrows: bool = False) -> bool | None:
    """Return whether a text says that higher is better, or None if it is silent.

    In a caption, arrows explain the marks.
    """
    higher = bool(_SAYS_HIGHER.search(text.lower())) or (by_arrows and "↑" in text)
    lower = bool(_SAYS_LOWER.search(text.lower())) or (by_arrows and "↓" in text)
    return None if higher == lower else higher


def statistic_in(titles: list[Title]) -> str | None:
    """Return `mean` or `median` if the titles say which the cells hold."""
    words = {token for title in titles for token in tokens(title.text)}
    if words & {"mean", "means", "average"}:
        return "mean"
    return "median" if words & {"median", "medians", "iqr", "interquartile"} else None
