"""The tab for studies, in a browser."""

from pathlib import Path

import pandas as pd
from gui.browsing import NEEDS_A_BROWSER, choose, fill, picture, press
from playwright.sync_api import expect

import psobench
from psobench.gui.study_files import comparisons_in

pytestmark = NEEDS_A_BROWSER


def test_a_study_is_shown_for_what_is_chosen(page):
    page.get_by_role("tab", name="Studies").click()
    fill(page, Results_folder="nowhere")
    press(page, "Open")
    expect(page.get_by_text("nowhere does not exist")).to_be_visible()
    fill(page, Results_folder="study")
    press(page, "Open")
    for name in ("pso", "random_search"):
        choose(page, "Algorithms (all if empty)", name)
    choose(page, "Problems (all if empty)", "f09")
    press(page, "Show")
    report = page.frame_locator("iframe")
    expect(report.locator("img").first).to_be_visible()
    picture(page, "studies")
    table = report.locator("table").first.inner_text()
    assert ("f09" in table, "Random search" in table, "f10" in table, "DE" in table) == (True, True, False, False)


def test_a_comparison_is_chosen_and_nothing_stays_of_an_earlier_study(page, tmp_path):
    psobench.run(algo="pso,de", problems="f01", dim=2, seeds=3, budget=[100, 200], out="two")
    page.get_by_role("tab", name="Studies").click()
    said = page.locator(".study-status")
    press(page, "Open")
    press(page, "Show")
    expect(page.locator("iframe")).to_be_visible()
    fill(page, Results_folder=tmp_path / "two")
    press(page, "Open")
    expect(said).to_have_text("12 trials in 2 comparisons.")
    expect(page.locator("iframe")).to_have_count(0)
    choose(page, "Table or figure", "Convergence, PDF")
    press(page, "Download")
    expect(said).to_contain_text('choose one under "Comparisons"')
    title = list(comparisons_in(Path("two")))[1]
    choose(page, "Comparisons (all if empty)", title)
    with page.expect_download(timeout=180_000):
        press(page, "Download")
    expect(said).to_contain_text("200 evaluations")
    picture(page, "comparison")
    fill(page, Results_folder="nowhere")
    press(page, "Open")
    expect(page.get_by_text("nowhere does not exist")).to_be_visible()
    expect(page.get_by_role("button", name="Download")).to_have_count(0)


def test_a_setting_is_the_control_of_a_download(page, tmp_path):
    psobench.run(algo={"name": "pso", "c1": [3, 4], "c2": [2, 3]}, problems="f01", dim=2, seeds=4, budget=99, out="s")
    page.get_by_role("tab", name="Studies").click()
    fill(page, Results_folder=tmp_path / "s")
    press(page, "Open")
    for name in ("pso(c1=3.0, c2=2.0)", "pso(c1=4.0, c2=2.0)"):
        choose(page, "Algorithms (all if empty)", name)
    choose(page, "Control", name)
    for what, content in (("Means, LaTeX", b"The control is PSO(c1=4.0, c2=2.0)"), ("Box plots, PDF", b"%PDF")):
        choose(page, "Table or figure", what)
        with page.expect_download(timeout=180_000) as download:
            press(page, "Download")
        assert content in Path(download.value.path()).read_bytes().replace(b"\\hspace{0pt}", b"")
    picture(page, "download")


def test_no_column_of_a_report_is_hidden(browser):
    names = [f"A_long_name_{number}" for number in range(14)]
    rows = [(name, f"F{p}", 1e-12 * (a + run)) for a, name in enumerate(names) for p in range(3) for run in range(4)]
    pd.DataFrame(rows, columns=["algorithm", "problem", "value"]).to_csv("t.csv", index=False)
    page = browser.new_page(viewport={"width": 1100, "height": 900})
    page.goto(psobench.compare("t.csv").report().resolve().as_uri())
    assert page.evaluate("document.querySelector('table, img').tagName") == "IMG"
    page.evaluate("document.querySelectorAll('details').forEach(details => details.open = true)")
    assert not page.evaluate(
        "[...document.querySelectorAll('.table')].filter(t => t.scrollWidth > t.clientWidth).length"
    )
