"""The adaptive grid of Coello, Pulido and Lechuga (2004): the scores' bounding box, cut evenly on each objective."""

import math

import numpy as np

from psobench.algorithms.operators.archive import Archive, remove
from psobench.native.jit import helper, inlined
from psobench.native.stream import Stream
from psobench.native.structs import Matrix, Vector
from psobench.native.vector import active, blocks, count


@helper
def cells_of(f: Matrix, divisions: int) -> Vector:
    """Return a number for the cell of each row. The upper edge belongs to the last cell."""
    cells = np.empty(len(f))
    for m in range(f.shape[1]):
        low, high = math.inf, -math.inf
        for i in range(len(f)):
            low, high = min(low, f[i, m]), max(high, f[i, m])
        for i in range(len(f)):
            part = min(int(divisions * ((f[i, m] - low) / (high - low))), divisions - 1) if high > low else 0
            cells[i] = (cells[i] * divisions if m else 0.0) + part
    return cells


@inlined
def sharing(cells: Vector, i: int) -> int:
    """Return how many points lie in the cell of point i, itself included."""
    found = 0
    for d in blocks(len(cells)):
        found += count(active(d) & (cells[d] == cells[i]))
    return found


@helper
def crowds(archive: Archive, divisions: int) -> Vector:
    cells = cells_of(archive.f[: archive.size[0]], divisions)
    found = np.empty(len(cells))
    for i in range(len(cells)):
        found[i] = sharing(cells, i)
    return found


@inlined
def draw_leader(rng: Stream, crowd: Vector) -> int:
    """Draw a cell with a chance in proportion to 1 / its count, and then any of its members."""
    while True:
        member = rng.integers(len(crowd))
        if rng.random() * crowd[member] ** 2 < 1.0:
            return member


@helper
def cut_by_grid(archive: Archive, rng: Stream, divisions: int, capacity: int) -> None:
    """Remove a random member of a fullest cell until the archive fits its capacity.

    The grid stays the same meanwhile.
    """
    if archive.size[0] > capacity:
        cells, crowd = cells_of(archive.f[: archive.size[0]], divisions), crowds(archive, divisions)
        while archive.size[0] > capacity:
            last, fullest = archive.size[0] - 1, 0.0
            for k in range(last + 1):
                fullest = max(fullest, crowd[k])
            goes = rng.integers(last + 1)
            while crowd[goes] < fullest:
                goes = rng.integers(last + 1)
            for k in range(last + 1):
                crowd[k] -= cells[k] == cells[goes]
            cells[goes], crowd[goes] = cells[last], crowd[last]
            remove(archive, goes)
