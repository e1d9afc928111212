"""The modern swarms and the authors' variants, replayed in NumPy from the same random numbers."""

import numpy as np
import pytest

import psobench
from psobench.core.objective import Formula
from psobench.problems.functions import rastrigin
from psobench.problems.transforms import shifted

from support import HandSwarm

DIM = 5
# An optimum near the bounds, so that particles leave the search space.
RUGGED = psobench.Problem(shifted(Formula(rastrigin), [4.6, -4.1, 0.7, 2.2, -3.0]), [(-5, 5)] * DIM)


def visit(s, x):
    s.points.append(x.copy())
    return RUGGED(x)


def clipped(x):
    return np.clip(x, RUGGED.lower, RUGGED.upper)


def land(s, i):
    s.f[i] = visit(s, s.x[i])
    if improved := s.f[i] < s.p_value[i]:
        s.p[i], s.p_value[i] = s.x[i], s.f[i]
    return improved


def fly_freely(s, i, velocity):
    """None outside the search space, and otherwise whether the personal best improved."""
    s.v[i] = np.clip(velocity, -s.v_max, s.v_max)
    s.x[i] += s.v[i]
    return land(s, i) if (s.x[i] == clipped(s.x[i])).all() else None


def exemplar(s, i, pool, highest):
    def learned(d):
        return s.p[min(s.rng.integer(pool), s.rng.integer(pool), key=s.p_value.__getitem__), d]

    chance = highest * (np.exp(10 * i / (len(s.x) - 1)) - 1) / (np.exp(10) - 1)
    taken = {d: learned(d) for d in range(DIM) if s.rng.scalar() < chance}
    taken = taken or {(d := s.rng.integer(DIM)): learned(d)}
    return np.array([taken.get(d, s.p[i, d]) for d in range(DIM)])


def assert_replayed(s, name, budget, **parameters):
    s.points = s.points[:budget]
    s.assert_followed_by(name, budget, **parameters)


def test_hclpso():
    s, budget, outside = HandSwarm(RUGGED, 8, 0.2), 600, 0
    pools = [3] * 3 + [8] * 5
    e, stalls, k = [exemplar(s, i, pools[i], 0.25) for i in range(8)], np.zeros(8), 0
    while len(s.points) < budget:
        k, g = k + 1, s.g
        tau = min(k / (budget / 8), 1)
        for i, x in enumerate(s.x):
            v = (0.99 - 0.79 * tau) * s.v[i] + (3 - 1.5 * tau if i < 3 else 2.5 - 2 * tau) * s.uniform() * (e[i] - x)
            if i >= 3:
                v += (0.5 + 2 * tau) * s.uniform() * (g - x)
            improved = fly_freely(s, i, v)
            stalls[i], outside = 0 if improved else stalls[i] + 1, outside + (improved is None)
        for i in np.flatnonzero(stalls > 5):
            e[i], stalls[i] = exemplar(s, i, pools[i], 0.25), 0
    assert outside > 20
    assert_replayed(s, "hclpso", budget, swarm_size=8)


def one_of_five_moves(s, i, move, tau, g, e):
    x, v, p, u = s.x[i], s.v[i], s.p, s.uniform
    w, c1, c2 = 0.9 - 0.7 * tau, 2.5 - 2 * tau, 0.5 + 2 * tau
    if move == 1:
        gaps = abs(p[i] - p[:6])
        ratios = np.divide((s.p_value[i] - s.p_value[:6])[:, None], gaps, out=np.zeros_like(gaps), where=gaps > 0)
        return w * v + u() * (p[i] - x) + u() * (g - x) + 2 * u() * (p[ratios.argmax(axis=0), range(DIM)] - x)
    if move == 2:
        v = c1 * u() * (p[i] - x) + c2 * u() * (g - x)
        if (v == 0).any():
            v = np.where(v == 0, (2 * u() - 1) * (1 - 0.9 * tau) * 5, v)
        return np.where(abs(v) >= s.v_max, 0, v)
    if move == 3:
        nearest = [j for j in np.argsort(np.linalg.norm(p - x, axis=1)) if j != i][:3]
        return 0.7298 * (v + sum(4.1 / 3 * u() * (p[j] - x) for j in nearest))
    return w * v + c1 * u() * ((e if move == 4 else p[i]) - x) + c2 * u() * (g - x)


def test_ensemble_pso():
    s, budget, k, used = HandSwarm(RUGGED, 10, 0.5), 500, 0, set()
    e, stalls = [exemplar(s, i, 4 if i < 4 else 10, 0.5) for i in range(10)], np.zeros(10)
    chances, tally = np.ones(5), np.zeros((2, 5))
    while len(s.points) < budget:
        k, g, exploring = k + 1, s.g, 4 * (len(s.points) <= 0.9 * budget)
        tau = min(k / 50, 1)
        for i in range(exploring):
            if stalls[i] > 5:
                e[i], stalls[i] = exemplar(s, i, 4, 0.5), 0
            improved = fly_freely(s, i, (0.9 - 0.5 * tau) * s.v[i] + (3 - 1.5 / 50) * s.uniform() * (e[i] - s.x[i]))
            stalls[i] = 0 if improved else stalls[i] + (improved is not None)
        for i in range(exploring, 10):
            if k == 1 or len(s.points) % 50 == 0:
                chances = chances if k == 1 else tally[0] / np.maximum(1, tally[1]) + 0.01
                tally[:] = 0
            used.add(move := np.searchsorted(np.cumsum(chances) / chances.sum(), s.rng.scalar()))
            velocity = one_of_five_moves(s, i, move, tau, g, e[i])
            if move == 4 and stalls[i] > 5:
                e[i], stalls[i] = exemplar(s, i, 10, 0.5), 0
            if (improved := fly_freely(s, i, velocity)) is not None:
                tally[:, move] += improved, 1
                stalls[i] += 1
    assert len(used) == 5
    assert_replayed(s, "ensemble_pso", budget, swarm_size=10)


def test_glpso():
    s, budget = HandSwarm(RUGGED, 6, 0.2), 500
    s.v = np.array([10 * s.uniform() - 5 - x for x in s.x])
    bred = [{"value": np.inf, "stalls": 0} for _ in range(6)]

    def breed(i):
        r, others = s.uniform(), [s.rng.integer(6) for _ in range(DIM)]
        borrows = (s.p_value[others] < s.p_value[i]) | (i == s.p_value.argmin())
        child = np.where(borrows, s.p[others, range(DIM)], r * s.p[i] + (1 - r) * s.g)
        if (mutated := s.uniform() < 0.2).any():
            child = np.where(mutated, 10 * s.uniform() - 5, child)
        bred[i]["stalls"] += 1
        if (value := visit(s, child)) < bred[i]["value"]:
            bred[i] = {"point": child, "value": value, "stalls": 0}
        if bred[i]["stalls"] > 7:
            bred[i]["stalls"] = 0
            bred[i] = dict(min([bred[s.rng.integer(6)] for _ in range(3)], key=lambda one: one["value"]))

    for i in range(6):
        breed(i)
    while len(s.points) < budget:
        for i in range(6):
            breed(i)
            v = np.clip(0.7298 * s.v[i] + 1.49618 * s.uniform() * (bred[i]["point"] - s.x[i]), -2, 2)
            x = s.x[i] + v
            s.x[i], s.v[i] = clipped(x), np.where(x == clipped(x), v, -0.5 * v)
            land(s, i)
    assert_replayed(s, "glpso", budget, swarm_size=6, mutation_chance=0.2, tournament_size=3)


def learn(s, i, teacher, centre, phi):
    s.v[i] = s.uniform() * s.v[i] + s.uniform() * (teacher - s.x[i]) + phi * s.uniform() * (centre - s.x[i])
    s.x[i] = clipped(s.x[i] + s.v[i])


@pytest.mark.parametrize("size", [9, 4])
def test_slpso(size):
    """Four particles are fewer than the coordinates, so some do not move."""
    s = HandSwarm(RUGGED, size, 0.0)
    for _ in range(15):
        worst_first, before = np.argsort(-s.f), s.x.copy()
        for rank, i in enumerate(worst_first[:-1]):
            if size > DIM or s.rng.scalar() < (1 - rank / size) ** (0.5 * np.log(2)):
                better = worst_first[:rank:-1]
                teachers = better[(len(better) * s.uniform()).astype(int)]
                learn(s, i, before[teachers, range(DIM)], before.mean(axis=0), 0.3 * DIM / size)
            s.f[i] = visit(s, s.x[i])
    s.assert_followed_by("slpso", 200, base_size=size, social_influence=0.3)


def test_cso():
    s, order = HandSwarm(RUGGED, 9, 0.0), np.arange(9)
    for _ in range(30):
        centre, order = s.x.mean(axis=0), order[s.rng.shuffled(9)]
        for pair in order[:8].reshape(4, 2):
            winner, loser = sorted(pair, key=s.f.__getitem__)
            learn(s, loser, s.x[winner], centre, 0.2)
            s.f[loser] = visit(s, s.x[loser])
    s.assert_followed_by("cso", 200, swarm_size=9, phi=0.2)


def test_gwo():
    s = HandSwarm(RUGGED, 7, 0.0)
    s.points, leaders, f = [], np.zeros((3, DIM)), [np.inf] * 3
    for k in range(20):
        s.x = clipped(s.x)
        for x in s.x:
            value = visit(s, x)
            for rank, replaces in enumerate([value < f[0], f[0] < value < f[1], f[1] < value < f[2]]):
                if replaces:
                    leaders[rank], f[rank] = x, value
        a = 2 - 2 * k / 20
        for x in s.x:
            x[:] = np.mean([y - a * (2 * s.uniform() - 1) * abs(2 * s.uniform() * y - x) for y in leaders], axis=0)
    s.assert_followed_by("gwo", 140, swarm_size=7)


def test_woa():
    s = HandSwarm(RUGGED, 7, 0.0)
    s.points = []
    for k in range(20):
        s.x = clipped(s.x)
        for i in range(7):
            land(s, i)
        for x in s.x:
            if s.rng.scalar() < 0.5:
                a, c = (2 - 2 * k / 20) * (2 * s.rng.scalar() - 1), 2 * s.rng.scalar()
                z = s.g if abs(a) < 1 else s.x[(7 * s.uniform()).astype(int), range(DIM)]
                x[:] = z - a * abs(c * z - x)
            else:
                turn = 1 - (2 + k / 20) * s.rng.scalar()
                x[:] = s.g + abs(s.g - x) * np.exp(turn) * np.cos(2 * np.pi * turn)
    s.assert_followed_by("woa", 140, swarm_size=7)


def test_upso_with_mutation():
    s, chi = HandSwarm(RUGGED, 5, 0.5), 2 / (2.1 + np.sqrt(0.41))
    for _ in range(20):
        for i, x in enumerate(s.x):
            leader = s.p[min(i - 1, (i + 1) % 5, key=s.p_value.__getitem__)]
            steps = [
                chi * (s.v[i] + 2.05 * s.uniform() * (s.p[i] - x) + 2.05 * s.uniform() * (goal - x))
                for goal in (s.g, leader)
            ]
            gaussian = np.sqrt(-2 * np.log(1 - s.uniform())) * np.cos(2 * np.pi * s.uniform())
            fly_freely(s, i, 0.1 * 0.01 * gaussian * steps[0] + 0.9 * steps[1])
    s.assert_followed_by("upso_2004", 200, swarm_size=5, velocity_limit=0.5)


def test_qpso_renewed_for_each_particle():
    s = HandSwarm(RUGGED, 5, 0.0)
    while len(s.points) < 100:
        alpha = 1 - 0.5 * len(s.points) / 100
        for i in range(5):
            own, social = s.uniform(), 1 - s.uniform()
            leap = np.where(s.uniform() < 0.5, alpha, -alpha) * np.log(1 - s.uniform()) * abs(s.p.mean(axis=0) - s.x[i])
            s.x[i] = clipped((own * s.p[i] + social * s.g) / (own + social) + leap)
            land(s, i)
    s.assert_followed_by("qpso_2004", 100, swarm_size=5)


def test_fdrpso_with_the_ratio_between_bests():
    s = HandSwarm(RUGGED, 5, 0.2)
    for _ in range(20):
        w = 0.9 - 0.5 * len(s.points) / 200
        for i, x in enumerate(s.x):
            others, values = np.delete(s.p, i, axis=0), np.delete(s.p_value, i)
            near = others[((s.p_value[i] - values)[:, None] / abs(others - s.p[i])).argmax(axis=0), range(DIM)]
            pulls = s.uniform() * (s.p[i] - x) + s.uniform() * (s.g - x) + 2 * s.uniform() * (near - x)
            fly_freely(s, i, w * s.v[i] + pulls)
    s.assert_followed_by("fdrpso_2003", 200, swarm_size=5)
