import sys

import numpy as np

from psobench import Problem

sys.path.insert(0, "lib")
import helper

CENTRE = np.loadtxt("centre.csv", delimiter=",")
DICE = np.random.default_rng(5)


def walk(task, rng):
    while task.running:
        task.evaluate(helper.STEP * rng.uniform(task.lower, task.upper))


def scatter(task, rng):
    while task.running:
        task.evaluate(DICE.uniform(task.lower, task.upper))


SUITE = Problem(lambda x: np.sum((x - CENTRE) ** 2), [(-4, 4)] * 2, name="bowl", optimum=0)
