"""A run's Pareto set and front: an algorithm's archive, or one that is kept for it from what it evaluates."""

from collections import deque
from dataclasses import dataclass
from typing import Any

import numpy as np

from psobench.core.outputs import INFEASIBLE
from psobench.core.task import Task
from psobench.native.structs import Matrix
from psobench.stats.crowding import evenly_thinned, least_crowded

FRONT_SIZE = 100  # that of the built-in algorithms' archives, since a larger front has better indicators
_MOST_RETURNED = 10_000
_MOST_PAUSES_REMEMBERED = 4000  # about two million points


@dataclass(frozen=True)
class Front:
    """A row a point, sorted by the first objective. `f` is turned so that lower is better."""

    x: Matrix
    f: Matrix
    is_collected: bool = False  # by psobench, for an algorithm that returned none
    remark: str | None = None

    @classmethod
    def among(cls, x: Matrix, scores: Matrix) -> "Front":
        """Return the front of the feasible points that no other dominates, each once."""
        import moocore  # here, so that runs on one objective do not wait for it

        rows = np.flatnonzero((scores < INFEASIBLE).all(axis=1))
        rows = rows[moocore.is_nondominated(scores[rows])] if len(rows) > 1 else rows
        rows = rows[np.lexsort(scores[rows].T[::-1])]
        return cls(x[rows], scores[rows])

    def thinned(self, size: int) -> "Front":
        rows = evenly_thinned(self.f, size)
        return Front(self.x[rows], self.f[rows], self.is_collected, self.remark)


class FrontCollector:
    """An archive that is kept as NSGA-II keeps its population: after every 100 feasible points, the 100 least crowded
    stay.

    Choosing among all the points at the end would give a better front than any algorithm that must choose as it goes.
    The task's log is emptied at each of its pauses.
    """

    def __init__(self, task: Task) -> None:
        self._outputs = outputs = task.outputs
        self._archive = Front(outputs.log_x[:0], outputs.log_f[:0])
        self._waiting = self._archive
        self._evaluated: deque[tuple[Any, Matrix]] = deque(maxlen=_MOST_PAUSES_REMEMBERED)
        self._weights = np.random.default_rng(0).integers(2**64, size=task.dim, dtype=np.uint64) | np.uint64(1)
        task.pause_callback = id(self)
        task.keep_alive(self)

    def __call__(self) -> float:
        outputs = self._outputs
        if count := outputs.logged:
            self._evaluated.append((self._digests(outputs.log_x[:count]), outputs.log_f[:count].copy()))
            x = np.vstack([self._waiting.x, outputs.log_x[:count]])
            f = np.vstack([self._waiting.f, outputs.log_f[:count]])
            while len(f) >= FRONT_SIZE:
                self._archive = self._with(x[:FRONT_SIZE], f[:FRONT_SIZE])
                x, f = x[FRONT_SIZE:], f[FRONT_SIZE:]
            self._waiting, outputs.logged = Front(x, f), 0
        return 0.0

    def result(self, returned: Any = None) -> Front:
        """Return the front among the points that the algorithm `returned`, as they were evaluated, or else
        the archive.
        """
        self()
        points = _as_points(returned, len(self._weights))
        if points is not None and self._evaluated and len((front := self._among_evaluated(points)).f):
            return front.thinned(_MOST_RETURNED)
        archive = self._with(self._waiting.x, self._waiting.f)
        remark = "what the algorithm returned holds no feasible point that it had evaluated, so its front was collected"
        return Front(archive.x, archive.f, True, remark if isinstance(returned, np.ndarray | tuple) else None)

    def _with(self, x: Matrix, f: Matrix) -> Front:
        merged = Front.among(np.vstack([self._archive.x, x]), np.vstack([self._archive.f, f]))
        rows = least_crowded(merged.f, FRONT_SIZE) if len(merged.f) > FRONT_SIZE else slice(None)
        return Front(merged.x[rows], merged.f[rows])

    def _among_evaluated(self, points: Matrix) -> Front:
        """Return the front among those of the points that were evaluated, so that none gets in without its cost."""
        digests, scores = (np.concatenate(parts) for parts in zip(*self._evaluated, strict=True))
        _, mine, theirs = np.intersect1d(self._digests(points), digests, return_indices=True)
        return Front.among(points[mine], scores[theirs])

    def _digests(self, points: Matrix) -> Any:
        """Return a hash of each row. The shift lets a sign bit reach the low bits, which products alone never would."""
        bits = np.ascontiguousarray(points + 0.0).view(np.uint64)
        return (bits ^ (bits >> np.uint64(31))) @ self._weights


def _as_points(returned: Any, dim: int) -> Matrix | None:
    """Return what an algorithm returned as points. It may be a row for each point, or the pair (x, f)."""
    candidate = returned[0] if isinstance(returned, tuple) and returned else returned
    if not isinstance(candidate, np.ndarray | list):
        return None
    try:
        points = np.array(candidate, float)
    except (TypeError, ValueError):
        return None
    return points if points.ndim == 2 and points.shape[1] == dim else None
