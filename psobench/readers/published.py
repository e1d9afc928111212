"""The final errors of the entrants of the CEC competitions, which the package carries as summaries."""

from pathlib import Path

import pandas as pd

from psobench.competitions import CEC2017, COMPETITIONS, SOLVED, Competition
from psobench.errors import InputError
from psobench.measures import ERROR
from psobench.names import counted, listing, normal_name
from psobench.readers.source import ReadOptions, Source

PREFIX = "published:"

_RESULTS = Path(__file__).with_name("published_results.csv")
_ENTRANTS = Path(__file__).with_name("published_entrants.csv")
_RULES = COMPETITIONS | {"cec2024": CEC2017}
_COLUMNS = {"mean": "value", "std": "deviation", "runs": "size"}
_COLUMNS |= {statistic: f"stated_{statistic}" for statistic in ("median", "best", "worst")}
_REMARKS = {
    "cec2013": "Only two of the entrants of CEC 2013 are here.",
    "cec2014": "Only L-SHADE of the entrants of CEC 2014 is here, to the two digits that its paper prints.",
    "cec2017": "The entrants' results on the withdrawn f02 of CEC 2017 are left out.",
    "cec2020": (
        "Only three of the entrants of CEC 2020 are here. Their f04 may come from the organisers' first program, "
        "which neither shifts nor rotates it."
    ),
    "cec2024": (
        "CEC 2024 used the functions of CEC 2017, so its entrants count as results on cec2017, and their F2 to F29 "
        "are f03 to f30. It had 25 runs, and a score of its own that psobench does not compute."
    ),
}


def read_published(name: str, reading: ReadOptions) -> Source:
    edition = normal_name(name.removeprefix(PREFIX)).replace("_", "")
    if edition not in _RULES:
        known = listing(PREFIX + known for known in _RULES)
        raise InputError(f"unknown published results '{name}'. Known: {known}.")
    runs = _runs_of(edition, _RULES[edition])
    entrants = counted(runs["algorithm"].nunique(), "entrant")
    how_read = f"the mean final errors of {entrants} of CEC {edition[3:]} (organised by P. N. Suganthan and others)"
    return Source(PREFIX + edition, runs, how_read, [_REMARKS[edition]] if edition in _REMARKS else [])


def _runs_of(edition: str, rules: Competition) -> pd.DataFrame:
    entrants = pd.read_csv(_ENTRANTS, encoding="utf-8")
    results = pd.read_csv(_RESULTS, encoding="utf-8", dtype={"doubt": object})
    runs = entrants[entrants["suite"] == edition].merge(results, on=["suite", "algorithm"]).rename(columns=_COLUMNS)
    runs["problem_place"] = runs["problem"].str.removeprefix("f").astype(int)
    runs = runs[~runs["problem_place"].isin(rules.withdrawn)].reset_index(drop=True)
    return runs.assign(
        suite=rules.suite,
        budget=runs["dim"].map(rules.budget),
        measure=ERROR.heading,
        floor=SOLVED,
        higher_is_better=False,
        is_mean=True,
        failed=False,
    )
