"""What a trial stores about a published algorithm, in its column `call`."""

import json
from dataclasses import asdict, dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

FAIR_SHARE = 0.95  # of both the budget and the code's own schedule


@dataclass(frozen=True)
class CallReport:
    """What the code was handed in one run, and how it behaved."""

    swarm_size: int | None
    iterations: int | None
    evaluation_limit: int | None  # for code that counts evaluations
    evaluations_per_iteration: float | None
    cost_varies: bool
    bounds: str
    by_columns: bool | None  # whether a matrix has a column for each point
    was_cut_short: bool  # the budget ended before 95% of the code's own run
    seeds_itself: bool
    returned_unseen_value: bool

    def as_json(self) -> str:
        return json.dumps(asdict(self))

    @property
    def schedule_in_words(self) -> str:
        """The length of the run, as a table of settings prints it."""
        if self.evaluation_limit:
            return f"a limit of {self.evaluation_limit:,} evaluations"
        if self.iterations and self.evaluations_per_iteration:
            each = (
                f"about {self.evaluations_per_iteration:,.1f}"
                if self.cost_varies
                else f"{self.evaluations_per_iteration:,g}"
            )
            return f"T={self.iterations} iterations of {each} evaluations"
        return f"T={self.iterations} iterations" if self.iterations else ""


@lru_cache(maxsize=256)
def read_report(stored: str) -> CallReport:
    return CallReport(**json.loads(stored))


def reports_of(runs: "pd.DataFrame") -> "pd.Series":
    """Return the report of each run that has one, under the runs' own index."""
    return runs["call"].dropna().astype(object).map(read_report) if "call" in runs else runs.iloc[:0, 0]
