"""k-means by Lloyd's iteration (Lloyd 1982)."""

import numpy as np

from psobench.algorithms.operators.partition import assign, draw_centres, recentre
from psobench.core.parameters import costs
from psobench.core.task import Task
from psobench.native.jit import compiled, helper
from psobench.native.stream import Stream
from psobench.native.structs import Matrix, Vector


@helper
def start_clustering(task: Task, rng: Stream) -> tuple[Matrix, Matrix, Vector]:
    """Return the data's rows, and distinct ones of them as centroids: as a matrix, and the same laid end to end."""
    columns = task.objective.data[:-1]
    features, size = columns.shape
    rows, x = np.empty((size, features)), np.empty(task.dim)
    for i in range(size):
        for feature in range(features):
            rows[i, feature] = columns[feature, i]
    centroids = x.reshape(task.dim // features, features)
    draw_centres(rng, rows, centroids)
    return rows, centroids, x


@costs(lambda: 1)
@compiled
def kmeans(task: Task, rng: Stream) -> None:
    """It lowers the sum of squares, whatever the problem's fuzzifier, so only its last centroids are evaluated.

    An iteration is charged like an evaluation against the budget. An empty cluster keeps its centroid.
    """
    rows, centroids, x = start_clustering(task, rng)
    labels, sizes = np.empty(len(rows), np.int64), np.empty(len(centroids), np.int64)
    for i in range(len(rows)):
        labels[i] = -1
    for _ in range(task.budget - 1):
        if not assign(rows, centroids, labels):
            break
        recentre(rows, labels, centroids, sizes)
    task.evaluate(x)
