"""Edits, corrections and new parameters, in a copy of the package as in an editable checkout."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import psobench

from support import COMMAND, ROOT

pytestmark = pytest.mark.long

BUILT_IN = "run algo=de,random_search problems=f01 dim=2 seeds=2 budget=200 launcher=serial out=s"
OWN = BUILT_IN.replace("de,random_search", "mine.py:blind")


@pytest.fixture(autouse=True)
def _checkout(cli):
    for folder in ("psobench", "conf"):
        shutil.copytree(ROOT / folder, Path("checkout", folder), ignore=shutil.ignore_patterns("__pycache__"))
    Path("mine.py").write_text("def blind(task, rng):\n    task.evaluate(rng.uniform(task.lower, task.upper))\n")
    cli(BUILT_IN)
    cli(OWN)


def edit(name, old, new):
    path = Path("checkout", name)
    assert old in path.read_text("utf-8")
    path.write_text(path.read_text("utf-8").replace(old, new, 1), "utf-8")


def edited(line):
    environment = os.environ | {"PYTHONPATH": str(Path("checkout").resolve())}
    done = subprocess.run([*COMMAND, *line.split()], env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout + done.stderr


def test_comments_docstrings_and_formatting_change_nothing():
    edit("psobench/core/box.py", "LARGEST_DIM = 100_000", "# A remark.\nLARGEST_DIM = (\n    100000\n)")
    edit("psobench/algorithms/single/de.py", "All trials of", "Each trial of")
    assert "4 already stored, 0 to run" in edited(f"{BUILT_IN} --dry-run")


@pytest.mark.parametrize(
    ("module", "built_in", "own"),
    [
        ("algorithms/single/de.py", 2, 0),
        ("algorithms/operators/differential.py", 2, 0),
        ("algorithms/single/tlbo.py", 0, 0),
        ("problems/functions.py", 4, 2),
        ("core/kinds/single.py", 4, 2),
        ("usercode/task.py", 0, 2),
        ("usercode/generator.py", 0, 2),
    ],
)
def test_a_real_edit_makes_new_trials_of_what_it_touches(module, built_in, own):
    edit(f"psobench/{module}", "\n\n\n", "\n\nEDITED = 1\n\n\n")
    assert f", {built_in} to run" in edited(f"{BUILT_IN} --dry-run")
    assert f", {own} to run" in edited(f"{OWN} --dry-run")


def test_a_correction_is_a_new_revision_and_status_and_tables_say_so():
    edit("conf/algo/de.yaml", "  kind:", "  corrections: [the bounds hold]\n  kind:")
    for line in ("status s", "table s", "stats s"):
        assert "results of de are from revision 1, and revision 2 corrects them: the bounds hold" in edited(line)
    assert "2 already stored, 2 to run" in edited(BUILT_IN)
    assert "results of de@1 are from revision 1" in edited("table s")
    assert "revision 1" not in edited("table s algos=de,random_search")


def test_a_corrected_suite_is_not_compared_with_its_old_self():
    edit("conf/suite/cec2005.yaml", "  kind:", "  corrections: [other shifts]\n  kind:")
    edited(BUILT_IN.replace("de,random_search", "de"))
    table = edited("table s")
    assert (table.count("Mean results"), table.count("revision 2 corrects them: other shifts")) == (2, 1)
    assert "6 trials of 8 would go" in edited("prune s --dry-run")


def test_a_new_parameter_at_its_old_behaviour_changes_no_key_and_no_number():
    module = "psobench/algorithms/single/de.py"
    edit(module, "Between, Share", "Between, Formerly, Share")
    edit(
        module,
        "    crossover_rate: Share,\n",
        "    crossover_rate: Share,\n    gain: Annotated[float, Formerly(1.0)],\n",
    )
    edit(module, "+ scale_factor *", "+ gain * scale_factor *")
    edit("conf/algo/de.yaml", "\nswarm_size:", "\ngain: 1.0\nswarm_size:")
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(Path("checkout").resolve()), str(ROOT / "tests")])}
    accept = "from psobench.versions import edits; edits.write_table(edits.accepted_table())"
    subprocess.run([COMMAND[0], "-c", accept], env=environment, check=True)

    edited(BUILT_IN.replace("out=s", "out=t"))
    again = psobench.load("t").trials.set_index("key")["best"]
    assert psobench.load("s").trials.set_index("key")["best"][again.index].equals(again)
    assert "4 already stored, 2 to run" in edited(f"{BUILT_IN} algo.gain=1,0.5")
    assert all(f"gain={value}" in edited("table s kind=sensitivity") for value in ("0.5", "1.0"))


def test_a_later_built_in_does_not_rename_the_users_code():
    shutil.copy("checkout/conf/algo/de.yaml", "checkout/conf/algo/blind.yaml")
    assert "2 already stored, 0 to run" in edited(OWN)
    assert "mine_blind" in edited(f"{OWN.replace('algo=', 'algo=blind,')}2 --dry-run")
    with pytest.raises(AssertionError, match="holds your own blind"):
        edited(OWN.replace("mine.py:", ""))


def test_accepting_a_new_algorithm_supersedes_none_of_its_trials():
    shutil.copy("checkout/psobench/algorithms/single/de.py", "checkout/psobench/algorithms/single/novel.py")
    Path("checkout/conf/algo/novel.yaml").write_text(
        Path("checkout/conf/algo/de.yaml").read_text("utf-8").replace("single.de:", "single.novel:"), "utf-8"
    )
    line = BUILT_IN.replace("de,random_search", "de,novel")
    assert "2 already stored, 2 to run" in edited(line)
    accept = (
        "from psobench.versions import edits; edits.write_table(edits.accepted_table()); print(edits.edited_modules())"
    )
    assert subprocess.check_output([sys.executable, "-c", accept], cwd="checkout", text=True).strip() == "{}"
    assert "4 already stored, 0 to run" in edited(f"{line} --dry-run")
    edit("psobench/algorithms/single/novel.py", "\n\n\n", "\n\nEDITED = 1\n\n\n")
    assert "2 already stored, 2 to run" in edited(f"{line} --dry-run")
