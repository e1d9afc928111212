"""Random numbers for compiled code: eight xoshiro256++ generators (Blackman and Vigna 2021) side by side."""

import hashlib
import math
import random
from typing import TYPE_CHECKING, Any

import numpy as np
from numba import types

from psobench.native.exponential import log
from psobench.native.jit import compiled, helper, inlined, method
from psobench.native.lanes import BLOCK
from psobench.native.structs import IntegerMatrix, Struct, StructType, Vector, aligned_zeros
from psobench.native.trig import cos_turns
from psobench.native.vector import WIDTH, Block, Lanes, bits_as_reals, full_block, sqrt

BUFFER_SIZE = 512
_BITS_OF_ONE = 0x3FF << 52


class StreamType(StructType):
    pass


def seed_words(name: str) -> IntegerMatrix:
    """Return the generators' states, a column each. Any two names give unrelated states."""
    digest = hashlib.shake_256(name.encode("utf-8", "surrogateescape")).digest(4 * WIDTH * 8)
    return np.frombuffer(digest, "<i8").reshape(4, WIDTH).copy()


def numpy_generator(name: str) -> np.random.Generator:
    """Return NumPy's generator for the same name, for plain Python."""
    return np.random.default_rng(seed_words(name).view(np.uint64)[:, 0].tolist())


@compiled
def seed_numba(seed: int) -> None:
    """Seed `np.random` and `random` for compiled code, which has states of its own for them."""
    np.random.seed(seed)
    random.seed(seed)


class Stream(Struct, numba_type=StreamType):
    """The stream of numbers that a name stands for.

    In compiled code `rng.random()` is uniform on [0, 1), `rng.random(d)` is the same for each lane of a block,
    `rng.integers(n)` is one of 0..n-1, and `rng.standard_normal()` and `rng.standard_normal(d)` are Gaussian.
    """

    state: IntegerMatrix
    buffer: Vector
    cursor: int

    def __init__(self, name: str) -> None:
        super().__init__(state=seed_words(name), buffer=aligned_zeros(BUFFER_SIZE), cursor=BUFFER_SIZE)

    def follow(self, other: "Stream") -> None:
        """Start again, as this unused stream would."""
        self.state[:], self.cursor = other.state, BUFFER_SIZE

    if TYPE_CHECKING:

        def random(self, size: Block = None) -> Lanes: ...
        def integers(self, low: int, high: int | None = None) -> int: ...
        def standard_normal(self, size: Block = None) -> Lanes: ...


@inlined
def _rotate_left(words: Lanes, bits: int) -> Lanes:
    return (words << bits) | (words >> (64 - bits))


@helper
def _refill(rng: Stream) -> None:
    state, buffer, every = rng.state, rng.buffer, full_block(0)
    s0, s1, s2, s3 = state[0, every], state[1, every], state[2, every], state[3, every]
    for start in range(0, BUFFER_SIZE, WIDTH):
        output = _rotate_left(s0 + s3, 23) + s0
        buffer[full_block(start)] = bits_as_reals((output >> 12) | _BITS_OF_ONE) - 1.0
        carried = s1 << 17
        s2 ^= s0
        s3 ^= s1
        s1 ^= s2
        s0 ^= s3
        s2 ^= carried
        s3 = _rotate_left(s3, 45)
    state[0, every], state[1, every], state[2, every], state[3, every] = s0, s1, s2, s3


@inlined
def _take(rng: Stream, count: int) -> int:
    """Return where the next `count` unused numbers start in the buffer."""
    start = rng.cursor
    if start + count > BUFFER_SIZE:
        _refill(rng)
        start = 0
    rng.cursor = start + count
    return start


@method(StreamType, "random")
def _random(rng: Any, size: Any = None) -> Any:
    if size == BLOCK:
        return lambda rng, size=None: rng.buffer[full_block(_take(rng, WIDTH))]
    if is_omitted(size):
        return lambda rng, size=None: rng.buffer[np.uint64(_take(rng, 1))]
    return None


@method(StreamType, "integers")
def _integers(rng: Any, low: Any, high: Any = None, size: Any = None) -> Any:
    if not is_omitted(size):
        return None
    if is_omitted(high):
        return lambda rng, low, high=None, size=None: int(rng.random() * low)
    return lambda rng, low, high=None, size=None: low + int(rng.random() * (high - low))


@method(StreamType, "standard_normal")
def _standard_normal(rng: Any, size: Any = None) -> Any:
    def polar_method(rng: Any, size: Any = None) -> float:
        while True:
            a, b = 2.0 * rng.random() - 1.0, 2.0 * rng.random() - 1.0
            square = a * a + b * b
            if 0.0 < square < 1.0:
                return a * math.sqrt(-2.0 * math.log(square) / square)

    def box_muller(rng: Any, size: Any = None) -> Lanes:
        return sqrt(-2.0 * log(1.0 - rng.random(size))) * cos_turns(rng.random(size))

    return polar_method if is_omitted(size) else box_muller if size == BLOCK else None


def is_omitted(argument: Any) -> bool:
    return argument is None or isinstance(argument, types.Omitted | types.NoneType)
