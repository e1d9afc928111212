"""The CEC competitions' measures of what an algorithm costs beyond its evaluations, in processor seconds."""

from dataclasses import dataclass


@dataclass(frozen=True)
class TimingRule:
    """What one competition times."""

    year: int
    function: int
    dims: tuple[int, ...]
    rounds: int = 1_000_000  # of its loop of arithmetic


@dataclass(frozen=True)
class Timing:
    algorithm: str
    dim: int
    t0: float  # a fixed loop of arithmetic
    t1: float  # the evaluations alone
    t2: float  # a whole run
    complexity: float


@dataclass(frozen=True)
class SuiteTiming:
    """The times that CEC 2006 asks for, as means over a suite."""

    algorithm: str
    t1: float
    t2: float
    overhead_ratio: float
