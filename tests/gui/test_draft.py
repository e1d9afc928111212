"""What stays and what goes as the solver's fields are changed."""

import numpy as np
import pytest

from psobench.gui.classes import CLASSES
from psobench.gui.draft import Draft
from psobench.gui.form import OWN, read_form

MINE = "def objective(x):\n    return x @ x - 5\n"


def entered(*entries):
    draft = Draft()
    for name, value in entries:
        draft.enter(name, value)
    return draft


def held(draft, *names):
    return [draft.values()[name] for name in names]


@pytest.mark.parametrize("name", CLASSES)
def test_typed_code_and_its_bounds_stay_in_another_class(name):
    draft = entered(("source", MINE), ("variables", "3"), ("lower", "-2"), ("class", name))
    assert held(draft, "source", "variables", "lower", "upper", "optimum") == [MINE, "3", "-2", "600", ""]


@pytest.mark.parametrize("name", CLASSES)
def test_an_untouched_example_gives_way_to_that_of_the_class(name):
    draft, example = entered(("variables", "3"), ("optimum", "7"), ("class", name)), CLASSES[name]
    assert held(draft, "source", "variables", "optimum") == [example.source, str(example.variables), example.optimum]


def test_a_look_at_a_built_in_problem_changes_nothing_of_ones_own():
    draft = entered(("source", MINE), ("lower", "-2"), ("optimum", "-5"), ("problem", "cec2005/f09"))
    assert held(draft, "lower", "optimum") == ["-5", "-330"]
    draft.enter("problem", OWN)
    assert held(draft, "source", "lower", "optimum") == [MINE, "-2", "-5"]


def test_the_optimum_of_an_example_goes_with_its_code():
    assert held(entered(("source", Draft().source + "# A comment.\n")), "optimum") == ["0"]
    assert held(entered(("goal", "Maximise")), "optimum") == [""]
    job = read_form(entered(("source", MINE)).values())
    assert (job.optimum, job.keys["target"]) == (None, "null")


@pytest.mark.parametrize(
    ("class_name", "name", "value"), [("One objective", "optimum", "-5"), ("Several objectives", "front", np.eye(2))]
)
def test_what_was_stated_of_other_code_is_set_aside_until_it_is_confirmed(class_name, name, value):
    draft = entered(("class", class_name), ("source", MINE), (name, value), ("source", MINE.replace("5", "6")))
    assert (getattr(read_form(draft.values()), name), draft.fact_set_aside()) == (None, name)
    draft.use_fact_again()
    assert (draft.values()[name] is value, draft.fact_set_aside()) == (True, None)


def test_code_that_a_file_or_a_reset_replaced_can_be_brought_back():
    draft = entered(("source", MINE))
    draft.replace_source("opened = 1")
    draft, found = draft.after_reset(), []
    assert draft.source == Draft().source
    for _ in range(3):
        draft.bring_back_source()
        found.append(draft.source)
    assert found == ["opened = 1", MINE, "opened = 1"]


def test_a_typed_swarm_size_stays_and_parameters_stay_with_their_algorithm():
    assert held(entered(("algorithm", "pso")), "size") == ["40"]
    draft = entered(("size", "17"), ("algorithm", "pso"), ("algo.c1", "3"), ("algorithm", "de"))
    assert "algo=de algo.swarm_size=17 suite=" in read_form(draft.values()).command
    draft.enter("algorithm", "pso")
    assert held(draft, "size", "algo.c1") == ["17", "3"]


def test_a_maximised_problem_is_said_to_be_so():
    values = entered(("problem", "daneshyari2010/f1")).values()
    assert (values["goal"], read_form(values).title) == ("Maximise", "aaepso maximises daneshyari2010/f1")
