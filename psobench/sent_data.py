"""Data that were read from this machine's disk, kept so that they can go along to workers that have another."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeAlias, TypeVar

ReadData: TypeAlias = dict[tuple[Any, ...], Any]
Result = TypeVar("Result")

_read: ReadData = {}
_received: ReadData = {}


def sent_to_workers(reader: Callable[..., Result]) -> Callable[..., Result]:
    """Mark a reader whose data are sent to workers. On such a worker it answers from those data."""

    @wraps(reader)
    def read(*arguments: Any) -> Result:
        key = (reader.__module__, reader.__name__, *arguments)
        if key in _received:
            return _received[key]
        _read[key] = reader(*arguments)
        return _read[key]

    return read


def packed(name: str | None) -> ReadData:
    """Return what was read for the problem of this name, or everything."""
    return {key: data for key, data in _read.items() if name is None or name in key[2:]}


def unpack(data: ReadData) -> None:
    _received.update(data)
