"""How quickly a run converged, as one number."""

import numpy as np

from psobench.stats.precision import Reals

_HIGHEST, _LOWEST = 1e2, 1e-8


def area_over_curve(evaluations: Reals, errors: Reals, budget: float) -> float:
    """Return the share of the box of log errors from 1e-8 to 1e2, by evaluations up to the budget, that lies over the
    curve.

    The errors are steps: each holds from its evaluation to the next, and the last to the end of the budget.
    """
    heights = np.log10(_HIGHEST / np.clip(errors, _LOWEST, _HIGHEST)) / np.log10(_HIGHEST / _LOWEST)
    widths = np.diff(np.minimum(np.append(evaluations, budget), budget))
    return float(heights @ widths / budget)
