"""Who informs whom."""

import math
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from psobench.native.jit import helper, inlined
from psobench.native.stream import Stream
from psobench.native.structs import Integers, Vector


class Topology(IntEnum):
    GLOBAL = 0  # everyone hears everyone
    RING = 1  # the two particles next in index
    WHEEL = 2  # particle 0 hears everyone, and the others hear only particle 0
    VON_NEUMANN = 3  # four neighbours on a grid that wraps round
    RANDOM = 4  # each particle informs some others drawn at random (Clerc's adaptive random topology)
    HALF_RING = 5  # a ring whose first half hears everyone


class Links(NamedTuple):
    """The links of a topology.

    Particle i hears itself, and `sources[link]` for link = `first[i]`, `following[link]` and so on until -1.
    """

    first: Integers
    following: Integers
    sources: Integers


@inlined
def _link(links: Links, number: int, source: int, listener: int) -> None:
    links.sources[number] = source
    links.following[number] = links.first[listener]
    links.first[listener] = number


@helper
def connect(topology: Topology, size: int, informed: int, rng: Stream) -> Links:
    """Return the links of a topology. The global topology gets no links: its leader is the swarm's best."""
    each = informed if topology == Topology.RANDOM else 4
    links = Links(np.empty(size, np.int64), np.empty(size * each, np.int64), np.empty(size * each, np.int64))
    for i in range(size):
        links.first[i] = -1
    rows = int(math.sqrt(size))
    while size % rows:
        rows -= 1
    # A prime size has no full grid, so its rows run on into each other like a helix.
    helix = rows == 1
    columns = int(math.sqrt(size)) if helix else size // rows
    for i in range(size):
        if topology == Topology.RING or topology == Topology.HALF_RING or (topology == Topology.VON_NEUMANN and helix):
            _link(links, each * i, (i + 1) % size, i)
            _link(links, each * i + 1, (i - 1) % size, i)
        elif topology == Topology.VON_NEUMANN:
            row_start = i - i % columns
            _link(links, each * i, row_start + (i + 1) % columns, i)
            _link(links, each * i + 1, row_start + (i - 1) % columns, i)
        elif topology == Topology.WHEEL and i > 0:
            _link(links, each * i, 0, i)
            _link(links, each * i + 1, i, 0)
        elif topology == Topology.RANDOM:
            for k in range(informed):
                _link(links, each * i + k, i, rng.integers(size))
        if topology == Topology.VON_NEUMANN:
            _link(links, each * i + 2, (i + columns) % size, i)
            _link(links, each * i + 3, (i - columns) % size, i)
    return links


@inlined
def best_informant(links: Links, values: Vector, i: int) -> int:
    """Return the best of particle i and those it hears. It keeps the lead in a tie."""
    best, link = i, links.first[i]
    while link >= 0:
        if values[links.sources[link]] < values[best]:
            best = links.sources[link]
        link = links.following[link]
    return best
