import numpy as np


def objective(x: np.ndarray) -> float:
    """Problem g08 of CEC 2006."""
    waves = np.sin(2 * np.pi * x)
    scale = max(x[0] ** 3 * (x[0] + x[1]), 1e-300)
    return -(waves[0] ** 3) * waves[1] / scale


def inequalities(x: np.ndarray) -> list[float]:
    """Feasible where each is at most 0."""
    return [x[0] ** 2 - x[1] + 1, 1 - x[0] + (x[1] - 4) ** 2]
