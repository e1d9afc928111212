import datetime
import json
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from psobench import InputError
from psobench.analysis.results import load_results
from psobench.readers.source import ReadOptions
from psobench.readers.table import read_table

WIDE = "problem,Müller,de\nf1,0.0012,-3.5\nf2,1234.5,7\n"
VALUES = {("Müller", "f1"): 0.0012, ("de", "f1"): -3.5, ("Müller", "f2"): 1234.5, ("de", "f2"): 7}


def read(content, name="t.csv", **options):
    if content is not None:
        Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return read_table(Path(name), ReadOptions(**options)).runs


def values(runs):
    return runs.set_index(["algorithm", "problem"])["value"].to_dict()


@pytest.mark.parametrize(
    "saved",
    [
        WIDE,
        WIDE.encode("utf-8-sig"),
        WIDE.replace(",", "\t").encode("utf-16"),
        WIDE.replace("\n", "\r\n").encode("cp1252"),
        WIDE.replace(",", ";").replace(".", ","),
        "sep=;\n" + WIDE.replace(",", ";"),
        'Table 3: errors, final,,\n\n PROBLEM , Müller , de \n,,\nf1, 1.2E-03, −3.5\n\nf2,"1,234.5",7\nTotal,1,2\n',
        "Function;Müller;de;\nf1;1,2×10⁻³;-3,5*;\nf2;1.234,5;7;\nSource: our runs;;;\n",
        "Müller,de\nf1,0.0012,-3.5\nf2,1234.5,7\n",
        ",problem,Müller,de\n0,f1,0.0012,-3.5\n1,f2,1234.5,7\n",
        "problem  Müller  de\nf1  .0012  -3.5\nf2  1234.5  7\n",
        "algorithm,problem,note,value\nMüller,f1,a;b,0.0012\nde,f1,a;b,-3.5\nMüller,f2,a;b,1234.5\nde,f2,a;b,7\n",
        "problem,Müller,de,remark\n,(m),(m),\nf1,0.0012,-3.5,easy\nf2,1234.5,7,\n",
        "algorithm,problem,value\nMüller,f1,0.0012\nde,f1,-3.5\nMu\u0308ller,f2,1234.5\nｄｅ.,f2,7\n",
        "Run,Value,Algorithm,Problem\n1,0.0012,Müller,f1\n1,-3.5,de,f1\n1,1234.5,müller ,f2\n1,7,DE,F2\n",
    ],
)
def test_files_as_people_save_them(saved):
    assert values(read(saved)) == VALUES


def test_parquet_and_workbooks():
    Path("clean.csv").write_text(WIDE, "utf-8")
    pd.read_csv("clean.csv", index_col=0).to_parquet("t.parquet")
    book = openpyxl.Workbook()
    book.active.append(["Only a remark"])
    sheet = book.create_sheet("Results")
    for row in (
        [None, "Errors"],
        [],
        [None, "Problem", "Müller", "de"],
        [None, "f1", 0.0012, "−3,5"],
        [None, "f2", 1234.5, 7],
    ):
        sheet.append(row)
    book.save("t.xlsx")
    assert values(read(None, "t.parquet")) == values(read(None, "t.xlsx")) == VALUES
    book.copy_worksheet(sheet)["D5"] = datetime.date(2020, 5, 1)
    book.save("t.xlsx")
    with pytest.raises(InputError, match=r"row 5, column D.*date"):
        read(None, "t.xlsx", sheet="results copy")


@pytest.mark.parametrize(
    "saved",
    [
        "problem,a,b\nf1,1.5 ± 0.5,2e0 +/- 1 +\n",
        "problem,a,b\nf1,1.5 (0.5),2(1)\n",
        "problem,a mean,a std,b_mean,b_sd\nf1,1.5,0.5,2,1\n",
        "problem,a,,b,\n,Mean,Std.,Mean,Std.\nf1,1.5,0.5,2,1\n",
        "problem,,a,b\nf1,Mean,1.5,2\n,Best,0,0\n,Std,0.5,1\n",
        "algorithm,problem,mean,std\na,f1,1.5,0.5\nb,f1,2,1\n",
    ],
)
def test_means_with_deviations(saved):
    assert read(saved)[["algorithm", "value", "deviation"]].to_numpy().tolist() == [["a", 1.5, 0.5], ["b", 2, 1]]


@pytest.mark.parametrize(
    ("saved", "message"),
    [
        ('problem,a,b\nf1,"1,234",2\n', "row 2, column B: '1,234' could be 1.234 or 1234"),
        ("problem;a;b\nf1;1.234;2,5\n", "row 2, column B.*decimal="),
        ("problem,a,b\nf1,1,2\nf2,3,1.2.3\n", "row 3, column C"),
        ("problem,a,b\nf1,1,2\nf1,3,4\n", "also in row 2"),
        ("problem,a,a\nf1,1,2\n", "another column"),
        ("problem,a,b\nf1,1,5,2,5\nf2,1,2\n", "no heading"),
        ("f1,1,2\nf2,3,4\n", "must name the algorithms"),
        ("algorithm,problem,time,cpu\na,f1,1,2\n", "metric="),
        ("algorithm,problem,run,value\na,f1,1,2\na,f1,1,3\n", "also in row 2"),
        ("problem,a,b\nf1,1,2\nf2,3.5-,4\n", "row 3, column B"),
        ("problem,ä,ö,ü\nf1,1,2,3\n".encode() + b"\xe9,1,2,3\n", "line 3"),
        ("problem,a,b\n", "no rows"),
        ("", "empty"),
        (b"PK\x03\x04 torn", "xlsx"),
        (b"\xd0\xcf\x11\xe0", "old"),
    ],
)
def test_what_is_unclear_is_named(saved, message):
    with pytest.raises(InputError, match=message):
        read(saved)


def test_a_guessed_encoding_is_noted_and_an_empty_cell_keeps_the_order():
    Path("t.csv").write_bytes("problem,Рой,de\nf1,,1\nf2,2,3\n".encode("cp1251"))
    assert "encoding=" in " ".join(load_results(["t.csv"]).comparisons[0].caveats)
    [comparison] = load_results(["t.csv"], ReadOptions(encoding="cp1251")).comparisons
    assert (comparison.algorithms, comparison.problems) == (["Рой", "de"], ["f1", "f2"])


def test_the_decimal_mark_can_be_given():
    assert [read('problem,a\nf1,"1,234"\n', decimal=mark)["value"][0] for mark in ".,"] == [1234, 1.234]


@given(st.floats(allow_nan=False), st.sampled_from(["{!r}", "{:.17E}"]), st.sampled_from(".,"))
def test_any_number_comes_back(tmp_path_factory, number, style, mark):
    text = f"problem;a;b\nf1;{style.format(number)};0.5\n".replace(".", mark)
    assert read(text, tmp_path_factory.getbasetemp() / "any.csv")["value"][0] == number


def test_a_table_joins_a_study_and_is_never_pooled_with_it(cli, refused):
    cli("run algo=pso,de problems=f01,f09 dim=2 seeds=5 budget=200 out=s")
    Path("paper.csv").write_text("Function,PSO,Theirs\nF1,1e9 ± 1,0 ± 0\nF9,1e9 ± 1,0 ± 0\n")
    [comparison] = load_results(["s", "paper.csv"]).comparisons
    assert (comparison.algorithms, comparison.problems) == (["pso", "de", "PSO [paper]", "Theirs"], ["f01", "f09"])
    assert "not stated" in comparison.caveats[0]
    [found] = json.loads(cli("stats s paper.csv test=ttest runs=25 control=pso format=json").out)["comparisons"]
    assert {"first": "pso", "second": "PSO [paper]", "wins": 2, "ties": 0, "losses": 0} in found["win_tie_loss"]
    cli("run algo=pso,de problems=f01,f09 dim=10 seeds=5 budget=200 out=s")
    assert "dim=" in refused("stats s paper.csv")
    assert "Theirs" in cli("table s paper.csv dim=10").out
