"""The classic functions by name, with their optima, and a suite that is a choice of them with bounds for each."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Any

import numpy as np

from psobench.core.objective import Formula
from psobench.core.parameters import Between
from psobench.core.problem import Problem
from psobench.errors import InputError
from psobench.native.stream import numpy_generator
from psobench.problems import fixed_functions as fixed
from psobench.problems import functions
from psobench.problems.transforms import negated, shifted

_LARGEST_DIM = 1000
_SCHWEFEL_DEPTH, _SCHWEFEL_X = 418.9828872724338, 420.96874636


@dataclass(frozen=True)
class Classic:
    formula: Formula
    optimum: float
    optimum_x: Any  # one number stands for every coordinate
    movable: bool = False  # nothing outside the search space is better than the optimum, so a shift is safe
    maximize: bool = False


def _bowl(formula: Formula, optimum_x: float = 0.0) -> Classic:
    return Classic(formula, 0.0, optimum_x, movable=True)


def _upside_down(classic: Classic) -> Classic:
    return replace(classic, formula=negated(classic.formula), optimum=-classic.optimum, maximize=True)


def _schwefel(dim: int, offset: float = 0.0) -> Classic:
    return Classic(Formula(functions.schwefel_2_26, bias=offset * dim), -_SCHWEFEL_DEPTH * dim, _SCHWEFEL_X)


_CAMEL = Classic(Formula(fixed.six_hump_camel), -1.0316284534898774, (0.08984201, -0.7126564))

SCALABLE: dict[str, Callable[[int], Classic]] = {
    "sphere": lambda dim: _bowl(Formula(functions.sphere)),
    "rising_ellipsoid": lambda dim: _bowl(functions.weighted_sphere(np.arange(1, dim + 1))),
    "falling_ellipsoid": lambda dim: _bowl(functions.weighted_sphere(np.arange(dim, 0, -1))),
    "schwefel_1_2": lambda dim: _bowl(Formula(functions.schwefel_1_2)),
    "rosenbrock": lambda dim: _bowl(Formula(functions.rosenbrock), 1.0),
    "rastrigin": lambda dim: _bowl(Formula(functions.rastrigin)),
    "griewank": lambda dim: _bowl(functions.griewank(dim)),
    "ackley": lambda dim: _bowl(Formula(functions.ackley)),
    "levy": lambda dim: _bowl(Formula(functions.levy), 1.0),
    "sum_of_powers": lambda dim: _bowl(Formula(functions.sum_of_powers)),
    "zakharov": lambda dim: _bowl(Formula(functions.zakharov)),
    "schwefel": _schwefel,
    # The customary offset is rounded, so the error against 0 cannot fall below 1.27e-5 for each coordinate.
    "schwefel_with_offset": lambda dim: replace(_schwefel(dim, 418.9829), optimum=0.0),
    "schwefel_maximised": lambda dim: _upside_down(_schwefel(dim)),
}
FIXED: dict[str, Classic] = {
    "michalewicz_2": Classic(Formula(functions.michalewicz), -1.8013034100985532, (2.20290552, math.pi / 2)),
    "michalewicz_5": Classic(
        Formula(functions.michalewicz),
        -4.687658179088148,
        (2.20290552, math.pi / 2, 1.28499157, 1.92305847, 1.72046977),
    ),
    "branin": Classic(Formula(fixed.branin), 5 / (4 * math.pi), (math.pi, 2.275)),
    "shekel_10": Classic(fixed.SHEKEL_10, -10.536409816692045, (4.00074653, 4.00059293, 3.9996634, 3.9995098)),
    "schaffer_n2": Classic(Formula(fixed.schaffer_n2), 0.0, (0.0, 0.0), movable=True),
    "langermann": Classic(fixed.LANGERMANN, -1.4999992233524937, (8.025, 9.152, 5.114, 7.621, 4.564)),
    "easom": Classic(Formula(fixed.easom), -1.0, (math.pi, math.pi), movable=True),
    "six_hump_camel": _CAMEL,
    "hump": replace(_CAMEL, formula=replace(_CAMEL.formula, bias=1.0316285), optimum=1.0316285 + _CAMEL.optimum),
    "camel_maximised": _upside_down(_CAMEL),
    "hartmann_3": Classic(fixed.HARTMANN_3, -3.862779787332663, (0.11458888, 0.55564889, 0.85254698)),
    "hartmann_6": Classic(
        fixed.HARTMANN_6, -3.3223680114155147, (0.20168951, 0.15001069, 0.47687397, 0.27533243, 0.31165162, 0.65730053)
    ),
    "matyas": Classic(Formula(fixed.matyas), 0.0, (0.0, 0.0), movable=True),
    "shubert": Classic(Formula(fixed.shubert), -186.7309088310239, (-1.42512843, -0.8003211)),
    "trid_10": Classic(Formula(functions.trid), -210.0, [d * (11.0 - d) for d in range(1, 11)]),
    "ursem_f1": Classic(Formula(fixed.ursem_f1), 4.816814063734823, (1.69713645, 0.0), maximize=True),
    "ursem_f3": Classic(Formula(fixed.ursem_f3), 2.5, (0.0, 0.0), maximize=True),
    "ursem_f4": Classic(Formula(fixed.ursem_f4), 1.5, (0.0, 0.0), maximize=True),
    "ursem_waves": Classic(Formula(fixed.ursem_waves), 7.306998731324462, (-0.60568949, -1.17756193), maximize=True),
}


@dataclass(frozen=True)
class ClassicSuite:
    """A suite of classical functions.

    `problems` gives each name its bounds, as one (low, high) or one for each variable, and another function's name
    where the suite's own name differs from it.
    """

    problems: Mapping[str, tuple[Any, ...]]
    accuracy: float = 1e-8

    def fixed_dim(self, name: str, params: Mapping[str, Any]) -> int | None:
        function = self._function(name)
        return len(FIXED[function].optimum_x) if function in FIXED else None

    def check(self, name: str, dim: int) -> None:
        if not 2 <= dim <= _LARGEST_DIM:
            raise InputError(f"{name} exists for dim 2 to {_LARGEST_DIM}, not for dim={dim}")

    def build(self, name: str, dim: int, shift: Annotated[float, Between(0, 1)] = 0.0) -> Problem:
        """Build a problem.

        `shift` moves each coordinate of the optimum by up to that share of its way to a bound, where that is safe.
        """
        self.check(name, dim)
        function, bounds = self._function(name), np.broadcast_to(np.array(self.problems[name][0], float), (dim, 2))
        classic = FIXED[function] if function in FIXED else SCALABLE[function](dim)
        formula, optimum_x = classic.formula, np.broadcast_to(classic.optimum_x, dim)
        if shift and classic.movable:
            step = shift * numpy_generator(f"shift of {function}/{dim}").uniform(*(bounds.T - optimum_x))
            formula, optimum_x = shifted(formula, step), optimum_x + step
        known: dict[str, Any] = {"optimum": classic.optimum, "optimum_x": optimum_x, "accuracy": self.accuracy}
        return Problem(formula, bounds, name=name, maximize=classic.maximize, **known)

    def _function(self, name: str) -> str:
        return (*self.problems[name][1:], name)[0]


def within(limit: float) -> tuple[float, float]:
    return -limit, limit
