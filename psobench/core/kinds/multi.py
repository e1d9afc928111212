"""Several objectives, with or without constraints. A run stores its front, and no trace."""

from psobench.core.front import Front
from psobench.core.kinds.constrained import Constrained
from psobench.core.kinds.kind import Result, StoredFront
from psobench.core.task import Task


class Multi(Constrained):
    def result(self, task: Task, checkpoints: list[int], front: Front | None) -> Result:
        """Return the indicators of a run's front.

        Without a true Pareto front, the indicators wait until it is known which fronts are compared.
        """
        from psobench.stats.indicators import indicators, reference_box  # here, as SciPy is slow to import

        assert front is not None
        result = self._result_of_any_run(task)
        result.feasible, result.collected = bool(len(front.f)), front.is_collected
        if result.feasible:
            result.front = StoredFront(task.sign * front.f, self.as_reported(front.x))
        if self.problem.front is not None:
            true_front = task.sign * self.problem.front
            result.hv_reference = task.sign * reference_box(true_front)[1]
            result.metrics = indicators(front.f, true_front) if result.feasible else {}
        return result


KIND = Multi
