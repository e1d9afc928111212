"""The page's frame, and its server on loopback."""

import secrets
import socket
from contextlib import suppress

import uvicorn
from fastapi import FastAPI
from nicegui import ui

from psobench.console import tell
from psobench.errors import InputError
from psobench.gui.classes import built_in_problems
from psobench.gui.demo_tab import DemoTab
from psobench.gui.draft import Draft
from psobench.gui.guard import Guard
from psobench.gui.solve_tab import SolveTab
from psobench.gui.studies_tab import StudiesTab

_LOOPBACK = "127.0.0.1"
_TABS = ("Solve", "Demo", "Studies")
_BROWSER_ID = "localStorage.psobench ??= String(Math.random())"
_drafts: dict[str, Draft] = {}


async def _page() -> None:
    ui.colors(primary="#00558c")
    with ui.header().classes("items-center py-0 gap-8"):
        ui.label("psobench").classes("text-xl font-medium")
        with ui.tabs().props("no-caps") as tabs:
            for name in _TABS:
                ui.tab(name)
    with ui.tab_panels(tabs, value="Solve", animated=False).classes("w-full max-w-[1400px] mx-auto"):
        with ui.tab_panel("Solve").classes("p-0"):
            solver = SolveTab(_drafts)
        with ui.tab_panel("Demo").classes("p-0"):
            demo = DemoTab()
        with ui.tab_panel("Studies").classes("p-0"):
            StudiesTab()
    tabs.on_value_change(lambda event: demo.welcome() if event.value == "Demo" else None)
    client = ui.context.client
    await client.connected()
    with suppress(TimeoutError):  # the page was closed at once
        browser = await ui.run_javascript(_BROWSER_ID, timeout=30)
        solver.resume(str(client.tab_id), str(browser))


def serve(port: int) -> None:
    try:
        listener = socket.create_server((_LOOPBACK, port))
    except OSError as error:
        raise InputError(f"cannot listen on port {port} ({error.strerror}); leave out port= for a free one") from None
    built_in_problems()  # now, so that the first page does not wait for it
    port, token = listener.getsockname()[1], secrets.token_urlsafe(32)
    app = FastAPI(openapi_url=None)
    ui.page("/", reconnect_timeout=30)(_page)
    ui.run_with(app, title="psobench", show_welcome_message=False)
    tell("Open this address in a browser. Whoever has it can run code as you. Ctrl-C ends the page.")
    print(f"http://{_LOOPBACK}:{port}/?token={token}", flush=True)
    config = uvicorn.Config(Guard(app, token, port), log_level="warning", timeout_graceful_shutdown=1)
    with suppress(KeyboardInterrupt):
        uvicorn.Server(config).run([listener])
