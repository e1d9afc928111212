"""The files that tuning leaves: a preset for each algorithm, and an experiment that runs them all."""

import json
from pathlib import Path
from typing import Any

import yaml

from psobench.config.choices import PERMUTATION_FORM
from psobench.config.components import canonical_json
from psobench.config.yaml_file import read_yaml
from psobench.errors import InputError
from psobench.files import make_folder, write_text
from psobench.names import normal_name
from psobench.places import with_relative_paths
from psobench.tuning.job import TuningJob
from psobench.tuning.outcome import how_tuned
from psobench.tuning.rounds import Tuning
from psobench.tuning.space import Space

_HEADER = "# Written by `psobench tune`, which replaces it when it tunes again.\n"


def config_dir(job: TuningJob) -> Path:
    """Return the folder for the presets: the user's own if there is one, since a preset may build on the
    files in it.
    """
    return job.catalog.config_dir or job.out


def preset_path(job: TuningJob, space: Space) -> Path:
    return config_dir(job) / "algo" / f"{normal_name(space.name)}_tuned.yaml"


def experiment_path(job: TuningJob) -> Path:
    return job.out / "tuned.yaml"


def check_nothing_is_lost(job: TuningJob) -> None:
    for path in (experiment_path(job), *(preset_path(job, space) for space in job.spaces)):
        if path.is_file() and not path.read_bytes().startswith(_HEADER.rstrip().encode()):
            raise InputError(f"{path} was not written by psobench tune, and would be replaced; rename it")


def write_presets(job: TuningJob, tunings: list[Tuning]) -> None:
    make_folder(config_dir(job) / "algo")
    for tuning in tunings:
        _write(preset_path(job, tuning.space), _preset(tuning))
    _write(experiment_path(job), _experiment(job))


def _write(path: Path, content: dict[str, Any]) -> None:
    write_text(
        path,
        _HEADER
        + yaml.safe_dump(with_relative_paths(content, path.parent), sort_keys=False, allow_unicode=True, width=120),
    )


def _preset(tuning: Tuning) -> dict[str, Any]:
    choice, winner = tuning.space.choice, tuning.winner.algorithm
    stored = json.loads(canonical_json(winner.params))
    values = {name: stored[name] for name in (*choice.swept, *tuning.space.ranges) if name in stored}
    problems: dict[str, list[str]] = {}
    for setting in tuning.space.settings:
        problems[setting.suite.name] = sorted({*problems.get(setting.suite.name, ()), *setting.problems})
    about = {
        "printed_name": f"{winner.about.get('printed_name', winner.name)} (tuned)",
        "tuned": {"how": how_tuned(tuning), "params": stored, "problems": problems},
    }
    if winner.code.origin and "function" not in winner.about:  # the user's function, without a file to build on
        return {"about": {"function": winner.code.origin, **about}, **values}
    return {
        "defaults": [winner.name, "_self_"],
        "about": about,
        **({PERMUTATION_FORM: values} if choice.has_permutation_form else values),
    }


def _experiment(job: TuningJob) -> dict[str, Any]:
    """Return the experiment that runs the presets under the suite's own protocol.

    A further `tune` adds its algorithms.
    """
    path, settings = experiment_path(job), job.spaces[0].settings
    earlier = read_yaml(path).get("algo", []) if path.is_file() else []
    names = [*earlier, *(preset_path(job, space).stem for space in job.spaces)]
    suite = {"name": settings[0].suite.code.origin or settings[0].suite.name, **job.suite_options}
    return {
        "config_dir": str(config_dir(job).resolve()) if job.catalog.config_dir else ".",
        "algo": [name for name in dict.fromkeys(names) if (config_dir(job) / "algo" / f"{name}.yaml").is_file()],
        "suite": suite,
        **job.protocol,
    }
