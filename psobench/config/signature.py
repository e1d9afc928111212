"""Checking parameters against the signature of the function that takes them."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from psobench.core.parameters import Formerly, OnlyIf
from psobench.errors import InputError
from psobench.values import convert, shown, stored_form


@dataclass(frozen=True)
class Signature:
    """The parameters that follow a function's first two, which are (task, rng) or (name, dim)."""

    annotations: dict[str, Any]
    defaults: dict[str, Any]
    requirements: tuple[tuple[Callable[..., bool], str], ...]

    @classmethod
    def of(cls, function: Callable[..., Any]) -> "Signature":
        try:
            signature = inspect.signature(function, eval_str=True)
        except NameError:  # annotations that only a type checker can resolve
            signature = inspect.signature(function)
        if sum(p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD) for p in signature.parameters.values()) < 2:
            raise InputError(
                "an algorithm starts with the parameters (task, rng), or takes an objective and bounds as published "
                f"code does, but this one takes {signature}"
            )
        parameters = [p for p in signature.parameters.values() if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)][2:]
        return cls.of_parameters(parameters, getattr(function, "requirements", ()))

    @classmethod
    def of_parameters(cls, parameters: Sequence[Any], requirements: tuple[Any, ...] = ()) -> "Signature":
        """Return the signature of parameters that each have a name, an annotation and a default."""
        return cls(
            {parameter.name: _annotation(parameter) for parameter in parameters},
            {parameter.name: parameter.default for parameter in parameters if parameter.default is not parameter.empty},
            requirements,
        )

    def __add__(self, other: "Signature") -> "Signature":
        requirements = (*self.requirements, *other.requirements)
        return Signature(self.annotations | other.annotations, self.defaults | other.defaults, requirements)

    def arguments(self, group: str, given: Mapping[str, Any]) -> dict[str, Any]:
        """Return a converted value for every parameter, in the signature's order."""
        arguments = {}
        for name, annotation in self.annotations.items():
            if name in given:
                arguments[name] = convert(f"{group}.{name}", given[name], annotation)
            elif name in self.defaults:
                default = self.defaults[name]
                arguments[name] = float(default) if annotation is float and type(default) is int else default
            else:
                raise InputError(f"{group}.{name} has no default, so it needs a value")
        for condition, message in self.requirements:
            if not applied(condition, arguments):
                raise InputError(message)
        return arguments

    def without_effect(self, arguments: Mapping[str, Any]) -> dict[str, str]:
        """Return the parameters that the others switch off, each with the setting that it needs."""
        return {
            name: f"{rule.parameter}={shown(rule.value)}"
            for name, annotation in self.annotations.items()
            for rule in getattr(annotation, "__metadata__", ())
            if isinstance(rule, OnlyIf) and arguments[rule.parameter] != rule.value
        }

    @property
    def implied(self) -> dict[str, Any]:
        """The parameters that came after a release, each with the value that a stored trial without it had."""
        return {
            name: stored_form(rule.value)
            for name, annotation in self.annotations.items()
            for rule in getattr(annotation, "__metadata__", ())
            if isinstance(rule, Formerly)
        }


def applied(rule: Callable[..., Any], arguments: Mapping[str, Any]) -> Any:
    """Return the rule's value for those of the arguments that it names."""
    return rule(*(arguments[name] for name in inspect.signature(rule).parameters))


def _annotation(parameter: inspect.Parameter) -> Any:
    """Return a parameter's type, from its default if it has no annotation.

    An int default allows any number, since `step=1` may be swept over 0.5.
    """
    if parameter.annotation is not parameter.empty:
        return parameter.annotation
    return {bool: bool, int: int | float, float: float, str: str}.get(type(parameter.default), Any)
