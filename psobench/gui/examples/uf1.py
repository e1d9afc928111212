import numpy as np


def objective(x: np.ndarray) -> list[float]:
    """Problem UF1 of CEC 2009."""
    j = np.arange(1, len(x) + 1)
    y = (x - np.sin(6 * np.pi * x[0] + j * np.pi / len(x))) ** 2
    f1 = x[0] + 2 * y[2::2].mean()
    f2 = 1 - np.sqrt(x[0]) + 2 * y[1::2].mean()
    return [f1, f2]
