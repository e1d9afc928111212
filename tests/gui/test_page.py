"""The solver, the demo and the guard, in a browser."""

import re
from pathlib import Path

import psutil
from gui.browsing import (
    NEEDS_A_BROWSER,
    choose,
    downloaded,
    fill,
    number,
    picture,
    press,
    repeated,
    result,
    solve,
    status,
    type_source,
    upload,
    use_source,
)
from playwright.sync_api import expect
from pytest import approx

import psobench

from support import wait_until

pytestmark = NEEDS_A_BROWSER


def drawn(page):
    """The axes of the browser's chart, as (name, scale), and how many of the found points lie within them."""
    expect(page.locator(".nicegui-echart svg text").first).to_be_visible()
    axes, inside = page.evaluate("""() => {
        const chart = getElement(document.querySelector(".nicegui-echart")).chart, options = chart.getOption();
        const axes = ["xAxis", "yAxis", "parallelAxis"].flatMap(kind => options[kind] ?? []);
        const isInside = point => point.length > 2 || chart.containPixel("grid", chart.convertToPixel("grid", point));
        return [axes.map(axis => [axis.name, axis.type]), options.series.at(-1).data.filter(isInside).length];
    }""")
    assert {name for name, _ in axes} <= set(page.locator(".nicegui-echart svg text").all_text_contents())
    return [tuple(axis) for axis in axes], inside


def test_classes_that_run_one_after_another_each_get_their_own_axes(page):
    two = [("f1", "value"), ("f2", "value")]
    fill(page, Generations=40)
    solve(page)
    assert drawn(page)[0] == [("evaluations", "value"), ("error", "log")]
    type_source(page, "def objective(x):\n    return [-x[0], x[0] ** 2]\n")
    fill(page, Variables=1, Lower_bounds=1, Upper_bounds=3)
    choose(page, "Class", "Several objectives")
    expect(page.locator(".nicegui-echart, .command")).to_have_count(0)
    choose(page, "Algorithm", "nsga2")
    assert (solve(page), drawn(page)) == ("Finished.", (two, 100))
    picture(page, "after-another-class")
    for problem, axes in (("dtlz/dtlz2", [*two, ("f3", "value")]), ("zdt/zdt1", two)):
        choose(page, "Problem", problem)
        assert (solve(page), drawn(page)) == ("Finished.", (axes, number(page, "Feasible points")))
    choose(page, "Class", "One objective")
    type_source(page, "def objective(x):\n    return -x[0]\n")
    assert (solve(page), number(page, "Best value")) == ("Finished.", approx(-3, abs=0.01))
    assert drawn(page)[0] == [("evaluations", "value"), ("best value", "value")]


def test_typed_code_outlives_a_reload_a_closed_tab_and_a_reset(page):
    optimum, code = page.get_by_label("Known optimum"), "def objective(x): return x @ x - 5"
    type_source(page, code)
    expect(optimum).to_have_value("")
    fill(page, Swarm_size=17, **{"Known optimum (optional)": -5})
    choose(page, "Algorithm", "pso")
    page.reload()
    expect(page.locator(".cm-content")).to_have_text(code)
    expect(optimum).to_have_value("-5")
    expect(page.get_by_label("Swarm size")).to_have_value("17")
    page.locator(".cm-content").click()
    page.keyboard.type("0")
    expect(optimum).to_have_value("")
    picture(page, "set-aside")
    press(page, "It still holds")
    expect(optimum).to_have_value("-5")
    other, address = page.context.new_page(), page.url
    page.close()
    other.goto(address)
    expect(other.locator(".cm-content")).to_have_text(f"{code}0")
    press(other, "Reset")
    expect(other.locator(".cm-content")).to_contain_text("Griewank")
    press(other, "Bring back earlier code")
    expect(other.locator(".cm-content")).to_have_text(f"{code}0")


def test_one_objective_and_its_command_line(page, cli):
    fill(page, Variables=4, Generations=150)
    page.get_by_text("Parameters").click()
    fill(page, boundary="absorb")
    assert solve(page).startswith(("Finished", "Reached"))
    picture(page, "single")
    assert 0 <= number(page, "Error") < 0.5
    found = result(page)
    Path("my_problem.py").write_text(downloaded(page, "my_problem.py"))
    [trial] = repeated(page, cli).trials.itertuples()
    assert (list(found.iloc[0, :5]), '"boundary": "absorb"' in trial.params) == ([trial.best, *trial.x], True)


def test_constraints(page):
    choose(page, "Class", "One objective, constraints")
    fill(page, Tolerance="1e-6")
    assert solve(page).startswith("Reached the optimum")
    picture(page, "constrained")
    assert list(result(page).iloc[0]) == approx([-0.095825, 1.22797, 4.24537, True], abs=2e-3)


def test_several_objectives_with_a_front_file(page):
    choose(page, "Class", "Several objectives")
    upload(page, "front", "".join(f"{(k / 99) ** 2} {1 - k / 99}\r\n" for k in range(100)).encode())
    expect(page.get_by_text("True Pareto front: 100 points")).to_be_visible()
    fill(page, Generations=100)
    assert solve(page) == "Finished."
    picture(page, "multi")
    assert number(page, "IGD") < 0.1
    assert min(number(page, name) for name in ("Spacing", "Diversity", "Convergence")) > 0
    found = result(page)
    assert psobench.get_problem("cec2009/uf01", 5)(found.filter(like="x")) == approx(found[["f1", "f2"]].to_numpy())


def test_several_objectives_under_constraints(page):
    choose(page, "Class", "Several objectives, constraints")
    fill(page, Generations=60)
    assert solve(page) == "Finished."
    found, cf1 = result(page), psobench.get_problem("cec2009/cf01")
    evaluated = cf1.evaluate(found.filter(like="x"))
    assert (evaluated.f, evaluated.g.max() < 1e-12) == (approx(found[["f1", "f2"]].to_numpy()), True)
    expect(page.locator('[data-number="IGD"]')).to_have_count(0)


def test_a_built_in_problem_with_another_algorithm(page, cli):
    choose(page, "Class", "Several objectives")
    choose(page, "Problem", "dtlz/dtlz2")
    choose(page, "Algorithm", "nsga2")
    fill(page, Generations=50)
    assert solve(page) == "Finished."
    picture(page, "three")
    assert result(page)[["f1", "f2", "f3"]].to_numpy().tolist() == [list(f) for f in repeated(page, cli).fronts["f"]]


def test_a_stop_in_mid_run_keeps_the_best_so_far(page, server):
    use_source(page, "import time\n\ndef objective(x):\n    time.sleep(0.001)\n    return 1 + x @ x\n")
    fill(page, Generations=1_000_000)
    press(page, "Start")
    expect(status(page)).to_have_text("Running.")
    first = number(page, "Evaluations")
    wait_until(lambda: number(page, "Evaluations") > first)
    press(page, "Stop")
    expect(status(page)).to_have_text("Stopped.")
    found = result(page)
    assert found["f1"][0] == approx(1 + (found.filter(like="x") ** 2).sum(axis=1)[0])
    assert not any("psobench.gui.solver" in child.cmdline() for child in psutil.Process(server.pid).children())
    press(page, "Reset")
    expect(page.get_by_label("Generations")).to_have_value("500")
    expect(page.locator(".cm-content")).to_contain_text("Griewank")


def test_bad_input_and_failing_objectives_leave_the_page_up(page):
    fill(page, Lower_bounds="[1 2 3]")
    press(page, "Start")
    expect(page.locator(".q-field", has_text="Lower bounds")).to_contain_text("give one number, or 10; here are 3")
    fill(page, Lower_bounds="-1", Generations=2)
    use_source(page, "def objective(x):\n    print('noise')\n    raise KeyError('<b>odd</b>')\n")
    assert solve(page) == "Failed: KeyError: '<b>odd</b>'"
    expect(page.get_by_text("my_problem.py, line 3")).to_be_visible()
    picture(page, "failed")
    use_source(page, "import os\n\ndef objective(x):\n    os._exit(9)\n")
    assert "exit code 9" in solve(page)
    use_source(page, "def objective(x):\n    return 7\n")
    assert (solve(page), number(page, "Best value")) == ("Finished.", 7)
    fill(page, **{"Known optimum (optional)": 8})
    assert "beyond the given optimum" in solve(page)
    press(page, "Help")
    expect(page.get_by_text("Solving a problem")).to_be_visible()


def test_the_demo_follows_a_moved_optimum(page):
    page.get_by_role("tab", name="Demo").click()
    expect(page.locator(".flight")).to_contain_text("Iteration 60")
    picture(page, "demo")
    choose(page, "Swarm", "pso")
    page.locator(".stage .cursor-crosshair").click(position={"x": 113, "y": 113})
    expect(page.locator(".flight")).to_contain_text("pso, optimum at (-3.0, 3.0). Iteration 60")
    best = page.locator(".stage rect")
    assert [float(best.get_attribute(name)) + 5 for name in "xy"] == approx([112, 112], abs=4)
    expect(page.locator(".particle")).to_have_count(40)


def test_an_algorithm_of_ones_own(page):
    upload(page, "algorithm", b"def f(x): pass")
    expect(page.get_by_text("first parameters are task and rng")).to_be_visible()
    upload(page, "algorithm", b"def still(task, rng, at: float = 0.5):\n    task.evaluate(0 * task.lower + at)\n")
    expect(page.get_by_label("Algorithm", exact=True)).to_have_value("my_algorithm.py:still")
    use_source(page, "def objective(x):\n    return 4321 * x[0]\n")
    page.get_by_text("Parameters").click()
    fill(page, at=2)
    assert solve(page) == "Finished."
    expect(page.locator(".command")).to_contain_text("algo=my_algorithm.py:still algo.at=2")
    expect(page.locator("[data-number]", has_text=re.compile("8,?642")).first).to_be_visible()
    assert downloaded(page, "my_algorithm.py").startswith("def still(")
    picture(page, "own-algorithm")


def test_only_the_holder_of_the_token_is_admitted(server, browser, page):
    base, stranger = server.address.partition("?")[0], browser.new_page()
    opens = """url => new Promise(answer => {
        const socket = new WebSocket(url); socket.onopen = () => answer(true); socket.onerror = () => answer(false)
    })"""
    websocket = f"{base.replace('http', 'ws')}_nicegui_ws/socket.io/?EIO=4&transport=websocket"
    script = page.locator("script[src]").first.get_attribute("src")
    for path in ("", "?token=", f"?token={server.address[-43:-1]}", script.lstrip("/")):
        assert stranger.goto(base + path).status == 403
    assert (stranger.evaluate(opens, websocket), page.evaluate(opens, websocket)) == (False, True)
    assert page.url == base
    assert page.request.get(base, headers={"Origin": "http://127.0.0.1:1"}).status == 403
    listening = [c.laddr.ip for c in psutil.Process(server.pid).net_connections() if c.status == "LISTEN"]
    assert listening == ["127.0.0.1"]
