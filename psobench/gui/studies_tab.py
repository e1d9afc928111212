"""Looking at a study: its report, a table or a figure, for the algorithms, problems and control that are chosen."""

import asyncio
import sys
import tempfile
from pathlib import Path

from nicegui import app, run, ui

import psobench
from psobench.errors import InputError
from psobench.gui.widgets import FIELD
from psobench.store.schema import MANIFEST

# The command behind each download, and the name of its file.
_DOWNLOADS = {
    "Means, LaTeX": ("table", "kind=summary", "means.tex"),
    "Means, Excel": ("table", "kind=summary", "means.xlsx"),
    "Ranks, LaTeX": ("table", "kind=ranks", "ranks.tex"),
    "Settings, LaTeX": ("table", "kind=settings", "settings.tex"),
    "Convergence, PDF": ("plot", "kind=convergence", "convergence.pdf"),
    "Box plots, PDF": ("plot", "kind=box", "boxes.pdf"),
    "Run-time distribution, PDF": ("plot", "kind=ecdf", "ecdf.pdf"),
    "Critical difference, PDF": ("plot", "kind=cd", "critical-difference.pdf"),
    "Fronts, PDF": ("plot", "kind=front", "fronts.pdf"),
    "Sensitivity, PDF": ("plot", "kind=sensitivity", "sensitivity.pdf"),
}


class StudiesTab:
    def __init__(self) -> None:
        near = sorted(
            str(path.parent) for pattern in ("*", "results/*") for path in Path().glob(f"{pattern}/{MANIFEST}")
        )
        with ui.row().classes("w-full items-start"):
            self._folder = ui.input("Results folder", value=next(iter(near), ""), autocomplete=near)
            self._folder.props(FIELD).classes("w-96 max-w-full").on("keydown.enter", self._open)
            ui.button("Open", on_click=self._open).props("no-caps outline")
        with ui.column().classes("w-full") as self._choices:
            with ui.row().classes("w-full items-start"):
                self._algorithms, self._problems, self._dims = (
                    ui.select([], label=f"{what} (all if empty)", multiple=True, clearable=True)
                    .props(f"{FIELD} use-chips")
                    .classes("w-72")
                    for what in ("Algorithms", "Problems", "Dimensions")
                )
                self._control = ui.select([], label="Control", clearable=True).props(FIELD).classes("w-56")
            with ui.row().classes("w-full items-center"):
                self._buttons = [ui.button("Show", on_click=self._show).props("no-caps unelevated")]
                self._download = ui.select(list(_DOWNLOADS), label="Table or figure", value=next(iter(_DOWNLOADS)))
                self._download.props(FIELD).classes("w-72")
                self._buttons.append(ui.button("Download", on_click=self._save).props("no-caps outline"))
        self._choices.visible, self._opened = False, Path()
        self._status = ui.label().classes("whitespace-pre-wrap")
        self._view = ui.column().classes("w-full")
        self._pages = tempfile.TemporaryDirectory(prefix="psobench-")
        ui.context.client.on_delete(self._pages.cleanup)

    async def _open(self) -> None:
        folder = Path(self._folder.value.strip().strip("\"'")).expanduser().absolute()
        try:
            trials = await run.io_bound(lambda: psobench.load(folder).trials)
            # Each setting and version has a label of its own.
            labels = await run.io_bound(lambda: psobench.compare(folder, algos=None, control=None).algorithms)
        except (InputError, OSError) as error:
            self._folder.error = str(error)
            return
        self._folder.error, self._choices.visible, self._opened = None, True, folder
        self._algorithms.set_options(labels, value=[])
        self._control.set_options(labels, value=None)
        self._problems.set_options(list(trials["problem"].unique()), value=[])
        self._dims.set_options([str(dim) for dim in sorted(trials["dim"].unique())], value=[])
        self._status.text = f"{len(trials):,} trials."

    async def _show(self) -> None:
        page = await self._made("report", "format=html", "report.html")
        self._view.clear()
        if page:
            self._status.text = ""
            with self._view:
                frame = ui.element("iframe").classes("w-full h-[75vh] border")
                frame.props.update(src=app.add_static_file(local_file=page), title="Report")

    async def _save(self) -> None:
        if path := await self._made(*_DOWNLOADS[self._download.value]):
            ui.download.content(path.read_bytes(), path.name)

    async def _made(self, command: str, key: str, name: str) -> Path | None:
        """Make a file by running the command in a process of its own. The status line shows what it said."""
        path = Path(tempfile.mkdtemp(dir=self._pages.name), name)
        chosen = {"algos": self._algorithms.value, "problems": self._problems.value, "dim": self._dims.value}
        words = [command, str(self._opened), key, f"out={path}"]
        words += [f"{key}=[{','.join(names)}]" for key, names in chosen.items() if names]
        words += [f"control={self._control.value}"] if self._control.value else []
        self._set_busy(True, "Working.")
        process = await asyncio.create_subprocess_exec(
            sys.executable, "-m", "psobench", *words, stdout=asyncio.subprocess.DEVNULL, stderr=asyncio.subprocess.PIPE
        )
        _, messages = await process.communicate()
        lines = [line for line in messages.decode("utf-8", "replace").splitlines() if self._pages.name not in line]
        self._set_busy(False, "\n".join(lines[-1:] if process.returncode else lines))
        return None if process.returncode else path

    def _set_busy(self, is_busy: bool, status: str) -> None:
        self._status.text = status
        for button in self._buttons:
            button.enabled = not is_busy
