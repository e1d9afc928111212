"""Adjusting p-values for the number of tests.

statsmodels gives the same, but collects all garbage in each call, which takes longer than the tests themselves.
"""

from typing import Any, Literal, TypeAlias, get_args

import numpy as np

from psobench.errors import InputError
from psobench.names import choose
from psobench.stats.inputs import sample
from psobench.stats.precision import Reals

Correction: TypeAlias = Literal["holm", "hochberg", "bonferroni", "none"]


def adjust(p_values: Any, correction: str = "holm") -> Reals:
    """Adjust p-values for the number of tests.

    Args:
        p_values: The p-values of one family of tests.
        correction: "holm", "hochberg", "bonferroni" or "none".

    Returns:
        An array of the adjusted p-values, in the order given.

    Example:
        >>> adjust([0.01, 0.04]).tolist()
        [0.02, 0.04]
    """
    correction, p = choose(correction, get_args(Correction), "correction"), sample(p_values, "a correction", least=0)
    if ((p < 0) | (p > 1)).any():
        raise InputError("p-values must lie between 0 and 1")
    if correction == "none":
        return p
    if correction == "bonferroni":
        return np.minimum(p * len(p), 1)
    order = np.argsort(p)
    steps = np.minimum(p[order] * np.arange(len(p), 0, -1), 1)
    adjusted = np.maximum.accumulate(steps) if correction == "holm" else np.minimum.accumulate(steps[::-1])[::-1]
    return adjusted[np.argsort(order)]
