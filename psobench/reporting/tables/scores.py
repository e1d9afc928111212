"""A competition's score as a table."""

from psobench.analysis.competition_score.score import AlgorithmScore, Scoreboard
from psobench.documents.model import Cell, Row, Table, count
from psobench.reporting.tables.cells import DOUBTED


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
