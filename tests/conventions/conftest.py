import json
import shutil
from pathlib import Path

import numpy as np
import pytest

import psobench


@pytest.fixture(autouse=True)
def _programs(_in_an_empty_folder):
    shutil.copytree(Path(__file__).with_name("programs"), "code", ignore=shutil.ignore_patterns("__pycache__"))


@pytest.fixture
def run():
    """The trials of one algorithm on a shifted sphere, each with its stored call as a dict."""

    def trials(name, out="s", bounds=((-5, 5),) * 4, objective=None, parameters=None, **keys):
        problem = psobench.Problem(objective or (lambda x: np.sum((x - 1.5) ** 2)), bounds, name="bowl", optimum=0)
        keys = {"seeds": 2, "budget": 3000, "target": None, "launcher": "serial", "suite": problem} | keys
        found = psobench.run(algo=[{"name": name, **(parameters or {})}], out=out, **keys).trials
        return found.assign(call=found["call"].map(json.loads, na_action="ignore"))

    return trials
