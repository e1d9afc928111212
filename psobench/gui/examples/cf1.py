import numpy as np


def objective(x: np.ndarray) -> list[float]:
    """Problem CF1 of CEC 2009."""
    powers = 0.5 + 1.5 * np.arange(len(x) - 1) / (len(x) - 2)
    y = (x[1:] - x[0] ** powers) ** 2
    return [x[0] + 2 * y[1::2].mean(), 1 - x[0] + 2 * y[::2].mean()]


def inequalities(x: np.ndarray) -> list[float]:
    """Feasible where each is at most 0."""
    f1, f2 = objective(x)
    return [1 + abs(np.sin(10 * np.pi * (f1 - f2 + 1))) - f1 - f2]
