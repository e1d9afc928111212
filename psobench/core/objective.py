"""An objective is a tree of compiled kernels with their data, so a shift or a rotation can wrap any function."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from psobench.native.calls import address_of, call_compiled, struct_finder
from psobench.native.jit import inlined, method
from psobench.native.stream import Stream
from psobench.native.structs import VECTOR, Integers, Matrix, Struct, StructType, Vector, aligned_zeros

# Scratch space and matrices are this many coordinates wide, so a kernel may work on two whole blocks at once.
PADDING = 16


class ObjectiveType(StructType):
    pass


class Objective(Struct, numba_type=ObjectiveType):
    """What a kernel `(x, objective) -> float` gets beside the point. `objective.value(x)` calls the kernel.

    A kernel with several outputs also writes them all to `out`: objectives, then inequalities, then equalities.
    """

    kernel: int
    dim: int
    bias: float
    data: Matrix
    work: Vector
    out: Vector
    part_addresses: Integers
    callback: int
    noise: Stream

    if TYPE_CHECKING:
        ahead: list[Any]  # the user's functions in it that can compute a batch

        def value(self, x: Vector) -> float: ...
        def part(self, index: int) -> "Objective": ...


_objective_at = struct_finder(Objective)


def padded(size: int) -> int:
    return -(-size // PADDING) * PADDING


@dataclass(frozen=True, eq=False)
class Formula:
    """The description of an objective. It holds no state, so trials can share it."""

    kernel: Callable[[Vector, Objective], float]
    data: ArrayLike = field(default_factory=lambda: np.zeros((0, 0)))
    parts: tuple["Formula", ...] = ()
    bias: float = 0.0

    def bind(self, dim: int, noise: Stream, out: Vector) -> Objective:
        """Return an objective with scratch space of its own, whose random numbers come from `noise`.

        Its parts share `out`.
        """
        parts = [part.bind(dim, noise, out) for part in self.parts]
        objective = Objective(
            kernel=address_of(self.kernel, (VECTOR, Objective._numba_type_)),
            dim=dim,
            bias=self.bias,
            data=np.atleast_2d(self.data),
            work=aligned_zeros(2 * padded(dim)),
            out=out,
            part_addresses=[part.address for part in parts],
            noise=noise,
        )
        objective.keep_alive(parts)
        objective.ahead = [function for part in parts for function in part.ahead]
        return objective


@inlined
def report(objective: Objective, values: tuple[float, ...]) -> float:
    for k in range(len(values)):
        objective.out[k] = values[k]
    return values[0]


@method(ObjectiveType, "value")
def _value(objective: Any, x: Any) -> Any:
    return lambda objective, x: call_compiled(objective.kernel, x, objective) + objective.bias


@method(ObjectiveType, "part")
def _part(objective: Any, index: Any) -> Any:
    return lambda objective, index: _objective_at(objective.part_addresses[index])
