"""Whether a sample could be normal."""

import inspect
import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import stats

from psobench.errors import InputError
from psobench.stats.inputs import sample, scaled_to_one
from psobench.stats.precision import Reals, rounded

_LARGEST_FITTED = 150.0  # beyond it the fitted curve would rise again


@dataclass(frozen=True)
class AndersonDarling:
    statistic: float  # A squared, before the correction for the sample's size
    p_value: float
    p_is_upper_bound: bool
    size: int
    variant: str = "Anderson-Darling test, mean and deviation estimated, p by D'Agostino and Stephens (1986)"


def anderson_darling(values: Any) -> AndersonDarling:
    """Run the Anderson-Darling test of whether a sample is normal.

    Args:
        values: At least five values that are not all equal.

    Returns:
        A record with `statistic` and `p_value`. `p_is_upper_bound` says that the true p-value is smaller still.

    Example:
        >>> anderson_darling([1, 2, 3, 4, 5, 1000]).p_value < 0.05
        True
    """
    x = sample(values, "the Anderson-Darling test", least=5, finite=True)
    if len(set(rounded(x))) == 1:
        raise InputError("the Anderson-Darling test needs values that differ")
    # From 1.17 on SciPy asks for a p-value method. Its own stops at 0.01, so only the statistic is taken.
    options = {"method": "interpolate"} if "method" in inspect.signature(stats.anderson).parameters else {}
    statistic = float(stats.anderson(*scaled_to_one(x), **options).statistic)
    a = min(statistic * (1 + 0.75 / len(x) + 2.25 / len(x) ** 2), _LARGEST_FITTED)
    if a >= 0.6:
        p = math.exp(1.2937 - 5.709 * a + 0.0186 * a * a)
    elif a >= 0.34:
        p = math.exp(0.9177 - 4.279 * a - 1.38 * a * a)
    elif a >= 0.2:
        p = 1 - math.exp(-8.318 + 42.796 * a - 59.938 * a * a)
    else:
        p = 1 - math.exp(-13.436 + 101.14 * a - 223.73 * a * a)
    return AndersonDarling(statistic, p, a == _LARGEST_FITTED, len(x))


def normal_quantiles(size: int) -> Reals:
    """Return where a normal probability plot puts each value of a sorted sample, by Blom's positions."""
    return stats.norm.ppf((np.arange(size) + 0.625) / (size + 0.25))
