"""Tables that look like something they are not. Each is read rightly, or refused with a key that reads it rightly."""

import json
import re
import subprocess
from pathlib import Path

import hdf5storage
import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.io import savemat

from psobench import InputError
from psobench.readers.source import ReadOptions
from psobench.readers.table import read_table
from psobench.values import split_pairs

from support import needs_octave

TABLES = Path(__file__).parent / "tables"
BY_HEADINGS = {("Heron", "Levy"): 1.5, ("Plover", "Levy"): 2.5, ("Heron", "Trid"): 3.5, ("Plover", "Trid"): 2}
WIDE = pd.DataFrame(
    {"Heron": [0.431, 12.07, 3.352, 0.0457], "Plover": [1.372, 9.584, 7.951, 0.189], "Stint": [2.38, 32.2, 5.88, 0.49]},
    pd.Index(["F1", "F2", "F3", "F4"], name="function"),
)


def read(content, name="t.csv", **options):
    path = TABLES / content if (TABLES / content[:30].split("\n")[0]).is_file() else Path(name)
    if path.parent != TABLES and content:
        path.write_text(content, "utf-8")
    return read_table(path, ReadOptions(**options))


def means(source, column="value"):
    return source.runs.groupby(["algorithm", "problem"])[column].mean().to_dict()


def as_advised(content, match):
    """Read a table with the first key that its refusal names."""
    with pytest.raises(InputError, match=match) as refusal:
        read(content)
    key, value = re.search(r"(layout|columns)=(\S+?),? ", str(refusal.value)).groups()
    return read(content, **{key: split_pairs(key, [value]) if key == "columns" else value})


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("wrong_deviation.md", BY_HEADINGS),
        ("heading_problems.md", BY_HEADINGS),
        ("stacked_traces.csv", {("stacked_traces", "4"): 5}),
        ("milestones.csv", {("milestones", "F01"): 1.5, ("milestones", "F02"): 12.25, ("milestones", "F03"): 40}),
        ("long_cell.csv", {("Heron", "Sphere"): 2.5, ("Plover", "Sphere"): 5.5}),
        ("iter_columns.csv", {("Heron", "F1"): 1, ("Heron", "F2"): 2, ("Plover", "F1"): 3, ("Plover", "F2"): 6}),
        (
            "wrapped_numbers.csv",
            {("Heron", "F1"): 0.5, ("Heron", "F2"): 0.25, ("Plover", "F1"): 0.75, ("Plover", "F2"): 1.5},
        ),
        (
            "nested_runs.json",
            {("Heron", "ackley"): 2, ("Heron", "sphere"): 3, ("Plover", "ackley"): 5, ("Plover", "sphere"): 6},
        ),
    ],
)
def test_files_in_the_layouts_of_real_ones(name, expected):
    assert means(read(name)) == expected


def test_each_block_keeps_its_own_deviations():
    assert list(means(read("wrong_deviation.md"), "deviation").values()) == [0.1, 0.3, 0.2, 0.4]
    with pytest.raises(InputError, match=r"second deviation|also in row"):
        read(",Heron,Plover\nMean,1.5,2.5\nStd,0.1,0.2\nMean,3.5,2\nStd,0.3,0.4\n")


@pytest.mark.parametrize(
    "text",
    [
        "Levy,\nMethod,Error\nHeron,1.5\nPlover,2.5\nTrid,\nMethod,Error\nHeron,3.5\nPlover,2\n",
        "Levy\n,Heron,Plover\nMean,1.5,2.5\nStd,0.1,0.2\nTrid\nMean,3.5,2\nStd,0.3,0.4\n",
        "## Heron\n\nFunction|Error\n-|-\nLevy|1.5\nTrid|3.5\n\n## Plover\n\nFunction|Error\n-|-\nLevy|2.5\nTrid|2\n",
        "**Levy**\n\n|Heron|Plover|\n|--|--|\n|1.5|2.5|\n\n**Trid**\n\n|Heron|Plover|\n|--|--|\n|3.5|2|\n",
    ],
)
def test_headings_name_what_the_rows_do_not(text):
    assert means(read(text)) == BY_HEADINGS


def test_tables_with_other_headers_are_never_read_under_the_first():
    first, second = "|f|Heron|Plover|\n|--|--|--|\n|F1|1.5|2.5|\n", "|f|Stint|Knot|\n|--|--|--|\n|F2|3.5|4.5|\n"
    assert means(read(f"{first}\n{second}", sheet="2")) == {("Knot", "F2"): 4.5, ("Stint", "F2"): 3.5}
    with pytest.raises(InputError, match="second table"):
        read("function,Heron,Plover\nF1,1.5,2.5\nname,Stint,Knot\nF2,3.5,4.5\n")


def test_curves_are_not_problems():
    assert list(means(as_advised("curves.csv", "convergence curves")).values()) == [0.5, 2, 7]
    assert read("curves.csv", layout="wide").runs["problem"].nunique() == 30


@pytest.mark.parametrize(
    ("name", "old", "ends"),
    [("stacked_traces.csv", "milestone", [5]), ("milestones.csv", "milestone", [1.5, 12.25, 40])],
)
def test_steps_under_an_unknown_heading(name, old, ends):
    text = (TABLES / name).read_text("utf-8").replace(old, "Marke")
    assert list(means(as_advised(text, "convergence curves")).values()) == ends


def test_rising_curves_of_a_maximised_measure():
    text = pd.DataFrame({"Heron": np.arange(10) / 10, "Plover": np.arange(10) / 20}).to_csv()
    with pytest.raises(InputError, match="convergence curves"):
        read(text, higher_is_better=True)


def test_iterations_that_rise_and_fall_may_be_runs():
    with pytest.raises(InputError, match="runs and not steps"):
        read("algorithm,function,Iter1,Iter2,Iter3,Iter4\nHeron,F1,1,3,2,4\nPlover,F1,5,2,6,1\n")


@pytest.mark.parametrize(
    "table",
    [
        WIDE.assign(Moyenne=WIDE.mean(axis=1).round(3)),
        WIDE.assign(Gesamt=WIDE.sum(axis=1)),
        pd.concat([WIDE, WIDE.mean().rename("Mittel").to_frame().T]),
        pd.concat([pd.DataFrame([[3, 1, 0]], ["Siege"], WIDE.columns), WIDE]),
        pd.concat([WIDE, WIDE.rank(axis=1).mean().rename("Rang").to_frame().T]),
    ],
)
def test_margins_are_left_out_whatever_they_are_called(table):
    source = read(table.to_csv())
    assert means(source) == approx(WIDE.unstack().to_dict())
    assert "is left out, since it is" in source.how_read


def test_margins_under_their_usual_names():
    assert set(read("margin_column.csv").runs["algorithm"]) == {"Heron", "Plover", "Stint"}
    assert set(read("count_row.csv").runs["problem"]) == {"F1", "F2", "F3", "F4"}


def test_an_algorithm_called_all_stays_if_its_numbers_are_its_own():
    assert "All" in set(read(WIDE.assign(All=WIDE["Heron"] / 2).to_csv()).runs["algorithm"])


@pytest.mark.parametrize(
    "columns",
    [{"Stops": [52, 76, 100, 130]}, {"Tiempo (s)": [0.31, 0.52, 0.47, 0.11]}, {"ants": 30, "rho": 0.5}],
)
def test_a_descriptive_column_is_not_ranked(columns):
    source = as_advised(WIDE.assign(**columns).to_csv(), "do not look like the results")
    assert means(source) == approx(WIDE.unstack().to_dict())


@pytest.mark.parametrize(
    "cell", ["tensor(0.25)", "tensor([0.25], grad_fn=<Sum>)", "np.float64(0.25)", "array([2.5e-01])", "(0.25,)"]
)
def test_printed_arrays_are_numbers(cell):
    assert list(means(read(f'function,Heron,Plover\nF1,"{cell}",1\n')).values()) == [0.25, 1]


def test_medians_are_not_taken_for_means_without_a_word():
    text = "Problem,Heron,Plover\nZDT1,1.2345e-1 (1.23e-2) -,2.2345e-2 (3.23e-3)\n"
    assert "statistic=median" in read(text).notes[0]
    assert read(text, statistic="median").runs["deviation"].isna().all()
    assert not read(text, statistic="mean").notes


# Twelve runs on three problems of different scales.
RUNS = {name: np.random.default_rng(seed).uniform(1, 2, (12, 3)) * [1, 10, 100] for seed, name in enumerate("AB")}


def assert_runs(path, **options):
    found = read("", path, **options).runs.groupby(["algorithm", "problem"], sort=False)["value"].mean()
    assert found.to_numpy() == approx(np.concatenate([matrix.mean(axis=0) for matrix in RUNS.values()]))


@pytest.mark.parametrize("save", [savemat, hdf5storage.savemat])
@pytest.mark.parametrize(
    "variables",
    [
        RUNS | {"dim": 30.0},
        {name: matrix.T for name, matrix in RUNS.items()},
        {"results": RUNS},
        {"results": {name: {f"F{k + 1}": matrix[:, k] for k in range(3)} for name, matrix in RUNS.items()}},
    ],
)
def test_mat_files_in_format_5_and_7_3(save, variables):
    save("r.mat", variables)
    assert_runs("r.mat")


@needs_octave
@pytest.mark.parametrize("flag", ["", "-v7"])
def test_mat_files_as_octave_saves_them(flag):
    savemat("in.mat", RUNS)
    script = f"""load in.mat; s.A = A; s.B = B; c = {{A, B}}; f = @sin; names = {{'Levy', 'Trid', 'Ackley'}};
    t = {{'function', 'Heron', 'Plover'; 'Levy', 1.5, 2.5; 'Trid', 3.5, 2}};
    r = struct('algorithm', {{'Heron', 'Plover'}}, 'problem', 'Levy', 'error', {{1.5, 2.5}});
    save {flag} plain.mat A B names; save {flag} struct.mat s; save {flag} cell.mat c; save {flag} table.mat t;
    save {flag} records.mat r; save all.mat f A B"""
    subprocess.run(["octave-cli", "--norc", "--eval", script], capture_output=True, check=False)
    for name in ("plain", "struct", "cell", "all"):
        assert_runs(f"{name}.mat")
    assert list(read("", "plain.mat").runs["problem"].unique()) == ["Levy", "Trid", "Ackley"]
    assert means(read("", "table.mat")) == BY_HEADINGS
    assert list(means(read("", "records.mat")).values()) == [1.5, 2.5]


def test_a_matrix_whose_axes_cannot_be_told_is_refused():
    savemat("r.mat", {"means": np.outer(10.0 ** np.arange(12), np.arange(1, 13))})
    with pytest.raises(InputError, match="layout=wide"):
        read("", "r.mat")
    assert means(read("", "r.mat", layout="wide"))["column 3", "row 2"] == 30
    assert read("matlab.mat").runs.groupby(["algorithm", "problem"]).size().tolist() == [6] * 6


def test_a_damaged_mat_file_is_named():
    Path("r.mat").write_bytes((TABLES / "matlab.mat").read_bytes()[:200])
    with pytest.raises(InputError, match=r"cannot be read as a \.mat file"):
        read("", "r.mat")


def test_nested_statistics_in_json():
    content = {
        name: {p: {"mean": BY_HEADINGS[name, p], "std": 0.5} for p in ("Levy", "Trid")} for name, _ in BY_HEADINGS
    }
    assert means(read(json.dumps(content), "t.json")) == BY_HEADINGS


def test_summaries_after_a_margin_go_with_it():
    summaries = pd.DataFrame({"Media": WIDE.mean(), "Desviación": WIDE.std()}).T
    assert means(read(pd.concat([WIDE, summaries]).to_csv())) == approx(WIDE.unstack().to_dict())


def test_checkpoints_in_words_and_curves_with_setbacks():
    steps = pd.read_csv(TABLES / "curves.csv", index_col=0).rename(index=lambda step: f"Error at FEs = {step}00")
    assert list(means(as_advised(steps.to_csv(), "convergence curves")).values()) == [0.5, 2, 7]
    noisy = pd.Series(np.linspace(9, 1, 200) + np.random.default_rng(0).normal(0, 0.2, 200), name="error")
    last = as_advised(noisy.to_csv(index_label="iteration"), "close to the one before")
    assert list(means(last).values()) == approx([noisy.iloc[-1]])


def test_a_whole_workspace_needs_a_choice():
    savemat("r.mat", RUNS | {"positions": np.ones((12, 3))} | {f"setting{k}": k for k in range(12)})
    with pytest.raises(InputError, match="whole workspace"):
        read("", "r.mat")
    assert_runs("r.mat", sheet="A,B")


def test_blocks_that_are_runs():
    runs = read("Run 1\nfunction,Heron,Plover\nF1,1.5,2.5\nRun 2\nfunction,Heron,Plover\nF1,2.5,4.5\n").runs
    assert runs.groupby(["algorithm", "problem"])["value"].agg(list).tolist() == [[1.5, 2.5], [2.5, 4.5]]


def test_margins_beside_an_empty_cell_or_without_a_name():
    gap = WIDE.assign(Moyenne=WIDE.mean(axis=1), Heron=WIDE["Heron"].mask(WIDE.index == "F1"))
    assert set(read(gap.to_csv()).runs["algorithm"]) == set(WIDE)
    assert read(pd.concat([WIDE, WIDE.mean().to_frame().T]).to_csv(index=False)).runs["problem"].nunique() == 4
