import numpy as np

import psobench


def blind(task, rng):
    while task.running:
        task.evaluate(blind.step * rng.uniform(task.lower, task.upper))


blind.step = 0.5
problem = psobench.Problem(lambda x: float(np.sum((x - 1) ** 2)), [(-5, 5)] * 3, name="sim")
psobench.run(algo=[blind, "pso"], suite=problem, seeds=2, budget=60, launcher="serial", out="scripted")
