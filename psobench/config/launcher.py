"""Where a plan runs, and which share of it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any

from psobench.config.catalog import Catalog
from psobench.config.hydra_bridge import compose
from psobench.config.limits import MOST_JOBS, MOST_TRIALS
from psobench.config.request import Request, one_value
from psobench.core.parameters import Between, Positive
from psobench.errors import InputError
from psobench.names import choose
from psobench.values import convert

_PARAMETERS: dict[str, dict[str, Any]] = {
    "local": {},
    "serial": {},
    "dask": {"address": str | None, "timeout": Positive},
}


@dataclass(frozen=True)
class Launcher:
    name: str = "local"
    jobs: int | None = None
    address: str | None = None
    timeout: float = 10.0  # for Dask's scheduler to answer
    trial_timeout: float | None = None

    @classmethod
    def of(cls, request: Request, config: Mapping[str, Any]) -> "Launcher":
        name = choose(config.get("name"), _PARAMETERS, "launcher")
        given = {key: value for key, value in config.items() if key != "name"}
        given |= {key.partition(".")[2]: one_value(request, key) for key in request if key.startswith("launcher.")}
        if name != "dask" and "address" in given:
            raise InputError(f"launcher.address needs launcher=dask, and the launcher is {name}")
        known = _PARAMETERS[name]
        given = {choose(key, known, f"parameter of launcher={name}:"): value for key, value in given.items()}
        values = {key: convert(f"launcher.{key}", value, known[key]) for key, value in given.items()}
        if (address := values.get("address")) and not re.fullmatch(
            r"(\w+://)?(\[[\w:.%]+\]|[\w.-]+):\d{1,5}/?", address
        ):
            raise InputError(f"launcher.address must be like tcp://HOST:8786, not {address}")
        jobs = one_value(request, "jobs")
        jobs = None if jobs == -1 else convert("jobs", jobs, Annotated[int, Between(1, MOST_JOBS)] | None)
        if name == "serial" and jobs not in (None, 1):
            raise InputError(
                f"launcher=serial runs one trial at a time, so jobs={jobs} cannot take effect. Leave out one of the two"
            )
        seconds = convert("timeout", one_value(request, "timeout"), Positive | None)
        if name == "serial" and seconds:
            raise InputError(
                "launcher=serial runs trials in this process, where timeout cannot end one. Leave out one of the two"
            )
        return cls(name, jobs, trial_timeout=seconds, **values)

    def as_config(self) -> dict[str, Any]:
        parameters = {key: getattr(self, key) for key in _PARAMETERS[self.name]}
        launcher = {"name": self.name, **parameters} if parameters else self.name
        return {"jobs": self.jobs, "launcher": launcher} | (
            {"timeout": self.trial_timeout} if self.trial_timeout else {}
        )


def find_launcher(request: Request, catalog: Catalog) -> Launcher:
    name = catalog.choose("launcher", one_value(request, "launcher") or catalog.default("launcher"))
    # Composing takes a tenth of a second, which the usual command is spared.
    return Launcher.of(request, {"name": name} if name == "local" else compose(catalog, {"launcher": name})["launcher"])


@dataclass(frozen=True)
class Shard:
    number: int = 1
    count: int = 1

    @classmethod
    def of(cls, request: Request) -> "Shard":
        if (text := one_value(request, "shard")) is None:
            return cls()
        match = re.fullmatch(r"\s*(\d{1,7})\s*/\s*(\d{1,7})\s*", str(text))
        if not (match and 1 <= int(match[1]) <= int(match[2]) <= MOST_TRIALS):
            raise InputError(f"shard must be like 3/16, where the 16 shards count from 1 to 16; not {text}")
        return cls(int(match[1]), int(match[2]))

    def as_config(self) -> dict[str, Any]:
        return {"shard": f"{self.number}/{self.count}"} if self.count > 1 else {}
