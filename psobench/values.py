"""Turning what was typed, or what YAML made of it, into a list, pairs or a value of the annotated type."""

import math
import numbers
import re
import types
from enum import Enum
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from psobench.core.parameters import Between
from psobench.errors import InputError
from psobench.names import choose, normal_name

_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_LARGEST_INTEGER = 2**63 - 1
_QUOTED = r"""(?:"[^"]*"|'[^']*')"""
_TOKEN = re.compile(rf"(?<![^\s,:\[]){_QUOTED}|.", re.DOTALL)  # an apostrophe within a word opens no quotation
_NAMED = re.compile(rf"""({_QUOTED}|[^:"'][^:]*)\s*:(.*)""", re.DOTALL)


def convert(key: str, value: Any, annotation: Any) -> Any:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        value = convert(key, value, arguments[0])
        for limits in arguments[1:]:
            if isinstance(limits, Between):
                _check_range(key, value, limits)
        return value
    if origin in (Union, types.UnionType):
        return _convert_to_one_of(key, value, arguments)
    if origin is Literal:
        choices = {str(choice): choice for choice in arguments}
        return choices[choose(value, choices, f"value for {key}:")]
    if isinstance(annotation, type) and issubclass(annotation, Enum):
        members = {stored_form(member): member for member in annotation}
        return members[choose(stored_form(value), members, f"value for {key}:")]
    if annotation is bool:
        if normal_name(value) not in _TRUTH:
            raise InputError(f"{key} must be true or false, not {shown(value)}")
        return _TRUTH[normal_name(value)]
    if annotation in (int, float):
        return _number(key, value, annotation)
    if annotation is str:
        return shown(value) if not isinstance(value, str) else value
    return value


def stored_form(value: Any) -> Any:
    return value.name.lower() if isinstance(value, Enum) else value


def shown(value: Any) -> str:
    """Return a value as it would be typed."""
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    return str(stored_form(value))


def _convert_to_one_of(key: str, value: Any, options: tuple[Any, ...]) -> Any:
    if type(None) in options and (value is None or normal_name(value) in ("null", "none")):
        return None
    *others, last = (option for option in options if option is not type(None))
    for option in others:
        try:
            return convert(key, value, option)
        except InputError:
            continue
    return convert(key, value, last)


def _number(key: str, value: Any, kind: type) -> Any:
    wrong = InputError(f"{key} must be a {'whole' if kind is int else 'finite'} number, not {shown(value)}")
    if isinstance(value, bool) or not isinstance(value, numbers.Real | str):
        raise wrong
    if kind is int and (isinstance(value, numbers.Integral) or str(value).strip().isdecimal()):
        number: float = int(str(value))
    else:
        try:
            number = float(value.replace("\u2212", "-") if isinstance(value, str) else value)
        except (ValueError, OverflowError):
            raise wrong from None
        if not math.isfinite(number) or (kind is int and not number.is_integer()):
            raise wrong
    if kind is int and abs(number) > _LARGEST_INTEGER:
        raise InputError(f"{key}={shown(value)} is too large for a number; give a smaller one")
    return kind(number)


def _check_range(key: str, value: float, limits: Between) -> None:
    if value < limits.low or (limits.open_below and value == limits.low):
        raise InputError(f"{key} must be {'above' if limits.open_below else 'at least'} {limits.low:,}, not {value}")
    if value > limits.high:
        raise InputError(f"{key} must be at most {limits.high:,}, not {value}")


def split_pairs(key: str, texts: list[str]) -> dict[str, str | list[str]]:
    """Read pairs such as a:x,b:y. A name gets a list if it comes again, or as in a:x,y or a:[x,y]."""
    text = ",".join(text[1:-1] if text.startswith("{") and text.endswith("}") else text for text in texts)
    pairs: dict[str, list[str]] = {}
    values = None
    for item in _items(text):
        if named := _NAMED.fullmatch(item.strip()):
            values = pairs.setdefault(_unquoted(named[1]), [])
        elif key == "names" and values and item.startswith(" "):  # the shell has taken the quotes off a label
            values[-1] += f",{item}"
            continue
        value = (named[2] if named else item).strip().removeprefix("[")
        value = value.removesuffix("]") if value.count("]") > value.count("[") else value
        if values is None or not value.strip():
            raise InputError(f"{key} takes pairs such as {key}={{name:value,name:value}}, not '{item.strip()}'")
        values.append(_unquoted(value))
    return {name: values if len(values) > 1 else values[0] for name, values in pairs.items()}


def split_list(text: str) -> list[str]:
    """Split a list at its commas. Those inside quotes or brackets belong to a label such as pso(c1=2.0, c2=2.1)."""
    return [_unquoted(item) for item in _items(text)]


def _items(text: str) -> list[str]:
    items, depth = [""], 0
    for token in _TOKEN.findall(text[1:-1] if text.startswith("[") and text.endswith("]") else text):
        depth += (token == "(") - (token == ")")
        if token == "," and depth <= 0:
            items.append("")
        else:
            items[-1] += token
    return [item for item in items if item.strip()]


def _unquoted(text: str) -> str:
    text = text.strip()
    return text[1:-1] if re.fullmatch(_QUOTED, text) else text
