"""Self-adaptive differential evolution with objective-wise learning (Huang, Zhao, Mallipeddi and Suganthan 2009)."""

import math
from typing import Annotated

import numpy as np

from psobench.algorithms.operators.archive import (
    Archive,
    contents,
    cut_by_crowding,
    new_archive,
    offer,
    put,
)
from psobench.algorithms.operators.pareto import BETTER, WORSE, relation, score, score_all
from psobench.algorithms.operators.selection import counting, draw_into, shuffle, sort_indices
from psobench.algorithms.operators.swarm import copy, distance, draw_start, scheduled
from psobench.core.parameters import Between, Share, at_least
from psobench.core.task import Task
from psobench.native.jit import compiled, helper
from psobench.native.stream import Stream
from psobench.native.structs import Integers, Matrix, Vector

# The columns of what is remembered of each trial.
_LEARNER, _STRATEGY, _RATE, _SUCCESS = range(4)


@compiled
def mosade(
    task: Task,
    rng: Stream,
    swarm_size: Annotated[int, Between(5, 10_000)],
    archive_size: Annotated[int, at_least(2)],
    learning_period: Annotated[int, Between(1, 1000)],
    crossover_start: Share,
) -> tuple[Matrix, Matrix]:
    """After its authors' program for CEC 2009, except that an objective's learner succeeds when that objective falls.

    There is a learner for each objective and a last one for dominance. Each has, for mutants of one difference and of
    two, a weight and a mean crossover rate.
    """
    size, x, trial = swarm_size, np.empty((swarm_size, task.dim)), np.empty((1, task.dim))
    for i in range(size):
        draw_start(task, x[i])
    f, archive = score_all(task, x), new_archive(task, archive_size + size)
    objectives, generation, turns, others = f.shape[1], 0, counting(size), counting(size - 1)
    trial_f, history = np.empty((1, objectives)), np.empty((learning_period * size, 4))
    weights, rates = np.empty(2), np.empty(2)
    offer(archive, x, f)
    while True:
        cut_by_crowding(archive, archive_size)
        if not task.running:
            return contents(archive)
        learner = objectives if rng.random() < 0.5 else _neediest(f)
        for strategy in range(2):
            weights[strategy], rates[strategy] = 0.5, crossover_start
            if generation >= learning_period:
                weights[strategy], rates[strategy] = learn(rng, history, learner, strategy)
        simple = int(size * weights[0] / (weights[0] + weights[1]) + rng.random())  # stochastic universal sampling
        shuffle(rng, turns)
        for i in range(size):
            strategy, rate = int(turns[i] >= simple), -1.0
            while not 0.0 <= rate <= 1.0:
                rate = rates[strategy] + 0.1 * rng.standard_normal()
            for place in range(4):
                draw_into(rng, others, place)
            scale = scheduled(task, 1.0, 0.05) + 0.1 * rng.standard_normal()
            _breed(task, rng, x, i, others[: 2 + 2 * strategy], scale, rate, trial[0])
            score(task, trial[0], trial_f[0])
            nearest, least = 0, math.inf
            for j in range(size):
                gap = distance(x[j], trial[0])
                nearest, least = (j, gap) if gap < least else (nearest, least)
            found = relation(trial_f[0], f[nearest])
            if learner < objectives:
                success = trial_f[0, learner] < f[i, learner]
            else:
                success = found == BETTER or (
                    found != WORSE and _room(archive, trial_f[0]) > _room(archive, f[nearest])
                )
            row = history[generation % learning_period * size + i]
            row[_LEARNER], row[_STRATEGY], row[_RATE], row[_SUCCESS] = learner, strategy, rate, success
            if found == BETTER:
                put(trial[0], trial_f[0], x[nearest], f[nearest])
            if found != WORSE:
                offer(archive, trial, trial_f)
        generation += 1


@helper
def _breed(
    task: Task, rng: Stream, x: Matrix, i: int, others: Integers, scale: float, rate: float, trial: Vector
) -> None:
    """Make the trial point of member i.

    A cyclic block of binomial length, and one more coordinate, come from the mutant. `others` count past i.
    """
    length, start = 0, rng.integers(task.dim)
    for _ in range(task.dim):
        length += rng.random() < rate
    copy(x[i], trial)
    for k in range(length + 1):
        d, step = (start + k) % task.dim if k < length else rng.integers(task.dim), 0.0
        for place in range(len(others)):
            step += (-1.0 if place % 2 else 1.0) * x[others[place] + (others[place] >= i), d]
        trial[d] = x[i, d] + scale * step
        if not task.floor[d] <= trial[d] <= task.ceiling[d]:
            trial[d] = min(task.lower[d] + rng.random() * (task.upper[d] - task.lower[d]), task.upper[d])


@helper
def _neediest(f: Matrix) -> int:
    """Return the objective on which most members are above half of the worst."""
    neediest, most = 0, -1
    for m in range(f.shape[1]):
        worst, above = -math.inf, 0
        for row in f:
            worst = max(worst, row[m])
        for row in f:
            above += row[m] / worst > 0.5
        neediest, most = (m, above) if above > most else (neediest, most)
    return neediest


@helper
def _room(archive: Archive, point: Vector) -> float:
    """Return the crowding distance that the point has, or would have, in the archive."""
    room = 0.0
    for m in range(len(point)):
        below, above, low, high = -math.inf, math.inf, point[m], point[m]
        for k in range(archive.size[0]):
            value = archive.f[k, m]
            below, above = (
                max(below, value if value < point[m] else below),
                min(above, value if value > point[m] else above),
            )
            low, high = min(low, value), max(high, value)
        room += (above - below) / (high - low)
    return room


@helper
def learn(rng: Stream, history: Matrix, learner: int, strategy: int) -> tuple[float, float]:
    """Return the strategy's success rate plus 0.01, and the median of its successful crossover rates."""
    good, tried, successes = np.empty(len(history)), 0, 0
    for row in history:
        if row[_LEARNER] == learner and row[_STRATEGY] == strategy:
            good[successes], tried, successes = row[_RATE], tried + 1, successes + int(row[_SUCCESS])
    if successes == 0:
        return 0.01, rng.random()
    order = counting(successes)
    sort_indices(good, order, counting(successes))
    return successes / tried + 0.01, 0.5 * (good[order[successes // 2]] + good[order[(successes - 1) // 2]])
