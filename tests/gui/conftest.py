"""The page, in a headless browser, on a server that these tests start."""

import os
import signal
import subprocess
from urllib.parse import urlsplit

import pytest
from gui.browsing import BROWSER
from playwright.sync_api import sync_playwright

import psobench

from support import COMMAND


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("gui")
    psobench.run(algo="pso,random_search,de", problems="f01,f09,f10", dim=2, seeds=4, budget=300, out=folder / "study")
    # NiceGUI changes its ways if it sees that pytest runs.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTEST")}
    with (folder / "log").open("w") as log:
        process = subprocess.Popen([*COMMAND, "gui"], cwd=folder, env=environment, stdout=subprocess.PIPE, stderr=log)
    process.address = process.stdout.readline().decode().strip()
    yield process
    process.send_signal(signal.SIGINT)
    assert process.wait(20) == 0
    assert "Traceback" not in (folder / "log").read_text()


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=BROWSER, args=["--disable-gpu"])


@pytest.fixture
def page(server, browser):
    context, asked = browser.new_context(viewport={"width": 1300, "height": 900}), []
    page = context.new_page()
    page.on("request", lambda request: asked.append(urlsplit(request.url)))
    page.on("pageerror", lambda error: asked.append(urlsplit("http://script-error")))
    page.goto(server.address)
    page.wait_for_function("window.did_handshake")
    yield page
    context.close()
    assert {url.netloc for url in asked if url.scheme == "http" or url.scheme == "https"} == {
        urlsplit(server.address).netloc
    }
