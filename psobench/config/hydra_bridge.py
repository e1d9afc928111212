"""All use of Hydra: its override grammar and its Compose API. Its own command-line parser is not needed."""

import itertools
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import hydra
from hydra.core.config_store import ConfigStore
from hydra.core.global_hydra import GlobalHydra
from hydra.core.override_parser.overrides_parser import OverridesParser, create_functions
from hydra.core.override_parser.types import QuotedString
from hydra.errors import HydraException
from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException

from psobench.config.catalog import GROUPS, Catalog
from psobench.config.limits import MOST_SETTINGS
from psobench.config.ranges import Interval, Range, Values, interval_of
from psobench.config.yaml_file import read_yaml
from psobench.errors import InputError
from psobench.files import bundled

# Hydra 1.3 warns without `version_base`, and later versions warn with it.
_VERSION_BASE: dict[str, Any] = {"version_base": None} if hydra.__version__.startswith("1.3") else {}
_ONE_AT_A_TIME = threading.Lock()


def parse_values(key: str, text: str) -> list[Any]:
    """Return the values that the right side of `key=text` stands for: one, or several if it sweeps."""
    found = parse_range(key, text)
    if isinstance(found, Interval):
        raise InputError(f"{key}={text} is not a list of values; use a,b,c or range(start,stop,step), or psobench tune")
    return list(found.values)


def parse_range(key: str, text: str) -> Range:
    try:
        override = OverridesParser(_limited_functions(key, text)).parse_override(f"key={text}")
        if not override.is_sweep_override():
            return Values((_plain(override.value()),))
        if not override.is_discrete_sweep():
            sweep: Any = override.value()
            return interval_of(key, text, sweep.start, sweep.end, "log" in sweep.tags)
        values = list(itertools.islice(override.sweep_iterator(), MOST_SETTINGS + 1))
    except (HydraException, ArithmeticError) as error:
        if str(too_many := _too_many(key, text)) in str(error):
            raise too_many from None
        reason = str(error).splitlines()[0].replace("key=", f"{key}=")
        raise InputError(f"cannot read {key}={text}: {reason}") from None
    if len(values) > MOST_SETTINGS:
        raise _too_many(key, text)
    if not values:
        raise InputError(f"{key} has no value; write {key}=VALUE, or leave the key out")
    return Values(tuple(map(_plain, values)), are_ordered=override.is_range_sweep())


def _too_many(key: str, text: str) -> InputError:
    return InputError(f"{key}={text} sweeps more than {MOST_SETTINGS:,} values, which is the limit")


def _limited_functions(key: str, text: str) -> Any:
    """Return Hydra's functions, with a `range` that is checked against the limit before `shuffle` could list
    it whole.
    """
    functions = create_functions()
    unlimited = functions.functions["range"]

    def limited(*arguments: Any, **keywords: Any) -> Any:
        sweep = unlimited(*arguments, **keywords)
        if next(itertools.islice(sweep.range(), MOST_SETTINGS, None), None) is not None:
            raise _too_many(key, text)
        return sweep

    functions.functions["range"] = limited
    return functions


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return value.text if isinstance(value, QuotedString) else value


def compose(catalog: Catalog, choices: dict[str, str]) -> dict[str, Any]:
    """Return the config for one choice of each group, with its interpolations resolved."""
    if catalog.config_dir is None:  # the bundled files do not change
        return _compose_bundled(tuple(choices.items()))
    return _compose(catalog, choices)


def compose_each(catalog: Catalog, algos: list[str], suite: str) -> list[dict[str, Any]]:
    """Return the config of each algorithm with this suite."""
    if catalog.config_dir:
        return [compose(catalog, {"algo": algo, "suite": suite}) for algo in algos]
    # Hydra takes a fifth of a second a config. No bundled algorithm interpolates, so one config can carry them all.
    config = compose(catalog, {"suite": suite} | {f"+algo@each.{algo}": algo for algo in algos})
    return [config | {"algo": config["each"][algo]} for algo in algos]


@cache
def _compose_bundled(choices: tuple[tuple[str, str], ...]) -> dict[str, Any]:
    return _compose(Catalog(), dict(choices))


def _compose(catalog: Catalog, choices: dict[str, str]) -> dict[str, Any]:
    try:
        with _ONE_AT_A_TIME, _hydra_with(catalog):
            config = hydra.compose("config", [f"{group}='{name}'" for group, name in choices.items()])
        resolved: Any = OmegaConf.to_container(config, resolve=True, throw_on_missing=True)
    except (HydraException, OmegaConfBaseException, ValueError, RecursionError) as error:
        chosen = " ".join(f"{group}={name}" for group, name in choices.items())
        raise InputError(f"cannot compose {chosen}: {str(error).splitlines()[0]}") from None
    return resolved


@contextmanager
def _hydra_with(catalog: Catalog) -> Iterator[None]:
    """Set Hydra up for a catalog, and restore its global state afterwards, since the caller may be a Hydra
    application.
    """
    store, state = ConfigStore.instance(), GlobalHydra.instance()
    callers_hydra, callers_configs = state.hydra, store.repo
    state.clear()
    store.repo = {name: node for name, node in callers_configs.items() if name not in {*GROUPS, "config.yaml"}}
    try:
        for group in GROUPS:
            for name, path in catalog.own_files(group).items():
                store.store(name=name, node=read_yaml(path), group=group)
        with hydra.initialize_config_dir(str(bundled("conf")), **_VERSION_BASE):
            yield
    finally:
        GlobalHydra.instance().hydra, store.repo = callers_hydra, callers_configs
