"""The sentences with which a league opens: which of its algorithms are worth beating."""

from psobench.names import counted, listing
from psobench.replication.paper import DisplayItem, Paper
from psobench.replication.statistics.across_problems import ENTRANT
from psobench.replication.verdicts import ComparedValue

_LEADERS = 5


def leaders_of(paper: Paper, display: DisplayItem, values: list[ComparedValue], scale: str) -> str:
    """For a table of mean ranks with `not_swarms`, and otherwise nothing."""
    ranks = {
        value.fields["algorithm"]: float(value.ours.value or 0)
        for value in values
        if value.ours and value.fields["statistic"] == "mean_rank"
    }
    in_order = sorted(ranks, key=ranks.__getitem__)
    swarms = [name for name in in_order if name not in display.not_swarms and ENTRANT not in name]
    if not (display.not_swarms and swarms):
        return ""

    def named(names: list[str]) -> str:
        return listing(f"{paper.shown(name)} ({ranks[name]:.1f})" for name in names)

    ahead = in_order[: in_order.index(swarms[0])]
    ours = [name for name in ahead if ENTRANT not in name]
    text = f"The swarms to beat are {named(swarms[:_LEADERS])}, by their mean ranks among {len(ranks)} algorithms."
    if ahead:
        others = [named(ours)] * bool(ours) + [counted(len(ahead) - len(ours), "entrant")] * (len(ahead) > len(ours))
        text += f" Ahead of them all: {', and '.join(others)}."
    return f"{text} That is {display.name}; its scale is {scale}."
