"""A run's result so far: as a chart, as a few numbers and as a file."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from psobench.gui.job import SolverJob
from psobench.measures import MEASURES
from psobench.names import counted, listing
from psobench.stats.indicators import indicators

_MOST_POINTS, _MOST_LINES = 1000, 150
_AGAINST_TRUE_FRONT = ("igd", "hv", "convergence_thesis", "diversity_thesis")
_FOUND, _TRUE = "#00558c", "#b5b5b5"


@dataclass
class SolverOutcome:
    job: SolverJob
    state: dict[str, Any] = field(default_factory=dict)
    history: list[Any] = field(default_factory=list)
    was_stopped: bool = False

    def add(self, message: dict[str, Any]) -> None:
        self.state, self.history = message, self.history + message["history"]
        if not self._is_front and message["feasible"]:
            self.history.append((message["nfev"], message["fun"]))

    @property
    def _is_front(self) -> bool:
        return self.job.objectives > 1

    @property
    def has_points(self) -> bool:
        return bool(self.state.get("x"))

    def ending(self) -> str:
        """Return how a run that did not fail has ended."""
        if not self.state:
            return "Stopped before there was a result."
        ending = self.state.get("ending", "Stopped.")
        if self.state["feasible"]:
            return ending
        shown = "" if self._is_front else " The point below is the least infeasible one."
        return f"{ending} No feasible point was found.{shown}"

    def note_on_command(self) -> str:
        """Return what the job's command needs, and how its run differs from this one."""
        made = counted(self.state.get("nfev", 0), "evaluation")
        goes_on = f"The command makes the same {made} and then goes on to the end, so its result will differ."
        if self.state.get("is_cut_short"):
            note = f"Only the page ends a run when the IGD is within the tolerance. {goes_on}"
        elif self.was_stopped and "ending" not in self.state:
            note = f"This run was stopped. {goes_on if self.state else 'The command makes the whole run.'}"
        else:
            note = "The command repeats this run exactly."
        if not self.job.files:
            return note
        return (
            f"{note} First download {listing(self.job.files)} into the folder where the page was started, and run it "
            "there. Random numbers from a generator that your code makes without a seed are not repeated."
        )

    def numbers(self) -> dict[str, str]:
        state, found = self.state, {"Evaluations": f"{self.state['nfev']:,}"}
        if not self._is_front:
            found["Best value"] = f"{state['fun']:.10g}"
            if not state["feasible"]:
                return found | {"Infeasible, by": f"{state['maxcv']:.3g}"}
            return found | (
                {} if self.job.optimum is None else {"Error": f"{abs(state['fun'] - self.job.optimum):.3e}"}
            )
        sign, true = -1 if self.job.maximize else 1, self.job.front
        front = sign * np.array(state["fun"])
        measured = indicators(front, front if true is None else sign * true) if len(front) else {}
        names = [*(() if true is None else _AGAINST_TRUE_FRONT), "spacing_thesis"]
        found["Feasible points"] = str(len(front))
        return found | {MEASURES[name].title: f"{measured[name]:.4g}" for name in names if name in measured}

    def solution(self) -> str:
        return "" if self._is_front else f"x = [{', '.join(f'{value:.8g}' for value in self.state['x'])}]"

    def as_csv(self) -> str:
        f, x = (np.array(self.state[name], float, ndmin=2) for name in ("fun", "x"))
        header = [f"{letter}{k}" for letter, rows in (("f", f), ("x", x)) for k in range(1, rows.shape[1] + 1)]
        rows = [[*row, self.state["feasible"]] for row in np.hstack([f, x]).tolist() if row]
        return "".join(f"{','.join(map(str, row))}\n" for row in ([*header, "feasible"], *rows))

    def chart(self) -> dict[str, Any]:
        """Return the options of an EChart."""
        drawn = self._fronts() if self._is_front else self._convergence()
        return {"animation": False, "grid": {"left": 80, "right": 30, "top": 40, "bottom": 50}} | drawn

    def _convergence(self) -> dict[str, Any]:
        optimum = self.job.optimum
        points = [(n, value if optimum is None else abs(value - optimum)) for n, value in _thinned(self.history)]
        points = [(n, value) for n, value in points if math.isfinite(value) and (value or optimum is None)]
        axis = (
            _axis("best value", 60) if optimum is None else _axis("error", 60) | {"type": "log", "axisLabel": _POWERS}
        )
        line = {"type": "line", "data": points, "step": "end", "showSymbol": False, "color": _FOUND}
        return {"xAxis": _axis("evaluations", 30) | {"min": 0}, "yAxis": axis, "series": [line]}

    def _fronts(self) -> dict[str, Any]:
        fronts = [("found", self.state["fun"], _FOUND)]
        fronts = (
            [("true Pareto front", self.job.front.tolist(), _TRUE), *fronts] if self.job.front is not None else fronts
        )
        series = [{"name": name, "color": colour, "data": _thinned(rows)} for name, rows, colour in fronts]
        if self.job.objectives > 2:
            lines = [s | {"type": "parallel", "data": _thinned(s["data"], _MOST_LINES)} for s in series]
            axes = [{"dim": k, "name": f"f{k + 1}", "scale": True} for k in range(self.job.objectives)]
            return {"legend": {"top": 0}, "parallelAxis": axes, "series": lines}
        dots = [s | {"type": "scatter", "symbolSize": 4 if s["color"] == _TRUE else 6} for s in series]
        return {"legend": {"top": 0}, "xAxis": _axis("f1", 30), "yAxis": _axis("f2", 60), "series": dots}


_POWERS = {":formatter": "value => value.toExponential(0)"}


def _axis(name: str, gap: int) -> dict[str, Any]:
    return {"type": "value", "name": name, "nameLocation": "middle", "nameGap": gap, "scale": True}


def _thinned(rows: Any, most: int = _MOST_POINTS) -> list[Any]:
    return [rows[k] for k in np.unique(np.linspace(0, len(rows) - 1, min(len(rows), most)).round().astype(int))]
