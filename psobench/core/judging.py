"""`task.evaluate` for constraints and several objectives."""

import math

from psobench.core.jit import inlined, kernel
from psobench.core.outputs import EQUALITY_TOLERANCE, INFEASIBLE
from psobench.core.structs import Vector
from psobench.core.task import Task, is_inside, keep_best, note_best, pause
from psobench.core.vector import blocks


@inlined
def _miss(task: Task, k: int) -> float:
    outputs = task.outputs
    excess = outputs.violations[k]
    return abs(task.objective.out[len(outputs.scores) + k]) if excess > 0 and k >= outputs.inequalities else excess


@kernel
def judge(x: Vector, task: Task) -> float:
    """The first score."""
    outputs, out, inside = task.outputs, task.objective.out, is_inside(task, x)
    scores, violations, defined = outputs.scores, outputs.violations, inside
    if inside:
        out[0] = task.objective.value(x)
        for value in out:
            defined &= math.isfinite(value)
    task.evaluations += 1
    task.outside += not inside
    task.not_finite += inside and not defined
    misses = excess = 0.0
    for k in range(len(violations)):
        value = out[len(scores) + k]
        value = value if k < outputs.inequalities else abs(value) - EQUALITY_TOLERANCE
        violations[k] = max(value, 0.0) if defined else math.inf
        misses, excess = misses + _miss(task, k), excess + violations[k]
    violation = max(misses / len(violations), 5e-324) if excess else 0.0
    for m in range(len(scores)):
        scores[m] = task.sign * out[m] if defined else math.inf
    outputs.last_value = scores[0]
    if defined:
        _remember(task, x, violation)
        for m in range(len(scores) if violation else 0):
            ordered = INFEASIBLE * max(1.0, min(1e50 * violation, 1e200))
            scores[m] = scores[m] + outputs.penalty * excess if outputs.penalty else ordered
    if task.evaluations >= task.next_pause:
        pause(task)
    return scores[0]


@inlined
def _remember(task: Task, x: Vector, violation: float) -> None:
    """The best point is the best in the feasibility order, whatever rule the algorithm sees."""
    outputs, scores = task.outputs, task.outputs.scores
    single = len(scores) == 1
    if violation < outputs.best_violation or (single and violation == outputs.best_violation and scores[0] < task.best):
        outputs.best_violation = violation
        for k in range(len(outputs.violations)):
            outputs.best_misses[k] = _miss(task, k)
        if single and violation:
            note_best(task, x, scores[0])
        elif single:
            keep_best(task, x, scores[0])
    if violation == 0 and outputs.logged < len(outputs.log_x):
        for d in blocks(task.dim):
            outputs.log_x[outputs.logged, d] = x[d]
        for m in range(len(scores)):
            outputs.log_f[outputs.logged, m] = scores[m]
        outputs.logged += 1
