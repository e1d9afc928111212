"""The "PSO Universal Solver": one run on one problem, watched as it goes."""

from pathlib import Path

from nicegui import ui

from psobench.gui.form import FormError, read_form
from psobench.gui.job import OWN_FILE, Run, SolverJob
from psobench.gui.outcome import SolverOutcome
from psobench.gui.solve_fields import Fields
from psobench.gui.widgets import columns

_READY = "Ready."


class SolveTab:
    def __init__(self) -> None:
        self._run: Run | None = None
        with ui.dialog() as guide, ui.card():
            ui.markdown(Path(__file__).with_name("help.md").read_text("utf-8"))
            ui.button("Close", on_click=guide.close).props("flat no-caps")
        left, right = columns()
        with left:
            self._fields = Fields()
        with right:
            with ui.row().classes("items-center gap-2"):
                self._start_button = ui.button("Start", on_click=self._start).props("no-caps unelevated")
                self._stop_button = ui.button("Stop", on_click=self._stop).props("no-caps outline")
                ui.button("Reset", on_click=self._reset).props("no-caps outline")
                ui.button("Help", on_click=guide.open).props("no-caps flat")
            self._status = ui.label(_READY).props("role=status").classes("whitespace-pre-wrap")
            with ui.column().classes("w-full gap-3") as self._shown:
                self._chart = ui.echart({}, renderer="svg").classes("h-96")
                self._numbers = ui.row().classes("gap-8")
                self._solution = ui.label().classes("font-mono text-xs max-h-24 overflow-auto")
            self._takeaway = ui.column().classes("w-full gap-2")
        self._shown.visible, self._stop_button.enabled = False, False
        ui.context.client.on_delete(self._abandon)

    def _stop(self) -> None:
        if self._run:
            self._run.stop()

    def _abandon(self) -> None:
        self._stop()
        self._run = None

    def _reset(self) -> None:
        self._abandon()
        self._fields.reset()
        self._clear(_READY)

    def _clear(self, status: str) -> None:
        self._status.text, self._shown.visible = status, False
        self._takeaway.clear()
        self._set_running(False)

    def _set_running(self, running: bool) -> None:
        self._start_button.enabled, self._stop_button.enabled = not running, running

    async def _start(self) -> None:
        try:
            job = read_form(self._fields.values())
        except FormError as error:
            self._fields.show_faults(error.faults)
            self._status.text = "Not started: see the message beside the field."
            return
        self._stop()
        self._fields.show_faults({})
        self._clear("Starting. An algorithm's first run compiles it, which takes some seconds.")
        self._set_running(True)
        self._run = run = Run(job)
        outcome, ending = SolverOutcome(job), "Stopped."
        async for message in run.messages():
            if run.stopped:
                continue
            if "error" in message:
                self._fields.show_faults(
                    {"source": message["error"]} if job.source and not job.algorithm_source else {}
                )
                lines = message["error"].splitlines()
                ending = "Failed: " + "\n".join(lines if job.algorithm_source else lines[:1])
            else:
                outcome.add(message)
                self._show(outcome)
                ending = message.get("ending", ending)
        if self._run is run:
            self._status.text = ending
            self._set_running(False)
            self._offer(job, outcome)

    def _show(self, outcome: SolverOutcome) -> None:
        self._status.text, self._shown.visible, self._solution.text = "Running.", True, outcome.solution()
        self._chart.options.clear()
        self._chart.options.update(outcome.chart())
        self._numbers.clear()
        for name, value in outcome.numbers().items():
            with self._numbers, ui.column().classes("gap-0"):
                ui.label(name).classes("text-xs text-gray-600")
                ui.label(value).classes("text-base").props(f'data-number="{name}"')

    def _offer(self, job: SolverJob, outcome: SolverOutcome) -> None:
        def button(text: str, icon: str, action: object) -> None:
            ui.button(text, icon=icon, on_click=action).props("flat dense no-caps")  # type: ignore[arg-type]

        with self._takeaway:
            ui.label(job.command).classes("command font-mono text-xs bg-gray-100 p-2 rounded w-full select-all")
            with ui.row():
                button("Copy the command", "content_copy", lambda: ui.clipboard.write(job.command))
                if job.source:
                    button(f"Download {OWN_FILE}", "download", lambda: ui.download.content(job.source, OWN_FILE))
                if outcome.state:
                    button(
                        "Download the result", "download", lambda: ui.download.content(outcome.as_csv(), "result.csv")
                    )
