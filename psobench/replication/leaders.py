"""The sentences with which a league opens: which of its algorithms are worth beating."""

from collections import defaultdict

from psobench.names import counted, listing
from psobench.replication.group import RunGroup
from psobench.replication.headings import title_of
from psobench.replication.paper import DisplayItem, Paper
from psobench.replication.statistics.across_problems import ENTRANT
from psobench.replication.verdicts import ComparedValue

_LEADERS = 5


def leaders_of(
    paper: Paper, display: DisplayItem, groups: list[RunGroup], values: list[ComparedValue], scale: str
) -> str:
    """Return the sentences that name the best swarms, if the table has mean ranks and `not_swarms`."""
    if not display.not_swarms:
        return ""
    reconstructed = {
        group.fields["algorithm"]
        for group in groups
        if group.setting.algorithm.about.get("fidelity") == "reconstructed"
    }
    sentences = [
        _sentences(paper, display, where, ranks, reconstructed)
        for where, ranks in _rankings(paper, display, values).items()
    ]
    if not any(sentences):
        return ""
    return " ".join([f"{display.title or 'Mean ranks'} ({display.name}; {scale}).", *filter(None, sentences)])


def _rankings(paper: Paper, display: DisplayItem, values: list[ComparedValue]) -> dict[str, dict[str, float]]:
    """Return each ranking in a table, such as one for each dimension, by the words that tell them apart."""
    apart = [name for name in display.fields if name != "algorithm"]
    rankings: dict[str, dict[str, float]] = defaultdict(dict)
    for value in values:
        if value.ours and value.ours.value is not None and value.fields["statistic"] == "mean_rank":
            rankings[title_of(paper, value.fields, apart)][value.fields["algorithm"]] = float(value.ours.value)
    return rankings


def _sentences(paper: Paper, display: DisplayItem, where: str, ranks: dict[str, float], reconstructed: set[str]) -> str:
    def named(names: list[str]) -> str:
        return listing(
            f"{paper.shown(name)} ({ranks[name]:.1f}{', a reconstruction' if name in reconstructed else ''})"
            for name in names
        )

    in_order = sorted(ranks, key=ranks.__getitem__)
    swarms = [name for name in in_order if name not in display.not_swarms and ENTRANT not in name]
    if not swarms:
        return ""
    opening = f"With {where}, the" if where else "The"
    text = f"{opening} swarms to beat are {named(swarms[:_LEADERS])}, of {len(ranks)} algorithms."
    ahead = [name for name in in_order if ranks[name] < ranks[swarms[0]]]
    ours = [name for name in ahead if ENTRANT not in name]
    if ahead:
        others = filter(None, [named(ours), counted(len(ahead) - len(ours), "entrant") if ahead != ours else ""])
        text += f" Ahead of them all: {', and '.join(others)}."
    return text
