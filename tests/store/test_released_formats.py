"""Folders that released versions wrote must open whole. They are never written again."""

import shutil
from pathlib import Path

import pandas as pd

import psobench


def test_format_1_opens_whole_and_can_be_added_to(cli):
    shutil.copytree(Path(__file__).with_name("format1"), "study")
    study, plain = psobench.load("study"), pd.read_parquet("study/trials")
    assert (len(study.trials), len(study.configs), list(study.trials)) == (6, 3, list(plain))
    assert sorted(study.trials["best"].dropna()) == sorted(plain["best"].dropna())
    assert (len(study.traces), len(study.fronts)) == tuple(
        len(pd.read_parquet(f"study/{n}")) for n in ("traces", "fronts")
    )
    assert all(name in cli("table study").out for name in ("f01", "g06", "sch"))
    cli("run algo=random_search problems=f01 dim=2 seeds=2 budget=120 out=study")
    assert len(psobench.load("study").trials) == 8
    assert "over the true front" in Path(cli("report study").out.strip()).read_text("utf-8")
