import json
import math

import numpy as np
import pytest
from deap.benchmarks import movingpeaks
from pytest import approx

import psobench

from support import Draws

POINTS = np.random.default_rng(0).uniform(0, 100, (40, 3))


class DeapsRandom:
    """Our stream's numbers, under the names that DEAP calls."""

    def __init__(self, problem, run=0):
        self._draws = Draws(json.dumps(["landscape", 0, run, problem.name, problem.dim]))
        self.random = self._draws.scalar

    def gauss(self, mean, deviation):
        return mean + deviation * self._draws.normal()

    def first_peak(self, dim):
        last_step = [self.random() - 0.5 for _ in range(dim)]
        return [100 * self.random() for _ in range(dim)], 1 + 11 * self.random(), last_step


def deaps_twin(problem, peaks, run=0, **changes):
    theirs = movingpeaks.MovingPeaks(problem.dim, **movingpeaks.SCENARIO_2 | {"npeaks": peaks, **changes})
    theirs.random = DeapsRandom(problem, run)
    first = zip(*(theirs.random.first_peak(problem.dim) for _ in range(peaks)), strict=True)
    theirs.peaks_position, theirs.peaks_width, theirs.last_change_vector = map(list, first)
    return theirs


@pytest.mark.parametrize(("peaks", "severity", "correlation"), [(1, 1.0, 0.0), (10, 1.0, 0.5), (19, 30.0, 1.0)])
def test_moving_peaks_follow_deaps_through_many_changes(peaks, severity, correlation):
    problem = psobench.get_problem("dynamic/mp1", 3, peaks=peaks, severity=severity, correlation=correlation)
    theirs = deaps_twin(problem, peaks, run=2, move_severity=severity, lambda_=correlation)
    for t in range(40):
        ours = problem.at(t, run=2)
        assert ours(POINTS) == approx([theirs(x, count=False)[0] for x in POINTS], abs=1e-8)
        assert ours.optimum == approx(theirs.globalMaximum()[0])
        theirs.changePeaks()


def test_the_measures_of_a_run_are_deaps():
    points = np.random.default_rng(1).uniform(0, 100, (700, 3))

    def replay(task, rng):
        task.evaluate(points)

    suite = {"name": "dynamic", "period": 100}
    study = psobench.run(algo=replay, suite=suite, problems="mp1", dim=3, budget=700, seeds=1, launcher="serial")
    theirs, errors = deaps_twin(psobench.get_problem("dynamic/mp1", 3), 10, period=100, lambda_=0.0), []
    for x in points:
        theirs(x)
        errors.append(theirs.currentError())
    [trial] = study.trials.itertuples()
    metrics = json.loads(trial.metrics)
    assert trial.error == metrics["offline_error"] == approx(theirs.offlineError())
    assert (metrics["best_error_before_change"], metrics["changes"]) == (approx(np.mean(errors[99::100])), 6)
    assert {100, 101, 700} <= set(study.traces["evaluations"])
    assert study.traces["error"].to_numpy() == approx(np.array(errors)[study.traces["evaluations"] - 1])


def test_df2_has_gaussian_peaks_that_move_as_the_cones_do():
    problem = psobench.get_problem("dynamic/df2", 3)

    def gaussian(x, centre, height, width):
        return height * math.exp(-(math.dist(x, centre) ** 2) / (2 * width**2))

    theirs = deaps_twin(problem, 10, pfunc=gaussian, lambda_=0.0)
    for _ in range(5):
        theirs.changePeaks()
    assert problem.at(5)(POINTS) == approx([theirs(x, count=False)[0] for x in POINTS], rel=1e-9, abs=1e-300)


@pytest.mark.parametrize("name", ["df3", "df4", "df5"])
def test_the_parabolas_drift_and_fold_back(name):
    problem = psobench.get_problem(f"dynamic/{name}", 3, peaks=2, severity=9.0)
    rng = DeapsRandom(problem)
    anchors, delta = 100 * np.array([rng.random() for _ in range(6)]).reshape(2, 3), np.zeros((2, 3))
    delta[:, 1] = 9.0 * (name == "df5")
    for t in range(1, 31):
        circle = [math.sin(2 * math.pi * t / 25), math.cos(2 * math.pi * t / 25), math.sin(2 * math.pi * t / 25)]
        noise = np.reshape([rng.gauss(0, 1) for _ in range(6)], (2, 3))
        delta += 9.0 * np.asarray({"df3": 1.0, "df4": noise, "df5": circle}[name])
    centres = 100 - abs((anchors - delta) % 200 - 100)
    assert problem.at(30)(POINTS) == approx(((POINTS[:, None] - centres) ** 2).sum(axis=2).min(axis=1))
    assert (problem.at(30).optimum, problem.maximize) == (0, False)


def test_df6_swings_between_two_landscapes():
    problem = psobench.get_problem("dynamic/df6", 3)
    rng = DeapsRandom(problem)
    draws = np.array([rng.random() for _ in range(100)]).reshape(20, 5)
    centres, heights, widths = 100 * draws[:, :3], 30 + 40 * draws[:, 3], 1 + 11 * draws[:, 4]
    for t, weights in ((0, [1, 1 / 3]), (5, [1 / 3, 1]), (10, [1, 1 / 3])):
        now = heights * np.tile(weights, 10)
        expected = (now / (1 + widths * ((POINTS[:, None] - centres) ** 2).sum(axis=2))).max(axis=1)
        assert (problem.at(t)(POINTS), problem.at(t).optimum) == (approx(expected), approx(now.max()))


def test_every_algorithm_meets_the_landscapes_of_its_run():
    suite = {"name": "dynamic", "period": 300}
    study = psobench.run(algo="dpso,random_search", suite=suite, problems="mp1", budget=[1000, 1100], seeds=2)
    problem = psobench.get_problem("dynamic/mp1")
    optima = study.traces.eval("best + error")
    expected = [problem.at((n - 1) // 300, run).optimum for n, run in study.traces[["evaluations", "run"]].to_numpy()]
    assert optima.to_numpy() == approx(expected)
    assert problem.at(3, run=0).optimum != problem.at(3, run=1).optimum


@pytest.mark.parametrize(("clock", "rounds"), [("all", 50), ("thesis", 100)])
def test_only_the_thesis_clock_leaves_out_reevaluations(clock, rounds):
    seen = []

    def watcher(task, rng):
        while task.running:
            seen.append((task.evaluate(task.lower), task.running and task.reevaluate(task.upper)))

    suite = {"name": "dynamic", "period": 10, "clock": clock}
    study = psobench.run(algo=watcher, suite=suite, problems="mp1", budget=100, seeds=1, launcher="serial")
    [trial], problem = study.trials.itertuples(), psobench.get_problem("dynamic/mp1")
    assert (len(seen), trial.evaluations) == (rounds, 100)
    assert json.loads(trial.metrics)["reevaluations"] == rounds - (clock == "thesis")
    if clock == "thesis":  # the tenth round's second look is still at the first landscape
        assert seen[9][1] == -problem(problem.upper) != seen[10][1]
        assert trial.best == approx(-np.mean([value for value, _ in seen]))


def test_a_target_and_a_static_method_are_refused(refused):
    assert "target cannot take effect" in refused("run algo=mqso suite=dynamic target=1e-8")
    assert "These can: cultural_dpso, dpso" in refused("run algo=pso suite=dynamic")
    assert "cannot solve single-objective" in refused("run algo=mqso suite=cec2005")
    assert "suite.peaks must be at least 1" in refused("run algo=mqso suite=dynamic suite.peaks=0")
