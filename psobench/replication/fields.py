"""Fields tell the cells of a paper's table apart: `algorithm`, `problem`, `dim`, a parameter, and so on."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from psobench.names import normal_name
from psobench.values import shown

Fields: TypeAlias = dict[str, str]

ALL = "all"  # the value of a field that a total runs over
WHOSE = "whose"  # the field that tells our value from the printed one


def as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def comparable(value: object) -> float | str:
    """Return a form of a field's value in which 1e3 equals 1000, and DE equals de."""
    try:
        return float(str(value))
    except ValueError:
        return normal_name(shown(value))


def same(a: object, b: object) -> bool:
    return comparable(a) == comparable(b)


def fits(fields: Mapping[str, str], wanted: Mapping[str, Any]) -> bool:
    """Return whether each field has one of its wanted values."""
    return all(any(same(fields.get(name), value) for value in as_list(values)) for name, values in wanted.items())
