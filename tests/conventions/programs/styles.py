"""One small search, written in each of the ways in which published Python code takes its problem."""

import random

import numpy as np


def _step(x, lb, ub, progress):
    return np.clip(x + 0.3 * (1 - progress) ** 3 * (np.asarray(ub) - lb) * np.random.randn(*np.shape(x)), lb, ub)


def _search(evaluate, lb, ub, dim, size, iterations):
    x = np.random.uniform(lb, ub, dim)
    best = evaluate(x)
    for t in range(iterations):
        for _ in range(size):
            y = _step(x, lb, ub, t / iterations)
            if (value := evaluate(y)) < best:
                x, best = y, value
    return best, x


def form_a(N, Max_iter, lb, ub, dim, fobj, tries=2):
    return _search(fobj, lb, ub, dim, N * tries, Max_iter)


def by_metaphor(herons, seasons, shore, horizon, width, hunger):
    x = np.random.uniform(shore, horizon, width)
    hunger(x)
    return _search(hunger, shore, horizon, width, herons, seasons)


def form_b(N, Tmax, ub, lb, dim, number, fhd):
    return _search(lambda x: fhd(x[:, None], number), lb, ub, dim, N, Tmax // N)


def form_c(fhd, D, N, Max_Gen, Xmin, Xmax, *rest):
    best, pos = np.inf, np.random.uniform(Xmin, Xmax, (N, D))
    for t in range(Max_Gen):
        values = fhd(pos.T, *rest)
        if values.min() < best:
            best, where = values.min(), pos[values.argmin()]
        pos = _step(np.tile(where, (N, 1)), Xmin, Xmax, t / Max_Gen)
    return where, best


def with_lists(objf, lb, ub, dim, PopSize, iters):
    if not isinstance(lb, list):
        lb, ub = [lb] * dim, [ub] * dim
    print("optimizing", objf.__name__)
    start = np.zeros(dim)
    for j in range(dim):
        start[j] = random.uniform(lb[j], ub[j])
    objf(start)
    return _search(objf, lb, ub, dim, PopSize, iters)


class Flock:
    def __init__(self, func, n_dim, lb, ub, pop_size=20, max_iter=100, tries=1):
        self.problem, self.size, self.max_iter = (func, lb, ub, n_dim), pop_size * tries, max_iter

    def optimize(self):
        return self.run()

    def run(self):
        return _search(*self.problem, self.size, self.max_iter)


class LateFlock:
    def __init__(self, n_particles=10, seed=None):
        self.size = n_particles
        np.random.seed(seed)

    def solve(self, objective, bounds, max_evals):
        low, high = np.transpose(bounds)
        return _search(objective, low, high, len(bounds), self.size, max_evals // self.size)
