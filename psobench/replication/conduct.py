"""The part of the audit that is about published code: how it spends its budget and what it claims to have found."""

from dataclasses import dataclass

import pandas as pd

from psobench.conventions.report import reports_of
from psobench.documents.model import Table, labels


@dataclass(frozen=True)
class Conduct:
    """How one published algorithm behaved in the audit's runs."""

    evaluations_per_iteration: float | None  # None for code that counts evaluations
    schedule: str
    share_outside: float
    seeds_itself: bool
    returns_unseen_value: bool


def conduct_of(runs: pd.DataFrame) -> Conduct | None:
    """Return None for an algorithm that was not called through a calling convention."""
    if (reports := reports_of(runs)).empty:
        return None
    return Conduct(
        reports.iloc[0].evaluations_per_iteration,
        reports.iloc[0].schedule_in_words,
        float(runs["outside"].sum() / runs["evaluations"].sum()),
        any(report.seeds_itself for report in reports),
        any(report.returned_unseen_value for report in reports),
    )


def conduct_table(algorithm: str, conduct: Conduct) -> Table:
    """Return each finding with what psobench did about it."""
    seeding = "yes; the seed of each run took its place" if conduct.seeds_itself else "no"
    returned = "yes; the best point that was evaluated counts instead" if conduct.returns_unseen_value else "no"
    rows = [
        labels("Length of a run", conduct.schedule or "its own"),
        labels("Points outside the search space", f"{conduct.share_outside:.1%}"),
        labels("Seeds itself", seeding),
        labels("Returns a value that was never found", returned),
    ]
    return Table(f"How the code of {algorithm} behaves", ["Check", "Finding"], rows, label_columns=2)
