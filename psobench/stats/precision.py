"""The precision rule: values that differ by round-off alone are tied."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Reals: TypeAlias = NDArray[np.float64]

SIGNIFICANT_DIGITS = 12


def rounded(values: ArrayLike) -> Reals:
    """Round to 12 significant digits. It goes through decimal text, which is right at every magnitude."""
    array = np.asarray(values, float)
    digits = SIGNIFICANT_DIGITS - 1
    return np.array([float(f"{value:.{digits}e}") for value in array.ravel().tolist()]).reshape(array.shape)


def differences(first: ArrayLike, second: ArrayLike) -> Reals:
    """Return first - second, so that 0.3 - 0.2 and 0.2 - 0.1 are tied, and two infinities differ by 0."""
    a, b = rounded(first), rounded(second)
    return rounded(np.subtract(a, b, out=np.zeros_like(a), where=a != b))


def mean_and_deviation(values: ArrayLike) -> tuple[float, float | None]:
    """Return the mean and the sample standard deviation.

    Scaling first keeps the squares of tiny errors from vanishing.
    """
    array = np.asarray(values, float)
    scale = float(np.max(np.abs(array)))
    if not np.isfinite(scale):
        return float(np.mean(array)), None
    scale = 2.0 ** (np.frexp(scale)[1] - 1.0)
    deviation = 0.0 if array.min() == array.max() else float(np.std(array / scale, ddof=1) * scale)
    return float(np.mean(array / scale) * scale), deviation if len(array) > 1 else None


def tied_within(values: Reals, resolution: float) -> Reals:
    """Make values equal that lie within `resolution` of a lower one, working from the lowest up."""
    distinct, places = np.unique(values, return_inverse=True)
    with np.errstate(invalid="ignore"):
        close = np.flatnonzero(np.diff(distinct) <= resolution) + 1
    for place in close.tolist():
        if distinct[place] - distinct[place - 1] <= resolution:
            distinct[place] = distinct[place - 1]
    return distinct[places]
