"""The elements that show one run. Each run gets new ones, since a chart keeps any axis that it has once had."""

from functools import partial

from nicegui import ui

from psobench.gui.outcome import SolverOutcome
from psobench.gui.widgets import flat_button


class ResultPanel:
    def __init__(self, outcome: SolverOutcome) -> None:
        self._outcome = outcome
        self._chart: ui.echart | None = None
        self._column = ui.column().classes("w-full gap-3")

    def show_progress(self) -> None:
        if self._chart is None:
            with self._column:
                ui.label(self._outcome.job.title).classes("font-medium")
                self._chart = ui.echart({}, renderer="svg").classes("h-96")
                self._numbers = ui.row().classes("gap-x-8 gap-y-2")
                self._solution = ui.label().classes("font-mono text-xs max-h-24 overflow-auto")
        self._chart.options.update(self._outcome.chart())
        self._solution.text = self._outcome.solution()
        self._numbers.clear()
        for name, value in self._outcome.numbers().items():
            with self._numbers, ui.column().classes("gap-0"):
                ui.label(name).classes("text-xs text-gray-600")
                ui.label(value).classes("text-base").props(f'data-number="{name}"')

    def offer_command_and_files(self) -> None:
        outcome, job = self._outcome, self._outcome.job
        with self._column:
            ui.label(job.command).classes("command font-mono text-xs bg-gray-100 p-2 rounded w-full select-all")
            ui.label(outcome.note_on_command()).classes("command-note text-xs text-gray-700")
            with ui.row():
                flat_button("Copy the command", "content_copy", lambda: ui.clipboard.write(job.command))
                for name, text in job.files.items():
                    flat_button(f"Download {name}", "download", partial(_download, text, name))
                if outcome.has_points:
                    flat_button("Download the result", "download", lambda: _download(outcome.as_csv(), "result.csv"))


def _download(text: str, name: str) -> None:
    ui.download.content(text, name)
