"""The published entrants, and the competitions' scores."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.stats import rankdata

from psobench.competitions import COMPETITIONS
from psobench.config import protocol
from psobench.config.catalog import Catalog
from psobench.config.yaml_file import read_yaml
from psobench.readers.published import read_published
from psobench.readers.source import ReadOptions

from support import reference_data

ENTRANTS = {"cec2013": 2, "cec2014": 1, "cec2017": 14, "cec2020": 3, "cec2022": 12, "cec2024": 5}


def published(edition):
    return read_published(f"published:{edition}", ReadOptions()).runs


@pytest.fixture
def boards(cli):
    return lambda line, *more: json.loads(cli(f"stats test=score format=json {line}", *more).out)["comparisons"]


def scores_of(board):
    return {entry["algorithm"]: entry["score"] for entry in board["scores"]}


def write_runs(path, algorithms, dims, budget, problems=(1, 3), runs=3):
    cases = pd.MultiIndex.from_product([algorithms, dims, problems, range(runs)])
    table = cases.to_frame(index=False, name=["algorithm", "dim", "problem", "run"])
    table.assign(suite="cec2017", budget=budget * table["dim"], error=1.0 + table.index).to_csv(path, index=False)


@pytest.mark.parametrize("suite", COMPETITIONS)
def test_the_rules_are_those_that_the_suites_run(suite):
    rules, config = COMPETITIONS[suite], read_yaml(Catalog().files("suite")[suite])
    assert rules.runs == config["protocol"]["seeds"]
    assert rules.problems(10) == config["protocol"].get("problems", config["about"]["problems"])
    for dim in rules.dims:
        budget = protocol.usual_budget(suite, config["protocol"], dim)
        assert rules.budget(dim) == budget
        assert tuple(rules.checkpoints(dim, budget)) == protocol.checkpoints(config["protocol"], dim, budget)


@pytest.mark.parametrize("edition", ENTRANTS)
def test_every_entrant_has_a_credit_and_every_problem(edition):
    runs = published(edition)
    rules = COMPETITIONS[runs["suite"].iloc[0]]
    assert (runs["algorithm"].nunique(), runs["credit"].notna().all()) == (ENTRANTS[edition], True)
    for (_, dim), own in runs.groupby(["algorithm", "dim"]):
        assert list(own["problem"]) == rules.problems(dim)


@pytest.mark.parametrize("edition", ["cec2013", "cec2017", "cec2020", "cec2022", "cec2024"])
def test_the_summaries_are_those_of_the_submitted_runs(edition):
    submitted = pd.read_csv(reference_data("competitions", f"{edition}.csv.gz"))
    summaries = submitted.groupby(["algorithm", "problem", "dim"])["error"].agg(["mean", "std", "min"]).reset_index()
    both = published(edition).merge(summaries)
    assert set(both["algorithm"]) == set(submitted["algorithm"])
    np.testing.assert_allclose(both[["value", "deviation", "stated_best"]], both[["mean", "std", "min"]], 1e-3, 1e-4)


def test_cec_2024_lines_up_with_cec_2017():
    runs = published("cec2024")
    assert (set(runs["suite"]), set(runs["budget"] / runs["dim"])) == ({"cec2017"}, {10_000})
    assert set(runs.dropna(subset="doubt")["algorithm"]) == {"L-SRTDE", "RDE", "mLSHADE-RL"}


def test_an_unknown_name_lists_the_known(refused):
    assert all(f"published:{edition}" in refused("table published:cec2018") for edition in ENTRANTS)


def test_the_winners_of_2017(boards):
    [board] = boards("published:cec2017")
    assert board["algorithms"][:4] == ["EBOwithCMAR", "jSO", "LSHADE-cnEpSin", "LSHADE-SPACMA"]
    assert board["official"]
    assert all(len(problems) == 29 for problems in board["problems_by_dim"].values())


def test_the_score_of_2020_from_the_best_runs(boards):
    runs = published("cec2020").set_index(["dim", "problem", "algorithm"])
    bests, means = runs["stated_best"].unstack(), runs["value"].unstack()
    weights = bests.index.get_level_values("dim") / 50
    errors = bests.div(bests.max(axis=1), axis=0).fillna(0).mul(weights, axis=0).sum()
    ranks = means.rank(axis=1).mul(weights, axis=0).sum()
    [board] = boards("published:cec2020")
    assert scores_of(board) == pytest.approx(dict(50 * errors.min() / errors + 50 * ranks.min() / ranks))


def test_the_score_of_2017_on_submitted_runs(boards):
    runs = pd.read_csv(reference_data("competitions", "cec2017.csv.gz"))
    runs = runs.query("algorithm in ('jSO', 'DES', 'PPSO') and dim <= 30")
    runs.to_csv("runs.csv", index=False)
    means = runs.query("problem != 'f02'").groupby(["dim", "problem", "algorithm"])["error"].mean().unstack()
    weights = means.index.get_level_values("dim").map({10: 0.1, 30: 0.2})
    errors, ranks = (table.mul(weights, axis=0).sum() for table in (means, means.round(10).rank(axis=1)))
    [board] = boards("runs.csv suite=cec2017")
    assert scores_of(board) == pytest.approx(dict(50 * errors.min() / errors + 50 * ranks.min() / ranks))
    assert any("f02 at D = 10 and 30" in note for note in board["notes"])


def test_the_rounding_of_a_printed_mean_decides_no_rank(boards):
    runs = published("cec2017").query("algorithm == 'jSO' and dim == 10")
    copy = runs[["suite", "problem", "dim", "budget"]].assign(algorithm="copy", run=0, error=runs["value"] * (1 + 1e-9))
    copy.to_csv("copy.csv", index=False)
    [board] = boards("copy.csv published:cec2017 algos=copy,jSO")
    assert [entry["parts"]["Score 2"] for entry in board["scores"]] == [50, 50]


def test_the_score_of_2022_on_the_submitted_runs(boards):
    """They go through the competition's own files, with errors that stay high until a run succeeds."""
    submitted = pd.read_csv(reference_data("competitions", "cec2022.csv.gz"))
    Path("entries").mkdir()
    for (algorithm, problem, dim), own in submitted.groupby(["algorithm", "problem", "dim"]):
        rules = COMPETITIONS["cec2022"]
        counts, needed = np.array(rules.checkpoints(dim, rules.budget(dim))), own["evaluations"].fillna(17).to_numpy()
        is_early = counts[:, None] < np.minimum(own["evaluations"].fillna(np.inf).to_numpy(), counts[-1])
        errors = np.where(is_early, own["error"].to_numpy() + 1, own["error"].to_numpy())
        np.savetxt(f"entries/{algorithm}_{int(problem[1:])}_{dim}.txt", [*errors, needed])
    timed, expected = submitted.dropna(), {}
    for _, case in timed.groupby(["problem", "dim"]):
        lateness = np.where(case["error"] == 0, case["evaluations"] - 1e7, case["error"])
        for algorithm, ranks in pd.Series(rankdata(-lateness)).groupby(case["algorithm"].to_numpy()):
            expected[algorithm] = expected.get(algorithm, 0) + ranks.sum() - 30 * 31 / 2
    [board] = boards("entries")
    assert (scores_of(board), board["official"], len(expected)) == (pytest.approx(expected), True, 8)
    [reason] = [note for note in board["notes"] if note.startswith("No score for")]
    assert all(name in reason for name in ("Co-PPSO", "EA4eig", "MTT-SHADE", "ZOCMAES", "evaluations"))


def test_the_score_of_2022_with_unequal_runs_and_beside_means(boards, refused):
    assert "needs single runs" in refused("stats published:cec2022 test=score")
    Path("entries").mkdir()
    for algorithm, errors in {"few": [1.0, 3.0], "many": [2.0] * 6}.items():
        np.savetxt(f"entries/{algorithm}_1_10.txt", [*[errors] * 16, [200_000] * len(errors)])
    [board] = boards("entries published:cec2022")
    assert scores_of(board) == {"few": 450, "many": 450}
    notes = " ".join(board["notes"])
    assert ("No score for EA4eig" in notes, "scaled to 30 runs" in notes, board["official"]) == (True, True, False)


def test_a_part_of_the_protocol_is_not_official(boards):
    write_runs("mine.csv", ["mine"], [30], 10_000)
    [board] = boards("mine.csv published:cec2017")
    assert (board["official"], board["problems_by_dim"]) == (False, {"30": ["f01", "f03"]})
    assert all(part in board["conclusions"][1] for part in ("not the official", "D = 30", "lacks f04", "mine has 3"))
    assert any("results of mine are missing" in note for note in board["notes"])


def test_what_a_source_leaves_open_is_a_condition(boards):
    copy = published("cec2017").query("algorithm == 'jSO'").assign(algorithm="copy").rename(columns={"value": "error"})
    runs = pd.concat([copy[["algorithm", "problem", "dim", "error"]].assign(run=run) for run in range(51)])
    runs.to_csv("copy.csv", index=False)
    [board] = boards("copy.csv published:cec2017")
    assert not board["official"]
    assert "only if copy ran on cec2017, and if copy had the budget" in board["conclusions"][1]


def test_another_budget_is_scored_apart(boards):
    write_runs("mine.csv", ["a", "b"], [10, 30], 500)
    by_size = {len(board["scores"]): board for board in boards("mine.csv published:cec2017")}
    assert {size: board["official"] for size, board in by_size.items()} == {2: False, 14: True}
    assert "15,000 evaluations, not 300,000" in by_size[2]["conclusions"][1]
    assert any("Unequal budgets" in note for note in by_size[14]["notes"])


def test_doubted_entrants_are_marked(cli, boards):
    [board] = boards("published:cec2024 algos=RDE,jSOa")
    assert {entry["algorithm"]: bool(entry["doubts"]) for entry in board["scores"]} == {"RDE": True, "jSOa": False}
    [board] = boards("published:cec2024 algos=RDE,jSOa problems=f05,f06")
    assert not any(entry["doubts"] for entry in board["scores"])
    assert "Score mark" in cli("stats published:cec2024 algos=RDE,jSOa test=score format=csv").out


@pytest.mark.parametrize("suffix", ["md", "tex", "csv", "html", "json", "txt"])
def test_every_format_says_that_it_is_not_official(cli, suffix):
    told = cli(f"stats published:cec2017 dim=10 test=score out=score.{suffix}").err
    written = Path(f"score.{suffix}").read_text("utf-8")
    assert "EBOwithCMAR" in written
    assert "not the official score" in (told if suffix == "csv" else written)


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("published:cec2013", "cec2013 has no official score"),
        ("published:cec2017 algos=jSO", "at least 2 algorithms"),
        ("published:cec2017 floor=0.1", "floor="),
        ("bare.csv", "give suite="),
        ("bare.csv suite=cec2017", "dim="),
        ("bare.csv suite=cec2017 dim=20", "D = 10, 30, 50 and 100"),
        ("bare.csv suite=cec2020 dim=10", "best run"),
        ("bare.csv suite=cec2017 dim=10 higher_is_better=true", "from errors"),
    ],
)
def test_refusals(refused, line, reason):
    Path("bare.csv").write_text("problem,A,B\nF1,1.5,2.5\nF3,2.5,4.5\n")
    assert reason in refused(f"stats test=score {line}")
