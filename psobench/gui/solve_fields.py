"""The fields of the solver, and how a choice in one fills the others."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from nicegui import events, ui

import psobench
from psobench.errors import InputError
from psobench.files import read_text
from psobench.gui.classes import CLASSES, ProblemClass, built_in_problems
from psobench.gui.form import OWN, parameters_of
from psobench.gui.own_algorithms import algorithms_in
from psobench.gui.uploads import LARGEST_UPLOAD, read_upload
from psobench.gui.widgets import FIELD, fault_label, set_fault
from psobench.readers.fronts import read_front

_LABELS = {
    "variables": "Variables",
    "objectives": "Objectives",
    "lower": "Lower bounds",
    "upper": "Upper bounds",
    "optimum": "Known optimum (optional)",
    "tolerance": "Tolerance",
    "size": "Swarm size",
    "generations": "Generations",
    "seed": "Seed",
}
_USUAL = {"tolerance": "1e-8", "generations": "500", "seed": "0"}
_FIXED_BY_A_BUILT_IN = ("objectives", "lower", "upper", "optimum")


class Fields:
    def __init__(self) -> None:
        self._front: Any = None
        self._algorithm_source = ""
        self._fields: dict[str, Any] = {}
        self._faults: dict[str, Any] = {}
        with ui.grid(columns=2).classes("w-full gap-3"):
            self._select("class", "Class", list(CLASSES), self._fill_for_class)
            self._select("problem", "Problem", [OWN], self._fill_for_problem).props(
                "use-input fill-input hide-selected"
            )
        with ui.column().classes("w-full gap-1") as self._own:
            self._editor = ui.codemirror(language="Python").classes("h-60 border text-xs")
            self._faults["source"] = fault_label()
            self._upload("Open a Python file", "source", partial(read_text, largest=LARGEST_UPLOAD), self._take_source)
        with ui.grid(columns=2).classes("w-full gap-3 items-start"):
            self._inputs("variables", "objectives", "lower", "upper", "optimum")
            with ui.column().classes("gap-1") as self._front_field:
                self._front_button = self._upload("", "front", read_front, self._set_front)
                self._faults["front"] = fault_label()
            self._inputs("tolerance")
            self._select("algorithm", "Algorithm", [""], self._fill_for_algorithm)
            with ui.column().classes("gap-1"):
                self._upload("Open your own algorithm", "algorithm", _read_algorithms, self._take_algorithms)
            self._inputs("size", "generations", "seed")
        with ui.expansion("Parameters").props("dense").classes("w-full border rounded") as self._expansion:
            self._parameters = ui.grid(columns=2).classes("w-full gap-3 items-start")
        self.reset()

    def reset(self) -> None:
        self._algorithm_source = ""
        for name, text in _USUAL.items():
            self._fields[name].value = text
        self._fields["class"].value = next(iter(CLASSES))
        self._fill_for_class()

    def values(self) -> dict[str, Any]:
        typed = {name: field.value for name, field in self._fields.items()}
        return typed | {"source": self._editor.value, "front": self._front, "algorithm_source": self._algorithm_source}

    def show_faults(self, faults: dict[str, str]) -> None:
        for name, field in (self._fields | self._faults).items():
            set_fault(field, faults.get(name))
        self._expansion.value |= any(name.startswith("algo.") for name in faults)

    @property
    def _class(self) -> ProblemClass:
        return CLASSES[self._fields["class"].value]

    def _select(self, name: str, label: str, options: list[str], on_change: Any) -> ui.select:
        select = ui.select(options, label=label, value=options[0], with_input=name != "class", on_change=on_change)
        self._fields[name] = select.props(f"{FIELD} options-dense")
        return select

    def _inputs(self, *names: str) -> None:
        self._fields |= {name: ui.input(_LABELS[name]).props(FIELD) for name in names}

    def _upload(self, label: str, name: str, read: Callable[[Path], Any], take: Callable[[Any], None]) -> ui.button:
        async def arrive(event: events.UploadEventArguments) -> None:
            upload.reset()
            try:
                take(read_upload(event.file.name, await event.file.read(), read))
                self.show_faults({})
            except InputError as error:
                self.show_faults({name: str(error)})

        def reject() -> None:
            self.show_faults({name: f"the limit for a file is {LARGEST_UPLOAD // 1000} kB"})

        upload = ui.upload(auto_upload=True, max_file_size=LARGEST_UPLOAD, on_upload=arrive, on_rejected=reject)
        upload.classes(f"hidden upload-{name}")
        button = ui.button(label, icon="upload_file").props("flat dense no-caps")
        return button.on("click", js_handler=f"() => getElement({upload.id}).$refs.qRef.pickFiles()")

    def _take_source(self, text: str) -> None:
        self._editor.value, self._fields["optimum"].value = text, ""  # that was the earlier function's

    def _take_algorithms(self, text: str) -> None:
        self._algorithm_source = text
        self._offer_algorithms(next(iter(algorithms_in(text))))
        self._fill_for_algorithm()

    def _offer_algorithms(self, chosen: str) -> None:
        own = algorithms_in(self._algorithm_source) if self._algorithm_source else {}
        self._fields["algorithm"].set_options([*own, *psobench.list_algorithms(self._class.kind)], value=chosen)

    def _set_front(self, front: Any) -> None:
        self._front = front
        self._front_button.text = (
            "Open a true Pareto front (optional)" if front is None else f"True Pareto front: {len(front):,} points"
        )

    def _fill_for_class(self) -> None:
        chosen = self._class
        self._editor.value = chosen.source
        self._set_front(None)
        self._fields["problem"].set_options([OWN, *built_in_problems()[chosen.kind, chosen.constrained]], value=OWN)
        self._offer_algorithms(chosen.algorithm)
        self._fill_for_problem()
        self._fill_for_algorithm()

    def _fill_for_problem(self) -> None:
        self.show_faults({})
        chosen, name = self._class, self._fields["problem"].value or OWN
        own, several = name == OWN, chosen.kind == "multi"
        texts = {"variables": chosen.variables, "objectives": 1 + several, "optimum": chosen.optimum}
        texts |= {"lower": chosen.lower, "upper": chosen.upper}
        try:
            texts |= {} if own else _describe(psobench.get_problem(name))
        except InputError as error:  # such as a missing extra
            self.show_faults({"problem": str(error)})
        for field, text in texts.items():
            self._fields[field].value = str(text)
        for field in _FIXED_BY_A_BUILT_IN:
            self._fields[field].enabled = own and (several or field != "objectives")
        self._own.visible, self._front_field.visible, self._fields["optimum"].visible = (
            own,
            own and several,
            not several,
        )

    def _fill_for_algorithm(self) -> None:
        name = self._fields["algorithm"].value or self._class.algorithm
        usual = parameters_of(name, self._class.kind, self._algorithm_source)
        self._fields["size"].value = usual.pop("swarm_size", "50")
        self._fields = {name: field for name, field in self._fields.items() if not name.startswith("algo.")}
        self._parameters.clear()
        with self._parameters:
            self._fields |= {f"algo.{name}": ui.input(name, value=text).props(FIELD) for name, text in usual.items()}


def _read_algorithms(path: Path) -> str:
    algorithms_in(text := read_text(path, LARGEST_UPLOAD))
    return text


def _describe(problem: psobench.Problem) -> dict[str, Any]:
    def ends(bounds: Any) -> str:
        return " ".join(f"{value:g}" for value in (bounds if np.ptp(bounds) else bounds[:1]))

    optimum = "" if problem.optimum is None else f"{problem.optimum:.12g}"
    sizes = {"variables": problem.dim, "objectives": problem.objectives}
    return sizes | {"lower": ends(problem.lower), "upper": ends(problem.upper), "optimum": optimum}
