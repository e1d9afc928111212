"""The document of `stats test=score`, with the table of a competition's scores."""

from dataclasses import asdict
from typing import Any

from psobench.analysis.competition_score.groups import ScoreGroup, score_groups
from psobench.analysis.competition_score.score import AlgorithmScore, Scoreboard, notes_of, scoreboard_of
from psobench.analysis.selection import Selection
from psobench.competitions import SOLVED
from psobench.documents.model import Cell, Document, Heading, Row, Table, count
from psobench.errors import InputError
from psobench.publishing.keys import options_for
from psobench.publishing.request import Request
from psobench.reporting.tables.cells import DOUBTED


def scores(request: Request, as_printed: bool) -> tuple[Document, list[dict[str, Any]]]:
    options = request.options
    if options.get("floor", SOLVED) != SOLVED:
        raise InputError(
            f"the competitions' rules count errors up to {SOLVED:g} as 0, so floor= cannot take effect. Leave it out"
        )
    _, analyses = request.analyse(as_printed)
    contests = score_groups(analyses, options_for(Selection, options))
    outcomes = [_attempt(contest) for contest in contests]
    if all(isinstance(outcome, InputError) for outcome in outcomes):
        raise InputError(_reasons(contests, outcomes))
    document: Document = []
    data = []
    for contest, outcome in zip(contests, outcomes, strict=True):
        if isinstance(outcome, InputError):
            conclusions, notes = [f"No score: {outcome}."], notes_of(contest)
            document += [Heading(contest.title), *conclusions, *notes]
            data.append({"title": contest.title, "conclusions": conclusions, "notes": notes, "scores": []})
        else:
            document += [Heading(outcome.title), *outcome.sentences, score_table(outcome)]
            data.append(_as_data(outcome))
    return document, data


def _attempt(contest: ScoreGroup) -> Scoreboard | InputError:
    try:
        return scoreboard_of(contest)
    except InputError as error:
        return error


def _reasons(contests: list[ScoreGroup], outcomes: list[Scoreboard | InputError]) -> str:
    if len(contests) == 1:
        return str(outcomes[0])
    each = (f"{contest.title}: {outcome}." for contest, outcome in zip(contests, outcomes, strict=True))
    return " ".join(["results under different conditions are scored apart, and none can be.", *each])


def _as_data(board: Scoreboard) -> dict[str, Any]:
    return {
        "title": board.title,
        "suite": board.competition.suite,
        "official": board.is_official,
        "algorithms": [standing.algorithm for standing in board.standings],
        "problems_by_dim": board.problems,
        "conclusions": board.sentences,
        "notes": board.notes,
        "credits": board.credits,
        "scores": [asdict(standing) for standing in board.standings],
    }


def score_table(board: Scoreboard) -> Table:
    """Return the table of a competition's scores.

    Its title says whether the score is the official one, since a table may be printed without its notes.
    """
    title = f"Score of {board.competition.title}" + ("" if board.is_official else " (not the official one)")
    if board.assumptions and not board.departures:
        title = f"Score of {board.competition.title} (if the runs kept its rules)"
    header = ["Algorithm", "Place", "Score", *board.standings[0].parts]
    notes = [*doubt_notes(board), *board.notes, *([" ".join(board.credits)] if board.credits else [])]
    return Table(title, header, [_row(standing) for standing in board.standings], notes=notes)


def doubt_notes(board: Scoreboard) -> list[str]:
    if not any(standing.doubts for standing in board.standings):
        return []
    return [f"{DOUBTED} marks a score that counts results which are in doubt. They move the others' scores too."]


def _row(standing: AlgorithmScore) -> Row:
    score = Cell(standing.score, mark=DOUBTED if standing.doubts else "", bold=standing.place == 1, style=",.2f")
    parts = [Cell(value, style=".3e" if name == "SE" else ",.2f") for name, value in standing.parts.items()]
    return [Cell(standing.algorithm), count(standing.place), score, *parts]
