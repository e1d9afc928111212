"""Watching a swarm."""

from typing import Any

import numpy as np
from nicegui import events, run, ui

import psobench
from psobench.gui.flight import ITERATIONS, LANDSCAPES, LIMIT, PIXELS, Landscape, fly
from psobench.gui.widgets import FIELD, columns

_SECONDS_A_FRAME = 0.12
_GUIDE = (
    "Click the landscape to move its optimum, the red ring. The cross is the origin, the dots are the points just "
    "evaluated, and the square is the best so far. ILPSO's dots fall towards the origin, wherever the optimum is."
)


class DemoTab:
    def __init__(self) -> None:
        self._optimum, self._seed, self._asked = (3.0, 2.5), 1, 0
        self._frames: list[Any] = []
        left, right = columns()
        with left:
            with ui.grid(columns=2).classes("w-full gap-3"):
                options: dict[str, Any] = {"on_change": self._fly}
                algorithms = psobench.list_algorithms("single")
                self._algorithm = ui.select(algorithms, label="Swarm", value="ilpso", with_input=True, **options)
                self._landscape = ui.select(list(LANDSCAPES), label="Landscape", value="rastrigin", **options)
            for select in (self._algorithm, self._landscape):
                select.props(f"{FIELD} options-dense")
            with ui.row().classes("items-center"):
                ui.button("Fly again", on_click=self._fly_anew).props("no-caps unelevated")
                self._playing = ui.switch("Playing", value=True)
            self._frame = ui.slider(min=0, max=ITERATIONS, value=0, on_change=self._draw).props("aria-label=Iteration")
            ui.label(_GUIDE).classes("text-gray-700")
        with right, ui.column().classes("stage gap-1 w-fit"):
            self._status = ui.label().classes("flight")
            self._image = ui.interactive_image(size=(PIXELS, PIXELS), on_mouse=self._move_optimum, sanitize=False)
            self._image.classes(f"w-[{PIXELS}px] max-w-full border cursor-crosshair")
        ui.timer(_SECONDS_A_FRAME, self._advance)

    async def welcome(self) -> None:
        if not self._asked:
            await self._fly()

    async def _move_optimum(self, event: events.MouseEventArguments) -> None:
        self._optimum = (LIMIT * (2 * event.image_x / PIXELS - 1), LIMIT * (1 - 2 * event.image_y / PIXELS))
        await self._fly()

    async def _fly_anew(self) -> None:
        self._seed += 1
        await self._fly()

    async def _fly(self) -> None:
        landscape, self._frames = Landscape(self._landscape.value, self._optimum), []
        self._asked = asked = self._asked + 1
        self._image.content = ""
        self._status.text = "Starting. An algorithm's first flight compiles it."
        picture = await run.io_bound(landscape.picture)
        frames = await run.io_bound(fly, self._algorithm.value, landscape, self._seed)
        if asked == self._asked and frames and picture:
            self._frames, self._image.source, self._frame.value = frames, picture, 0
            self._draw()

    def _advance(self) -> None:
        if self._frames and self._playing.value and self._frame.value < ITERATIONS:
            self._frame.value += 1

    def _draw(self) -> None:
        def place(point: Any) -> Any:
            return PIXELS / 2 * (1 + np.array([1, -1]) * point / LIMIT)

        if not self._frames:
            return
        points, best, value = self._frames[int(self._frame.value)]
        (x, y), (left, top), middle = place(np.array(self._optimum)), place(best) - 5, PIXELS / 2
        shapes = [
            f'<path d="M{middle - 14} {middle}h28M{middle} {middle - 14}v28" stroke="black" stroke-width="1.5"/>',
            f'<circle cx="{x:.1f}" cy="{y:.1f}" r="12" fill="none" stroke="#cc3311" stroke-width="3"/>',
            *(
                f'<circle class="particle" cx="{a:.1f}" cy="{b:.1f}" r="4" stroke="white"/>'
                for a, b in map(place, points)
            ),
            f'<rect x="{left:.1f}" y="{top:.1f}" width="10" height="10" fill="#ffcc00" stroke="black"/>',
        ]
        self._image.content = "".join(shapes)
        where = ", ".join(f"{coordinate:.1f}" for coordinate in self._optimum)
        self._status.text = (
            f"{self._algorithm.value}, optimum at ({where}). Iteration {self._frame.value}: error {value:.2g}"
        )
