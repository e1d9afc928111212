"""What a user does on the page, and what can be read there."""

import ast
import io
import os
import re
import shlex
import shutil
from pathlib import Path

import pandas as pd
import pytest
from playwright.sync_api import expect

import psobench

BROWSER = os.environ.get("PSOBENCH_BROWSER") or next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
NEEDS_A_BROWSER = [
    pytest.mark.long,
    pytest.mark.skipif(not BROWSER, reason="no chromium on the PATH, and none named by PSOBENCH_BROWSER"),
]
expect.set_options(timeout=180_000)  # a first run compiles
ENDED = re.compile("^(Finished|Reached|Ended|Failed|Stopped)")


def picture(page, name):
    if folder := os.environ.get("PSOBENCH_SCREENSHOTS"):
        page.wait_for_timeout(500)
        page.screenshot(path=Path(folder, f"{name}.png"))


def choose(page, label, option):
    field = page.locator(".q-select").filter(has=page.get_by_text(label, exact=True))
    field.locator(".q-select__dropdown-icon").click()  # the middle of the field may be the cross of a chip
    if label in ("Problem", "Algorithm", "Swarm"):
        field.locator("input").fill(option)
    page.get_by_role("option", name=option, exact=True).click()
    page.keyboard.press("Escape")
    page.wait_for_timeout(700)


def fill(page, **texts):
    for label, text in texts.items():
        page.get_by_label(label.replace("_", " "), exact=True).fill(str(text))


def upload(page, name, content):
    page.locator(f".upload-{name} input").set_input_files({"name": "file", "mimeType": "text/plain", "buffer": content})


def use_source(page, text):
    upload(page, "source", text.encode("utf-16"))
    expect(page.locator(".cm-content")).to_contain_text(text.strip().splitlines()[-1].strip())


def type_source(page, text):
    page.locator(".cm-content").click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(text)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def status(page):
    return page.get_by_role("status")


def solve(page):
    press(page, "Start")
    expect(status(page)).to_have_text(re.compile("^(Starting|Running)"))
    expect(status(page)).to_have_text(ENDED)
    return status(page).inner_text()


def number(page, name):
    return float(page.locator(f'[data-number="{name}"]').inner_text().replace(",", ""))


def downloaded(page, what):
    with page.expect_download() as download:
        press(page, f"Download {what}")
    return Path(download.value.path()).read_text("utf-8")


def result(page):
    return pd.read_csv(io.StringIO(downloaded(page, "the result")), dtype=str).map(ast.literal_eval)


def repeated(page, cli):
    """The study of the command line that the page offers."""
    cli("", *shlex.split(page.locator(".command").inner_text())[1:], "out=again", "launcher=serial")
    return psobench.load("again")
