"""How the fields of a paper's tables, and their values, read."""

from psobench.replication.fields import ALL, WHOSE, Fields
from psobench.replication.paper import Paper
from psobench.replication.statistics.procedure import statistic_called

_OF_FIELDS = {"dim": "D", "statistic": "", "checkpoint": "Evaluations", "end": "Least", "versus": "Baseline", WHOSE: ""}
_SPEAKING_FOR_THEMSELVES = ("algorithm", "problem", "set", "versus", "metric", WHOSE)


def field_heading(paper: Paper, field: str) -> str:
    return paper.names.get(field, _OF_FIELDS.get(field, field.replace("_", " ").capitalize()))


def statistic_heading(paper: Paper, name: str) -> str:
    statistic = statistic_called(name)
    return paper.names.get(name, statistic.paper_heading or statistic.heading)


def value_name(paper: Paper, field: str, value: str, alone: bool = False) -> str:
    """Return how a field's value is printed. In a title, a setting also says what it is a setting of."""
    if field == "statistic":
        return statistic_heading(paper, value)
    if field in _SPEAKING_FOR_THEMSELVES or not alone:
        return paper.shown(value)
    return f"{field_heading(paper, field)} = {paper.shown(value)}"


def title_of(paper: Paper, fields: Fields, names: list[str]) -> str:
    return ", ".join(value_name(paper, name, fields[name], alone=True) for name in names if fields[name] != ALL)
