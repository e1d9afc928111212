import json
import subprocess
import sys
from pathlib import Path

import hydra
import pytest
import yaml

import psobench
from psobench.config.catalog import Catalog
from psobench.config.hydra_bridge import compose, compose_each

from support import ROOT

EXPERIMENT = """# Zwölf Läufe
algo:
  - clpso
  - name: pso
    topology: [global, ring]
    synchronous: no
suite: cec2005
problems: [f01, F9]
dim: 10
budget: 1e4
"""


def configs(cli, *arguments):
    return list(yaml.safe_load_all(cli("run --cfg", *arguments).out))


def test_the_main_job_follows_the_official_protocol(cli):
    [config] = configs(cli, "algo=ilpso", "suite=cec2005", "dim=30")
    assert (len(config["problems"]), config["seeds"], config["budget"], config["target"]) == (25, 25, 300_000, 1e-8)
    assert "625 trials" in cli("run algo=ilpso suite=cec2005 dim=30 --dry-run").out
    assert not Path("results").exists()


def test_commas_and_ranges_sweep(cli):
    swept = configs(cli, "-m", "algo=ILPSO,CLPSO", "dim=10,30", "algo.swarm_size=range(20,61,20)", "budget=1e5")
    assert {(c["algo"]["name"], c["dim"], c["algo"]["swarm_size"], c["budget"]) for c in swept} == {
        (name, dim, size, 100_000) for name in ("ilpso", "clpso") for dim in (10, 30) for size in (20, 40, 60)
    }


def test_a_printed_config_is_an_experiment_file(cli):
    Path("saved.yaml").write_text(printed := cli("run --cfg algo=psow suite=ali2011 iterations=5").out)
    assert cli("run --cfg saved.yaml").out == printed


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("algo=ilspo", "Did you mean ilpso"),
        ("suite=cec2050", "cec2005"),
        ("dims=10", "Did you mean dim"),
        ("algo.swarmsize=10", "swarm_size"),
        ("problems=[f26]", "unknown problem"),
        ("dim=20", "no data for dim=20"),
        ("dim=10.5", "whole number"),
        ("algo=clpso algo.swarm_size=2", "at least 3"),
        ("algo=pso algo.topology=star", "von_neumann"),
        ("algo=pso algo.c1=1", "c1 + c2 > 4"),
        ("algo=pso algo.inertia_start=0.5", "no effect unless"),
        ("algo.hyperspherical=maybe", "true or false"),
        ("algo.patch_radius=nan", "finite"),
        ("seeds=0", "at least 1"),
        ("budget=100 iterations=5", "not both"),
        ("algo=random_search iterations=5", "give budget"),
        ("seeds=1e6", "limit"),
        ("seed=range(1000000000000)", "limit"),
        ("seed=range(200) algo.swarm_size=range(5,200)", "limit"),
        ("jobs=0", "at least 1"),
        ("launcher=serial jobs=2", "cannot take effect"),
        ("dim=10 dim=30", "twice"),
        ("dim=[10", "cannot read"),
        ("algo=ilpso, clpso", "no spaces"),
        ("missing.yaml", "no experiment file"),
        ("--fast", "--help"),
    ],
)
def test_bad_input_gets_one_message_before_any_work(refused, words, message):
    assert message in refused(f"run {words}")
    assert not Path("results").exists()


@pytest.mark.parametrize(
    "saved",
    [
        EXPERIMENT.encode("utf-8-sig"),
        EXPERIMENT.encode("utf-16"),
        EXPERIMENT.replace("\n", "\r\n").encode("cp1252"),
        EXPERIMENT.replace(": ", ":\xa0").encode(),
    ],
)
def test_an_experiment_file_as_people_save_it(cli, saved):
    Path("clean.yaml").write_bytes(EXPERIMENT.encode())
    Path("saved.yaml").write_bytes(saved)
    clean = configs(cli, "clean.yaml")
    assert [(c["algo"].get("topology"), c["problems"], c["budget"]) for c in clean] == [
        (topology, ["f01", "f09"], 10_000) for topology in (None, "global", "ring")
    ]
    assert configs(cli, "saved.yaml") == clean


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("dim: 10\ndim: 30\n", "line 2"),
        ("algo:\n\t- pso\n", "tabs"),
        ("sedes: 3\n", "seeds"),
        ("hydra:\n  launcher:\n    n_jobs: 4\n", "jobs="),
        ("a: &a [*a, *a]\n", "more than"),
    ],
)
def test_a_wrong_experiment_file(refused, text, message):
    Path("e.yaml").write_text(text)
    assert message in refused("run e.yaml")


def test_the_command_line_wins_over_the_file_and_the_examples_are_valid(cli):
    for example in (ROOT / "experiments" / "examples").glob("topo*.yaml"):
        assert {config["dim"] for config in configs(cli, example, "dim=2")} == {2}


def test_a_config_folder_adds_presets_and_hydra_experiments(cli):
    for group in ("algo", "experiment"):
        Path("my conf", group).mkdir(parents=True)
    Path("my conf/algo/Ring-PSO.yaml").write_text("defaults: [pso, _self_]\ntopology: ring\n")
    Path("my conf/experiment/mine.yaml").write_text(
        "# @package _global_\ndefaults:\n  - override /algo: ring_pso\njobs: 1\n"
        "hydra:\n  sweeper:\n    params:\n      dim: 2,10\n"
    )
    composed = configs(cli, "--config-dir", "my conf", "+experiment=mine")
    assert [(c["algo"]["topology"], c["dim"], c["jobs"]) for c in composed] == [("ring", 2, 1), ("ring", 10, 1)]
    assert "ring_pso" in cli("list algos --config-dir", "my conf").out


def test_it_can_be_called_from_a_hydra_application(tmp_path):
    Path("config.yaml").write_text("mine: 1\n")
    with hydra.initialize_config_dir(str(tmp_path), version_base=None):
        assert len(psobench.run(algo="pso", problems="f01", dim=2, seeds=1, budget=10).trials) == 1
        assert hydra.compose("config").mine == 1


def test_lists(cli):
    assert [entry["name"] for entry in json.loads(cli("list algos format=json").out)] == psobench.list_algorithms()
    assert cli("list problems suite=ali2011").out.count("ali2011/") == 24
    assert "cec2005" in cli("list suites").out


@pytest.mark.parametrize(
    "words", [["--help"], ["run", "--help"], ["list", "algos"], ["list", "problems"], ["list", "tables"]]
)
def test_help_and_lists_import_nothing_heavy(words):
    script = f"import sys; from psobench.cli.main import main; main({words}); print(*sys.modules, file=sys.stderr)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stderr.split()
    assert "psobench.cli.main" in modules
    assert not {"numba", "pandas"} & set(modules)


def test_algorithms_composed_together_are_what_each_is_alone():
    assert not any("${" in path.read_text("utf-8") for path in Catalog().files("algo").values())
    names = ["pso", "lbest_pso", "dfpo_r", "pso"]
    for name, together in zip(names, compose_each(Catalog(), names, "zdt"), strict=True):
        assert compose(Catalog(), {"algo": name, "suite": "zdt"}).items() <= together.items()
