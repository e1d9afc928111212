"""What the first release, which wrote format 1, had built in. Its trials' keys rest on this, so it never changes."""

import json
from pathlib import Path

_RELEASED = json.loads(Path(__file__).with_name("format1.json").read_bytes())

# The names in each group of `conf`. The user's code is renamed only if it has one of these.
FIRST_NAMES: dict[str, frozenset[str]] = {
    group: frozenset(names.split()) for group, names in _RELEASED["names"].items()
}

# That release's digests of what every trial ran, of what the user's problems ran, and of what measured fronts.
TASK: list[str] = _RELEASED["task"]
OWN_PROBLEMS: list[str] = _RELEASED["own problems"]
FRONTS: list[str] = _RELEASED["fronts"]


def format1_digest(module: str) -> str | None:
    """Return the digest that format 1 gave an algorithm's or a suite's module. If one moves, its entry must follow."""
    return _RELEASED["modules"].get(module)
