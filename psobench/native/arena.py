"""Arrays that last as long as a run. Python owns them, so compiled code counts no references to them.

Each row taken from one of Numba's own arrays can cost two atomic operations, which stall the hot loop.
"""

from typing import Any

import numpy as np
from numba import carray, types
from numba.extending import intrinsic

from psobench.native.calls import call_python
from psobench.native.jit import helper
from psobench.native.structs import Integers, Matrix, Vector, aligned_zeros


class Arena:
    """The owner of a task's arrays. `request` holds the address of this object, and then the size of the next array."""

    def __init__(self) -> None:
        self.request = np.array([id(self), 0])
        self._arrays: list[Vector] = []

    def __call__(self) -> float:
        self._arrays.append(aligned_zeros(int(self.request[1])))
        return float(self._arrays[-1].ctypes.data)  # an address has fewer than 53 bits


@intrinsic
def _as_pointer(_: Any, address: Any) -> Any:
    pointer = types.CPointer(types.float64)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.inttoptr(arguments[0], context.get_value_type(pointer))

    return pointer(types.int64), generate


@helper
def lasting(request: Integers, rows: int, columns: int) -> Matrix:
    """Return an array of zeros that is freed only with the task, so do not call this in a loop."""
    request[1] = rows * columns
    return carray(_as_pointer(int(call_python(request[0]))), (rows, columns))
