"""What tuning found: as tables, as data, and as the sentences that a preset keeps."""

from dataclasses import asdict
from typing import Any

from psobench.analysis.agreement import LEVEL
from psobench.documents.model import Cell, Document, Row, Table, count, fixed, labels, p_cell
from psobench.names import counted
from psobench.tuning.job import Check, conditions
from psobench.tuning.rounds import Tuning
from psobench.values import shown, stored_form

_VERDICTS = {1: "held", 0: "not shown", -1: "worse than the default"}
_IN_A_SENTENCE = {1: "it beat the default", 0: "it showed no gain over the default", -1: "the default beat it"}
_SCORE = (
    "A score is the mean rank of a setting's runs among all the runs on each problem, from 0 (best) to 1. Of two runs "
    "that reach the target, the quicker is the better. The winner's score flatters it, since it was chosen for that, "
    "and scores do not compare across algorithms."
)
_TEST = (
    "A12 is the chance that a run of the winner beats a run of the default, as a mean over the problems. p is of van "
    f"Elteren's test, two-sided at {LEVEL}, and speaks of these problems alone. Wins, ties and losses are of the "
    "Mann-Whitney test on each. Neither is corrected."
)


def tuned_values(tuning: Tuning) -> dict[str, Any]:
    """Return the winner's values of the tuned parameters that have an effect."""
    params = tuning.winner.algorithm.params
    return {name: stored_form(params[name]) for name in tuning.space.ranges if name in params}


def _where(check: Check) -> str:
    return "new problems" if check.on_new_problems else "new seeds"


def document_of(tunings: list[Tuning]) -> Document:
    title = f"Tuning on {conditions(tunings[0].space.settings)}"
    header = ["Algorithm", "Best setting", "Candidates", "Its score", "Default's score"]
    notes = [_SCORE, *(note for tuning in tunings for note in _remarks(tuning))]
    document: Document = [Table(title, header, [_row_of_winner(tuning) for tuning in tunings], 2, notes=notes)]
    rows = [row for tuning in tunings for row in _rows_of_checks(tuning)]
    header = ["Algorithm", "Checked on", "Problems", "Runs", "A12", "Wins/ties/losses", "p", "The gain"]
    return [*document, Table("Each winner against its default", header, rows, 2, notes=[_TEST])] if rows else document


def _row_of_winner(tuning: Tuning) -> Row:
    setting = ", ".join(f"{name}={shown(value)}" for name, value in tuned_values(tuning).items())
    scores = (fixed(tuning.scores[place], 3) for place in (tuning.best, 0))
    return [
        *labels(tuning.space.name, setting if tuning.best else "the default"),
        count(len(tuning.scores) - 1),
        *scores,
    ]


def _rows_of_checks(tuning: Tuning) -> list[Row]:
    return [
        [
            *labels(tuning.space.name, _where(check)),
            count(sum(len(setting.problems) for setting in check.settings)),
            count(check.settings[0].seeds),
            fixed(found.a12),
            Cell(f"{found.wins}/{found.ties}/{found.losses}"),
            p_cell(found.p_value),
            Cell(_VERDICTS[found.side]),
        ]
        for check, found in tuning.contests
    ]


def _remarks(tuning: Tuning) -> list[str]:
    name, remarks = tuning.space.name, []
    if tuning.is_exhausted:
        remarks.append(f"No further setting of {name} was found in its ranges.")
    if failing := sum(map(bool, tuning.failures)):
        of_winner = tuning.failures[tuning.best]
        remarks.append(
            f"{counted(failing, 'setting')} of {name} had failed runs, which rank last; the best had {of_winner}."
        )
    return remarks


def how_tuned(tuning: Tuning) -> str:
    """Describe how an algorithm was tuned, for the settings table of a report."""
    space = tuning.space
    text = f"Best of the default and {counted(len(tuning.scores) - 1, 'candidate')} from Optuna's TPE, on "
    text += f"{conditions(space.settings)} ({space.describe()})."
    if not tuning.best:
        return f"{text} The default was the best."
    return " ".join([text, *(f"On {_where(c)} {_IN_A_SENTENCE[found.side]}." for c, found in tuning.contests)])


def data_of(tuning: Tuning) -> dict[str, Any]:
    checks = [
        {
            "on": _where(check),
            "problems": list(dict.fromkeys(problem for setting in check.settings for problem in setting.problems)),
            "runs": check.settings[0].seeds,
            "seed": check.settings[0].seed,
            **asdict(found),
            "gain": _VERDICTS[found.side],
        }
        for check, found in tuning.contests
    ]
    tried = zip(tuning.candidates, tuning.scores, tuning.failures, strict=True)
    return {
        "algorithm": tuning.space.name,
        "ranges": {name: str(values) for name, values in tuning.space.ranges.items()},
        "trials": len(tuning.scores) - 1,
        "best": tuned_values(tuning),
        "is_default": not tuning.best,
        "score": tuning.scores[tuning.best],
        "default_score": tuning.scores[0],
        "checks": checks,
        "candidates": [{"params": c.point, "score": score, "failed_runs": n} for c, score, n in tried if c.point],
    }
