"""Looking at a study: its report, a table or a figure, for the comparisons, algorithms and problems that are chosen."""

import tempfile
from pathlib import Path
from typing import Any

from nicegui import app, run, ui

import psobench
from psobench.analysis.comparison import Comparison
from psobench.errors import InputError
from psobench.gui.study_files import DOWNLOADS, FIELDS, Order, comparisons_in
from psobench.gui.widgets import FIELD
from psobench.names import counted
from psobench.store.schema import MANIFEST


class StudiesTab:
    def __init__(self) -> None:
        near = sorted(
            str(path.parent) for pattern in ("*", "results/*") for path in Path().glob(f"{pattern}/{MANIFEST}")
        )
        with ui.row().classes("w-full items-start"):
            self._folder = ui.input("Results folder", value=next(iter(near), ""), autocomplete=near)
            self._folder.props(FIELD).classes("w-96 max-w-full").on("keydown.enter", self._open)
            ui.button("Open", on_click=self._open).props("no-caps outline")
        self._study = ui.column().classes("w-full")
        self._files = tempfile.TemporaryDirectory(prefix="psobench-")
        ui.context.client.on_delete(self._files.cleanup)

    async def _open(self) -> None:
        folder = Path(self._folder.value.strip().strip("\"'")).expanduser().absolute()
        self._folder.error = None
        self._study.clear()
        with self._study:
            waiting = ui.label("Opening.")
        try:
            comparisons, fault = await run.io_bound(_comparisons_of_a_study, folder), None
        except (InputError, OSError) as error:
            comparisons, fault = None, str(error)
        if waiting.is_deleted:  # another study was opened meanwhile
            return
        self._study.clear()
        self._folder.error = fault
        if comparisons:
            with self._study:
                _StudyPanel(folder, comparisons, Path(self._files.name))


def _comparisons_of_a_study(folder: Path) -> dict[str, Comparison]:
    psobench.load(folder)  # which refuses what is no study
    return comparisons_in(folder)


class _StudyPanel:
    """All that is shown of one study. The next study gets a new panel."""

    def __init__(self, folder: Path, comparisons: dict[str, Comparison], files: Path) -> None:
        self._folder, self._files = folder, files
        algorithms = list(dict.fromkeys(name for each in comparisons.values() for name in each.algorithms))
        problems = list(dict.fromkeys(name for each in comparisons.values() for name in each.problems))
        with ui.row().classes("w-full items-start"):
            self._comparisons = self._several_of("Comparisons", list(comparisons))
            self._keys = {
                "algos": self._several_of(FIELDS["algos"], algorithms),
                "problems": self._several_of(FIELDS["problems"], problems),
                "control": ui.select(algorithms, label=FIELDS["control"], clearable=True, on_change=self._clear),
            }
            self._keys["control"].props(FIELD).classes("w-56")
        with ui.row().classes("w-full items-center"):
            self._buttons = [ui.button("Show", on_click=self._show).props("no-caps unelevated")]
            self._download = ui.select(list(DOWNLOADS), label="Table or figure", value=next(iter(DOWNLOADS)))
            self._download.props(FIELD).classes("w-72")
            self._parameter = ui.input(FIELDS["param"]).props(FIELD)
            self._parameter.bind_visibility_from(self._download, "value", value="Sensitivity, PDF")
            self._buttons.append(ui.button("Download", on_click=self._save).props("no-caps outline"))
        trials = sum(len(each.runs) + len(each.failed) for each in comparisons.values())
        self._summary = f"{counted(trials, 'trial')} in {counted(len(comparisons), 'comparison')}."
        self._status = ui.label(self._summary).classes("study-status whitespace-pre-wrap")
        self._view = ui.column().classes("w-full")

    def _several_of(self, what: str, options: list[str]) -> ui.select:
        select = ui.select(
            options, label=f"{what} (all if empty)", multiple=True, clearable=True, on_change=self._clear
        )
        return select.props(f"{FIELD} use-chips").classes("w-80")

    def _clear(self) -> None:
        self._view.clear()
        self._status.text = self._summary

    async def _show(self) -> None:
        self._clear()
        if page := await self._made("report.html", {}):
            with self._view:
                frame = ui.element("iframe").classes("w-full h-[75vh] border")
                frame.props.update(src=app.add_static_file(local_file=page), title="Report")

    async def _save(self) -> None:
        kind, name = DOWNLOADS[self._download.value]
        parameter = self._parameter.value.strip() if kind == "sensitivity" else ""
        if path := await self._made(name, {"kind": kind} | ({"param": parameter} if parameter else {})):
            ui.download.content(path.read_bytes(), path.name)

    async def _made(self, name: str, keys: dict[str, Any]) -> Path | None:
        """Make a file and return it, unless that failed or another study is open by then."""
        path = Path(tempfile.mkdtemp(dir=self._files), name)
        chosen = {key: select.value for key, select in self._keys.items() if select.value}
        order = Order(str(self._folder), str(path), self._comparisons.value or [], chosen | keys)
        self._set_busy(True, "Working.")
        is_made, said = await order.carry_out()
        if self._status.is_deleted:
            return None
        self._set_busy(False, said)
        return path if is_made else None

    def _set_busy(self, is_busy: bool, status: str) -> None:
        self._status.text = status
        for element in (*self._buttons, self._comparisons, *self._keys.values()):
            element.enabled = not is_busy
