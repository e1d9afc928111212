"""The fields of the solver. They pass each entry to a `Draft`, and then show what follows from it."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from nicegui import events, ui

from psobench.errors import InputError
from psobench.files import read_text
from psobench.gui.classes import CLASSES, built_in_problems
from psobench.gui.draft import Draft
from psobench.gui.form import MAXIMISE, MINIMISE, OWN
from psobench.gui.own_algorithms import algorithms_in
from psobench.gui.uploads import LARGEST_UPLOAD, read_upload
from psobench.gui.widgets import FIELD, fault_label, flat_button, set_fault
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
_SET_ASIDE = {
    "optimum": "The code has changed, so the optimum that you gave is set aside.",
    "front": "The code has changed, so the true Pareto front that you opened is set aside.",
}


class Fields:
    def __init__(self, on_other_problem: Callable[[], None]) -> None:
        self.draft, self._on_other_problem, self._is_showing = Draft(), on_other_problem, False
        self._fields: dict[str, Any] = {}
        self._faults: dict[str, Any] = {}
        with ui.grid(columns=2).classes("w-full gap-3"):
            self._select("class", "Class", list(CLASSES))
            self._select("problem", "Problem", [], with_input=True)
        with ui.column().classes("w-full gap-1") as self._own:
            editor = ui.codemirror(language="Python", on_change=partial(self._enter, "source"))
            self._editor = editor.classes("h-60 border text-xs")
            self._faults["source"] = fault_label()
            with ui.row():
                read = partial(read_text, largest=LARGEST_UPLOAD)
                self._upload("Open a Python file", "source", read, Draft.replace_source)
                self._bring_back = self._button("Bring back earlier code", "undo", Draft.bring_back_source)
            with ui.row().classes("items-center gap-x-2 gap-y-0") as self._set_aside:
                self._set_aside_note = ui.label().classes("text-xs text-gray-700")
                self._button("It still holds", "check", Draft.use_fact_again)
        with ui.grid(columns=2).classes("w-full gap-3 items-start"):
            self._inputs("variables", "objectives", "lower", "upper")
            self._select("goal", "Goal", [MINIMISE, MAXIMISE])
            self._inputs("optimum")
            with ui.row().classes("gap-0") as self._front_field:
                self._front_button = self._upload("", "front", read_front, _set_front)
                self._remove_front = self._button("Remove", "close", partial(_set_front, front=None))
                self._faults["front"] = fault_label()
            self._select("algorithm", "Algorithm", [], with_input=True)
            with ui.column().classes("gap-1"):
                self._upload("Open your own algorithm", "algorithm", _read_algorithms, Draft.open_algorithms)
            self._inputs("size", "generations", "tolerance", "seed")
        with ui.expansion("Parameters").props("dense").classes("w-full border rounded") as self._expansion:
            self._parameters = ui.grid(columns=2).classes("w-full gap-3 items-start")
        self.show()

    def show(self) -> None:
        """Make every field show the draft."""
        values, self._is_showing = self.draft.values(), True
        try:
            self._show_choices(values)
            self._show_parameters([name for name in values if name.startswith("algo.")])
            for name, field in (self._fields | {"source": self._editor}).items():
                field.value = values[name]
            self._show_what_applies(values["front"])
        finally:
            self._is_showing = False

    def show_faults(self, faults: dict[str, str]) -> None:
        for name, field in (self._fields | self._faults).items():
            set_fault(field, faults.get(name))
        self._expansion.value |= any(name.startswith("algo.") for name in faults)

    def _show_choices(self, values: dict[str, Any]) -> None:
        chosen = self.draft.problem_class
        problems = [OWN, *built_in_problems()[chosen.kind, chosen.constrained]]
        for name, options in (("problem", problems), ("algorithm", self.draft.algorithms())):
            if self._fields[name].options != options:
                self._fields[name].set_options(options, value=values[name])

    def _show_parameters(self, names: list[str]) -> None:
        if names == [name for name in self._fields if name.startswith("algo.")]:
            return
        self._fields = {name: field for name, field in self._fields.items() if not name.startswith("algo.")}
        self._parameters.clear()
        with self._parameters:
            self._inputs(*names)

    def _show_what_applies(self, front: Any) -> None:
        is_own, several = self.draft.problem == OWN, self.draft.has_several_objectives
        for name in ("lower", "upper", "goal", "optimum"):
            self._fields[name].enabled = is_own
        self._fields["objectives"].enabled = self._front_field.visible = is_own and several
        self._fields["goal"].classes(replace="col-span-2" if several and not is_own else "")
        self._own.visible, self._fields["optimum"].visible = is_own, not several
        self._bring_back.visible = bool(self.draft.earlier_sources)
        fact = self.draft.fact_set_aside()
        self._set_aside.visible, self._set_aside_note.text = bool(fact), _SET_ASIDE[fact] if fact else ""
        self._remove_front.visible = front is not None
        self._front_button.text = (
            "Open a true Pareto front" if front is None else f"True Pareto front: {len(front):,} points"
        )

    def _enter(self, name: str, event: events.ValueChangeEventArguments) -> None:
        if self._is_showing:
            return
        if event.value is not None:
            self.draft.enter(name, event.value)
        self.show()
        if name in ("class", "problem", "algorithm"):
            self.show_faults({})
        if name in ("class", "problem"):
            self._on_other_problem()

    def _change(self, change: Callable[..., None], *arguments: Any) -> None:
        change(self.draft, *arguments)
        self.show()
        self.show_faults({})

    def _select(self, name: str, label: str, options: list[str], with_input: bool = False) -> None:
        select = ui.select(options, label=label, with_input=with_input, on_change=partial(self._enter, name))
        self._fields[name] = select.props(f"{FIELD} options-dense")

    def _inputs(self, *names: str) -> None:
        for name in names:
            label = _LABELS.get(name) or name.removeprefix("algo.")
            self._fields[name] = ui.input(label, on_change=partial(self._enter, name)).props(FIELD)

    def _button(self, label: str, icon: str, change: Callable[[Draft], None]) -> ui.button:
        return flat_button(label, icon, lambda: self._change(change))

    def _upload(
        self, label: str, name: str, read: Callable[[Path], Any], take: Callable[[Draft, Any], None]
    ) -> ui.button:
        async def arrive(event: events.UploadEventArguments) -> None:
            upload.reset()
            try:
                self._change(take, read_upload(event.file.name, await event.file.read(), read))
            except InputError as error:
                self.show_faults({name: str(error)})

        def reject() -> None:
            self.show_faults({name: f"the limit for a file is {LARGEST_UPLOAD // 1000} kB"})

        upload = ui.upload(auto_upload=True, max_file_size=LARGEST_UPLOAD, on_upload=arrive, on_rejected=reject)
        upload.classes(f"hidden upload-{name}")
        button = flat_button(label, "upload_file")
        return button.on("click", js_handler=f"() => getElement({upload.id}).$refs.qRef.pickFiles()")


def _set_front(draft: Draft, front: Any) -> None:
    draft.enter("front", front)


def _read_algorithms(path: Path) -> str:
    algorithms_in(text := read_text(path, LARGEST_UPLOAD))
    return text
