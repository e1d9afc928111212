"""Each method is replayed in NumPy from its equations, on the same random numbers."""

import itertools

import numpy as np
import pytest

import psobench
from psobench.algorithms.operators.teams import empty_teams, form_teams
from psobench.algorithms.single.dhpso import Mentor, choose_mentors
from psobench.native.jit import compiled
from psobench.native.stream import Stream

from support import Draws, HandSwarm, evaluated_points, shifted_sphere, solve

N, CHI = 8, 0.7298437881283576


def swarm(free=False):
    s = HandSwarm(shifted_sphere(), N, 0.0)
    if free:
        s.v = np.array([0.5 * point(s) for _ in range(N)])
    return s


def point(s):
    return -10 + 20 * s.uniform()


def normal(s):
    return np.sqrt(-2 * np.log(1 - s.uniform())) * np.cos(2 * np.pi * s.uniform())


def value(s, x):
    s.points.append(x.copy())
    return s.problem(x)


def fly(s, i, velocity, limit=np.inf):
    s.v[i] = np.clip(velocity, -limit, limit)
    s.x[i] = np.clip(s.x[i] + s.v[i], -10, 10)


def evaluate_all(s):
    s.f = np.array([value(s, x) for x in s.x])
    better = s.f < s.p_value
    s.p[better], s.p_value[better] = s.x[better], s.f[better]


def ring_best(s, i):
    return min([i, (i - 1) % N, (i + 1) % N], key=s.p_value.__getitem__)


def other(s, i, size=N):
    return [j for j in range(size) if j != i][s.rng.integer(size - 1)]


def teams_of(x, values, size):
    gaps = np.linalg.norm(x[:, None] - x, axis=2) - np.eye(len(x))
    members = np.argsort(gaps, kind="stable")[:, :size]
    leaders = np.array([min(team, key=values.__getitem__) for team in members])
    return members, leaders, np.array([min(leaders[team], key=values.__getitem__) for team in members])


@compiled
def formed(x, values, size):
    teams = empty_teams(len(x), size, x.shape[1])
    form_teams(teams, x, values)
    return teams


@pytest.mark.parametrize("size", [1, 2, 9, 37])
def test_teams_with_ties(size):
    rng = np.random.default_rng(size)
    x, values = rng.integers(0, 4, (37, 2)).astype(float), rng.random(37)
    teams, (members, leaders, guides) = formed(x, values, size), teams_of(x, values, size)
    assert np.array_equal(teams.members[:, :size], np.sort(members))
    assert (list(teams.leaders), list(teams.guides)) == (list(leaders), list(guides))


@pytest.mark.parametrize(
    ("name", "settings"), [("fpo", {}), ("dfpo", {"team_size": 3}), ("dfpo_r", {"smallest_team": 2, "largest_team": 7})]
)
def test_fpo(name, settings):
    s, size, budget = swarm(), settings.get("team_size"), N + 12 * 10
    if name == "dfpo_r":
        sizes = [first := s.rng.integer(6), other(s, first, 6)]
        size = 2 + max(sizes, key=lambda k: np.abs(s.x[: 2 + k] - s.x[: 2 + k].mean(axis=0)).mean())
    for _ in range(10):
        reach, edges = 2 * (0.9 - 0.5 * len(s.points) / budget), np.cumsum(np.exp(-0.05 * (s.f - s.f.min())))
        guides = teams_of(s.x, s.f, size)[2] if size else np.arange(N)
        for turn in range(12):
            i = np.searchsorted(edges, s.rng.scalar() * edges[-1]) if turn < 4 else turn - 4
            k, d, y = other(s, i), s.rng.integer(5), s.x[i].copy()
            y[d] = np.clip(y[d] + (s.rng.scalar() - 0.5) * reach * (s.x[k, d] + s.x[guides[i], d] - 2 * y[d]), -10, 10)
            if (tried := value(s, y)) < s.f[i]:
                s.x[i], s.f[i] = y, tried
    s.assert_followed_by(name, budget, swarm_size=N, pressure=0.05, **settings)


def test_iterations_are_counted_whatever_they_cost():
    def evaluations(name, **changes):
        study = psobench.run(
            algo={"name": name, **changes}, problems="f09", dim=2, seeds=1, iterations=10, out=f"{name}{changes}"
        )
        return study.trials["evaluations"][0]

    assert (evaluations("fpo"), evaluations("fpo", sweep=False), evaluations("dhpso_d")) == (320, 120, 1100)


def mirrored(points):
    return np.clip(2 * np.clip(points, -10, 10) - points, -10, 10)


@pytest.mark.parametrize(("keys", "at_walls"), [({}, mirrored), ({"boundary": "clip"}, lambda x: np.clip(x, -10, 10))])
def test_dpo(keys, at_walls):
    s = swarm()
    for _ in range(6):
        members, leaders, guides = teams_of(s.x, s.p_value, 3)
        candidates = []
        for i in range(N):
            if leaders[i] == i:
                gaps = s.f[members[i]] - s.p_value.min() + 1e-12
                inner, far = (np.average(s.x[members[i]], axis=0, weights=w) for w in (1 / gaps, gaps))
                candidates.append(
                    [inner, inner + np.where(s.uniform() < 0.5, 1, -1) * np.log(1 - s.uniform()) * (inner - far)]
                )
            else:
                candidates.append([s.x[i] + sum(2 * s.uniform() * (s.p[k] - s.x[i]) for k in (leaders[i], guides[i]))])
        for i, points in enumerate(candidates):
            for y in at_walls(np.array(points)):
                if (tried := value(s, y)) < s.f[i] - 1e-9 or len(points) == 1:
                    s.x[i], s.f[i] = y, tried
            if s.f[i] < s.p_value[i]:
                s.p[i], s.p_value[i] = s.x[i], s.f[i]
    points, _, _ = evaluated_points("dpo", s.problem, 200, swarm_size=N, team_size=3, **keys)
    np.testing.assert_allclose(points[: len(s.points)], s.points, atol=1e-6)


def sample(s, a, b, chance, least):
    drawn = (a + b) / 2 + np.where(a == b, least, abs(a - b)) * normal(s)
    x = np.where(s.uniform() < chance, drawn, a)
    return np.where(abs(x) > 10, point(s), x) if (abs(x) > 10).any() else x


@pytest.mark.parametrize(("name", "chance"), [("bbpso", 1), ("bbexp", 0.5)])
def test_bare_bones(name, chance):
    s = swarm()
    for _ in range(8):
        s.x = np.array([sample(s, s.p[i], s.g, chance, 0) for i in range(N)])
        evaluate_all(s)
    s.assert_followed_by(name, 100, swarm_size=N)


@pytest.mark.parametrize(("name", "de"), [("bbpso_de", True), ("bbpso_de", False), ("bbpso_mc_lbest", True)])
def test_bare_bones_on_a_ring(name, de):
    s = swarm()
    for _ in range(8):
        mean = s.x.mean(axis=0)
        for i in range(N):
            leader, taken = s.p[ring_best(s, i)], [i]
            if de and ring_best(s, i) == i:
                while len(taken) < 4:
                    taken += {s.rng.integer(N)} - set(taken)
                a, b, c = s.p[taken[1:]]
                leader = np.where(s.uniform() < 0.5, a + (b - c) / 2, leader)
            s.x[i] = sample(s, *((leader, mean) if name == "bbpso_de" else (s.p[i], leader)), 0.5, 0.001)
        evaluate_all(s)
    s.assert_followed_by(name, 100, swarm_size=N, de=de)


@pytest.mark.parametrize(("name", "hearing_all"), [("gbest_pso", N), ("lbest_pso", 0), ("hglpso", N // 2), ("spso", N)])
def test_the_presets_of_pso(name, hearing_all):
    s = swarm(free=True)
    for t in range(1, 10):
        w, c, limit = (0.9 - 0.05 * t, 2, 10) if name == "spso" else (CHI, 2.05 * CHI, np.inf)
        for i in range(N):
            leader = s.g if i < hearing_all else s.p[ring_best(s, i)]
            fly(s, i, w * s.v[i] + sum(c * s.uniform() * (goal - s.x[i]) for goal in (s.p[i], leader)), limit)
        evaluate_all(s)
    s.assert_followed_by(name, 80, swarm_size=N)


def test_mcpso():
    s = swarm(free=True)
    for _ in range(8):
        mean = s.x.mean(axis=0)
        for i in range(N):
            leader = s.p[min(i, (i + 1) % N, key=s.p_value.__getitem__)]
            fly(s, i, sum(s.uniform() * term for term in (s.v[i], leader - s.x[i], mean - s.x[i])))
        evaluate_all(s)
    s.assert_followed_by("mcpso", 100, swarm_size=N)


def test_qpso():
    s = swarm()
    for t in range(1, 10):
        for i in range(N):
            attractor = (phi := s.uniform()) * s.p[i] + (1 - phi) * s.g
            leap = np.where(s.uniform() < 0.5, 1, -1) * np.log(1 - s.uniform())
            s.x[i] = np.clip(attractor + (1 - 0.05 * t) * abs(s.p.mean(axis=0) - s.x[i]) * leap, -10, 10)
        evaluate_all(s)
    s.assert_followed_by("qpso", 80, swarm_size=N)


def test_ppo():
    s = swarm(free=True)
    predator = -10 + 20 * s.start.block(5)
    for t in range(1, 10):
        predator += 0.1 * s.uniform() * (s.x[s.p_value.argmin()] - predator)
        for i in range(N):
            v = (0.9 - 0.05 * t) * s.v[i] + sum(2 * s.uniform() * (goal - s.x[i]) for goal in (s.p[i], s.g))
            fear = np.exp(-0.1 * np.linalg.norm(s.x[i] - predator))
            fly(s, i, v + (s.uniform() < 0.5) * fear * (2 * s.uniform() - 1), 10)
        evaluate_all(s)
    s.assert_followed_by("ppo", 80, swarm_size=N, fear_chance=0.5, fear_decay=1)


def test_sga_on_strings_of_bits():
    s = swarm()
    genes = ["".join(f"{round(63 * (c + 10) / 20):06b}" for c in x) for x in s.x]
    for _ in range(5):
        edges, children = np.cumsum(s.f.max() - s.f), []
        for _ in range(N // 2):
            a, b = (genes[np.searchsorted(edges, s.rng.scalar() * edges[-1], "right")] for _ in "ab")
            cut = 1 + s.rng.integer(29) if s.rng.scalar() < 0.8 else 30
            children += [a[:cut] + b[cut:], b[:cut] + a[cut:]]
        for i, child in enumerate(children):
            if s.rng.scalar() < 0.5:
                variable, bit = divmod(s.rng.integer(30), 6)
                children[i] = f"{int(child, 2) ^ 1 << (24 - 6 * variable + bit):030b}"
        values = np.array(
            [value(s, np.array([int(c[k : k + 6], 2) for k in range(0, 30, 6)]) / 63 * 20 - 10) for c in children]
        )
        children[values.argmax()], values[values.argmax()] = genes[s.f.argmin()], s.f.min()
        genes, s.f = children, values
    s.assert_followed_by("sga", 100, swarm_size=N, bits=6, mutation_rate=0.5)


def test_fa_one_firefly_after_another():
    s = swarm()
    s.rng = Draws("search 0")  # it draws no velocities
    for t in range(1, 6):
        frozen, alpha = s.x[np.argsort(s.f)], 0.25 * (1e-4 / 0.9) ** (t / 10)
        noise, x = {(i, j): s.uniform() - 0.5 for j, i in itertools.combinations(range(N), 2)}, frozen.copy()
        for i, j in sorted(noise):
            beta = 0.2 + 0.8 * np.exp(-0.01 * np.sum((x[i] - x[j]) ** 2))
            x[i] += beta * (frozen[j] - x[i]) + alpha * noise[i, j] * 20
        s.x = np.clip(x, -10, 10)
        evaluate_all(s)
    s.assert_followed_by("fa", 80, swarm_size=N, gamma=0.01)


def test_dhpso_d_through_its_resets_and_dhpso_p_until_its_switch():
    s, stalled, resets = swarm(free=True), 0, []
    guide, guide_value = s.g, s.p_value.min()
    while len(resets) < 3:
        for i in range(N):
            fly(s, i, CHI * (s.v[i] + sum(2.05 * s.uniform() * (goal - s.x[i]) for goal in (s.p[i], guide))))
        evaluate_all(s)
        stalled = 0 if s.p_value.min() < guide_value else stalled + 1
        if stalled == 0:
            guide, guide_value = s.g, s.p_value.min()
        if stalled == 2:
            guide, stalled = s.p.mean(axis=0), 0
            for i in range(N):
                s.p[i] = point(s)
                s.p_value[i] = value(s, s.p[i])
                fly(s, i, s.uniform() * s.v[i] + s.uniform() * (s.p[i] - s.x[i]))
            resets.append(len(s.points))
    s.assert_followed_by("dhpso_d", 2000, swarm_size=N, stall_limit=2)
    points, _, _ = evaluated_points("dhpso_p", s.problem, len(s.points), swarm_size=N, stall_limit=2)
    assert np.flatnonzero(~np.isclose(points, s.points).all(axis=1))[0] == resets[1]


@compiled
def mentors_of(rng, values, rule):
    size = len(values)
    order, mentors = np.empty(size, np.int64), np.empty(size, np.int64)
    for i in range(size):
        order[i] = i
    choose_mentors(rng, values, rule, order, np.empty(size, np.int64), np.empty(size - 3, np.int64), mentors)
    return mentors


@pytest.mark.parametrize("rule", Mentor)
def test_half_the_swarm_learns_from_the_other_half(rule):
    values = np.random.default_rng(0).permutation(40).astype(float)
    mentors = mentors_of(Stream("mentors"), values, rule)
    losers = mentors >= 0
    assert (losers.sum(), losers[values.argmax()], losers[values.argmin()]) == (20, True, False)
    assert not losers[mentors[losers]].any()
    assert (values[mentors[losers]] < values[losers]).all() == (rule != Mentor.ANY_ELITE)


def test_the_second_model_converges_on_its_own():
    assert (
        solve("dhpso_p", shifted_sphere(), 30_000, swarm_size=40, stall_limit=1, trap_limit=1, mentor="cso").best < 1e-8
    )
