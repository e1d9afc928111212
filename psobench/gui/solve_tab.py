"""The "PSO Universal Solver": one run on one problem, watched as it goes."""

from copy import deepcopy
from pathlib import Path

from nicegui import ui

from psobench.gui.draft import Draft
from psobench.gui.form import FormError, read_form
from psobench.gui.job import Run, SolverJob
from psobench.gui.outcome import SolverOutcome
from psobench.gui.result_panel import ResultPanel
from psobench.gui.solve_fields import Fields
from psobench.gui.widgets import columns

_READY = "Ready."


class SolveTab:
    """The solver's tab. `drafts` outlives the page, and has the entries of each browser tab and of each browser."""

    def __init__(self, drafts: dict[str, Draft]) -> None:
        self._run: Run | None = None
        self._drafts, self._owners = drafts, list[str]()
        with ui.dialog() as guide, ui.card():
            ui.markdown(Path(__file__).with_name("help.md").read_text("utf-8"))
            ui.button("Close", on_click=guide.close).props("flat no-caps")
        left, right = columns()
        with left:
            self._fields = Fields(on_other_problem=self._clear_unless_running)
        with right:
            with ui.row().classes("items-center gap-2"):
                self._start_button = ui.button("Start", on_click=self._start).props("no-caps unelevated")
                self._stop_button = ui.button("Stop", on_click=self._stop).props("no-caps outline")
                ui.button("Reset", on_click=self._reset).props("no-caps outline")
                ui.button("Help", on_click=guide.open).props("no-caps flat")
            self._status = ui.label().props("role=status").classes("whitespace-pre-wrap")
            self._result = ui.column().classes("w-full")
        self._clear(_READY)
        ui.context.client.on_delete(self._abandon)

    def resume(self, browser_tab: str, browser: str) -> None:
        """Go on with the entries of this browser tab, or in a new one with a copy of the browser's latest."""
        self._owners = [browser_tab, browser]
        self._use(self._drafts.get(browser_tab) or deepcopy(self._drafts.get(browser)) or self._fields.draft)

    def _use(self, draft: Draft) -> None:
        self._drafts.update(dict.fromkeys(self._owners, draft))
        self._fields.draft = draft
        self._fields.show()
        self._fields.show_faults({})

    def _stop(self) -> None:
        if self._run:
            self._run.stop()

    def _abandon(self) -> None:
        self._stop()
        self._run = None

    def _reset(self) -> None:
        self._clear(_READY)
        self._use(self._fields.draft.after_reset())

    def _clear(self, status: str) -> None:
        self._abandon()
        self._result.clear()
        self._set_status(status)

    def _clear_unless_running(self) -> None:
        if self._run is None:
            self._clear(_READY)

    def _set_status(self, status: str) -> None:
        self._status.text = status
        self._start_button.enabled, self._stop_button.enabled = self._run is None, self._run is not None

    async def _start(self) -> None:
        self._clear(_READY)
        try:
            job = read_form(self._fields.draft.values())
        except FormError as error:
            self._fields.show_faults(error.faults)
            self._set_status("Not started: see the message beside the field.")
            return
        self._fields.show_faults({})
        self._run = Run(job)
        self._set_status("Starting. An algorithm's first run compiles it, which takes some seconds.")
        await self._follow(self._run)

    async def _follow(self, run: Run) -> None:
        outcome, failure = SolverOutcome(run.job), None
        with self._result:
            panel = ResultPanel(outcome)
        async for message in run.messages():
            if self._run is not run:
                continue
            if "error" in message:
                failure = self._show_failure(run.job, message["error"])
            else:
                outcome.add(message)
                panel.show_progress()
                self._set_status("Running.")
        if self._run is run:
            self._run, outcome.was_stopped = None, run.stopped
            self._set_status(failure or outcome.ending())
            panel.offer_command_and_files()

    def _show_failure(self, job: SolverJob, error: str) -> str:
        """Show an error of the objective under its code, and return the status."""
        if job.algorithm_source or not job.source:
            return f"Failed: {error}"
        self._fields.show_faults({"source": error})
        return f"Failed: {error.splitlines()[0]}"
