"""A swarm's flight over a landscape of two variables whose optimum can be put anywhere."""

import base64
import io
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.figure import Figure

import psobench
from psobench.config.lookup import find_algorithm
from psobench.stats.precision import Reals

LIMIT, ITERATIONS, PIXELS = 5.0, 60, 560
# How many of each function's units go to one of ours, and where its optimum lies.
LANDSCAPES = {"rastrigin": (1.0, 0.0), "ackley": (1.0, 0.0), "sphere": (1.0, 0.0), "rosenbrock": (0.4, 1.0)}
_USUAL_SIZE, _RESOLUTION = 40, 160


@dataclass(frozen=True)
class Landscape:
    name: str
    optimum: tuple[float, float]

    def objective(self) -> Any:
        problem, (scale, centre) = psobench.get_problem(f"elgallad2007/{self.name}", 2), LANDSCAPES[self.name]
        return lambda x: problem(centre + scale * (x - np.array(self.optimum)))

    def picture(self) -> str:
        """Return as a data URL. The valleys are light."""
        x, y = np.meshgrid(*[np.linspace(-LIMIT, LIMIT, _RESOLUTION)] * 2)
        heights = np.log1p(self.objective()(np.column_stack([x.ravel(), y.ravel()]))).reshape(x.shape)
        figure, file = Figure(figsize=(PIXELS / 100, PIXELS / 100), dpi=100), io.BytesIO()
        panel = figure.add_axes((0, 0, 1, 1))
        panel.contourf(x, y, heights, levels=14, cmap="Blues", vmax=1.5 * heights.max())
        panel.set_axis_off()
        figure.savefig(file, format="png")
        return f"data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}"


def fly(algorithm: str, landscape: Landscape, seed: int) -> list[tuple[Reals, Reals, float]]:
    """Return for each swarm's worth of evaluations: those points, and the best point and value so far."""
    objective, points, values = landscape.objective(), [], []

    def watched(x: Reals) -> float:
        points.append(x)
        values.append(objective(x))
        return values[-1]

    size = find_algorithm(algorithm).arguments.get("swarm_size") or _USUAL_SIZE
    psobench.minimize(watched, [(-LIMIT, LIMIT)] * 2, algo=algorithm, budget=size * (ITERATIONS + 1), seed=seed)
    ends = np.linspace(0, len(points), ITERATIONS + 2).round().astype(int)
    bests = [int(np.argmin(values[:end])) for end in ends[1:]]
    return [
        (np.array(points[a:b]), points[best], values[best]) for a, b, best in zip(ends, ends[1:], bests, strict=False)
    ]
