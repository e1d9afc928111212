"""A set of non-dominated points, and the ways of cutting it to size."""

from typing import NamedTuple

import numpy as np

from psobench.algorithms.operators.pareto import BETTER, EQUAL, WORSE, crowding, relation
from psobench.algorithms.operators.selection import counting, sort_indices
from psobench.algorithms.operators.swarm import copy
from psobench.core.task import Task
from psobench.native.jit import helper, inlined
from psobench.native.stream import Stream
from psobench.native.structs import Integers, Matrix, Vector


class Archive(NamedTuple):
    x: Matrix
    f: Matrix
    size: Integers  # one element, so that it can change


@helper
def new_archive(task: Task, room: int) -> Archive:
    archive = Archive(np.empty((room, task.dim)), np.empty((room, len(task.outputs.scores))), np.empty(1, np.int64))
    archive.size[0] = 0
    return archive


@helper
def contents(archive: Archive) -> tuple[Matrix, Matrix]:
    return archive.x[: archive.size[0]], archive.f[: archive.size[0]]


@inlined
def put(x: Vector, f: Vector, into_x: Vector, into_f: Vector) -> None:
    copy(x, into_x)
    copy(f, into_f)


@inlined
def remove(archive: Archive, k: int) -> None:
    """Remove member k, and move the last member into its place."""
    last = archive.size[0] = archive.size[0] - 1
    put(archive.x[last], archive.f[last], archive.x[k], archive.f[k])


@inlined
def admits(archive: Archive, f: Vector) -> bool:
    """Return whether f may enter, which it may not if a member dominates or equals it.

    If it may, remove the members that it dominates.
    """
    for k in range(archive.size[0] - 1, -1, -1):
        found = relation(f, archive.f[k])
        if found == WORSE or found == EQUAL:
            return False
        if found == BETTER:
            remove(archive, k)
    return True


@inlined
def append(archive: Archive, x: Vector, f: Vector) -> None:
    """Add a point to the archive. If there is no room left, the point takes the first member's place."""
    if archive.size[0] == len(archive.x):
        remove(archive, 0)
    put(x, f, archive.x[archive.size[0]], archive.f[archive.size[0]])
    archive.size[0] += 1


@helper
def offer(archive: Archive, x: Matrix, f: Matrix) -> None:
    for i in range(len(x)):
        if admits(archive, f[i]):
            append(archive, x[i], f[i])


@inlined
def any_member(archive: Archive, rng: Stream) -> int:
    return rng.integers(archive.size[0])


@helper
def keep_lowest(archive: Archive, badness: Vector, capacity: int) -> None:
    size = archive.size[0]
    order, goes = counting(size), np.empty(size, np.int64)
    sort_indices(badness, order, goes)
    for place in range(size):
        goes[order[place]] = place >= capacity
    for k in range(size - 1, -1, -1):
        if goes[k]:
            remove(archive, k)


@helper
def room_of_members(archive: Archive) -> Vector:
    room = np.empty(archive.size[0])
    crowding(archive.f, counting(len(room)), room)
    return room


@helper
def cut_by_crowding(archive: Archive, capacity: int) -> None:
    """Remove the most crowded members until the archive fits its capacity.

    The distances are computed once, and not again after each removal.
    """
    if archive.size[0] > capacity:
        room = room_of_members(archive)
        for k in range(len(room)):
            room[k] = -room[k]
        keep_lowest(archive, room, capacity)
