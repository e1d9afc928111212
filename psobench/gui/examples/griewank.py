import numpy as np


def objective(x: np.ndarray) -> float:
    """Griewank's function."""
    waves = np.cos(x / np.sqrt(np.arange(1, len(x) + 1)))
    return x @ x / 4000 - np.prod(waves) + 1
