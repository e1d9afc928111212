"""For algorithms that weigh the objective and the constraints themselves."""

import math

from psobench.core.task import Task
from psobench.native.jit import inlined
from psobench.native.structs import Vector


@inlined
def assess(task: Task, x: Vector, violations: Vector) -> float:
    """Evaluate x, fill in its violations and return the plain objective. An undefined point is +inf in all of them."""
    defined = math.isfinite(task.evaluate(x))
    for k in range(len(violations)):
        violations[k] = task.outputs.violations[k] if defined else math.inf
    return task.outputs.last_value if defined else math.inf


@inlined
def squared_violation(violations: Vector) -> float:
    """Return Ali's phi, the sum of the squared violations, which is 0 only for a feasible point."""
    phi = 0.0
    for violation in violations:
        phi += max(violation * violation, 1e-300) if violation > 0.0 else 0.0
    return phi


@inlined
def precedes(phi: float, f: float, other_phi: float, other_f: float) -> bool:
    return phi < other_phi or (phi == other_phi and f < other_f)
