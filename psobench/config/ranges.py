"""The values that tuning may give a parameter."""

import re
from dataclasses import dataclass, replace
from typing import Annotated, Any, TypeAlias, get_args, get_origin

from psobench.errors import InputError
from psobench.names import listing
from psobench.values import convert, shown, stored_form

_MOST_SHOWN = 6


@dataclass(frozen=True)
class Interval:
    low: float
    high: float
    is_logarithmic: bool = False
    is_whole: bool = False

    def __str__(self) -> str:
        text = f"{'whole numbers ' if self.is_whole else ''}from {self.low:g} to {self.high:g}"
        return f"{text} on a log scale" if self.is_logarithmic else text


@dataclass(frozen=True)
class Values:
    values: tuple[Any, ...]
    are_ordered: bool = False

    def __str__(self) -> str:
        if self.are_ordered and len(self.values) > _MOST_SHOWN:
            return f"{len(self.values):,} values from {shown(self.values[0])} to {shown(self.values[-1])}"
        return listing(map(shown, self.values), "or", most=len(self.values))


Range: TypeAlias = Interval | Values


def interval_of(key: str, text: str, low: float, high: float, is_logarithmic: bool) -> Interval:
    """Return a checked interval.

    Ends that are written without a point are marked as whole, for a parameter that could be either.
    """
    if not low < high < float("inf") or low == -float("inf"):
        raise InputError(f"{key}={text} must go from a lower to a higher finite number")
    if is_logarithmic and low <= 0:
        raise InputError(f"{key}={text} is logarithmic, so it must start above 0")
    is_whole = float(low).is_integer() and float(high).is_integer() and not re.search(r"\d\.|\.\d|\d[eE]", text)
    return Interval(float(low), float(high), is_logarithmic, is_whole)


def fitted(key: str, wanted: Range, annotation: Any) -> Range:
    """Return the range for a parameter of this type. Every value in it is one that the parameter takes."""
    if isinstance(wanted, Values):
        values = (stored_form(convert(key, value, annotation)) for value in wanted.values)
        return replace(wanted, values=tuple({repr(value): value for value in values}.values()))
    kinds = _number_types(annotation)
    if not kinds:
        raise InputError(f"{key} is no number, so it has no interval. List its values: {key}='choice(a,b)'")
    for end in (wanted.low, wanted.high):
        try:
            convert(key, end, annotation)
        except InputError as error:
            raise InputError(f"the interval from {wanted.low:g} to {wanted.high:g} does not fit: {error}") from None
    return wanted if kinds == {int, float} else replace(wanted, is_whole=kinds == {int})


def _number_types(annotation: Any) -> set[type]:
    if get_origin(annotation) is Annotated:
        return _number_types(get_args(annotation)[0])
    if annotation is Any:
        return {int, float}
    if annotation in (int, float):
        return {annotation}
    return {kind for option in get_args(annotation) for kind in _number_types(option)}
