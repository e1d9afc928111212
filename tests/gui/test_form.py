import numpy as np
import pytest

from psobench import InputError
from psobench.gui.classes import CLASSES
from psobench.gui.form import OWN, FormError, read_form
from psobench.gui.uploads import read_upload
from psobench.readers.fronts import read_front

FORM = {"class": "One objective", "problem": OWN, "source": CLASSES["One objective"].source, "front": None}
FORM |= {"variables": "3", "objectives": "1", "lower": "[0, -1; -2]", "upper": "5", "optimum": "", "tolerance": "1e-8"}
FORM |= {"algorithm": "pso", "size": "20", "generations": "10", "seed": "0", "goal": "Minimise"}
SEVERAL = {"class": "Several objectives", "algorithm": "nsga2", "objectives": "2"}


def test_the_command_has_what_was_changed():
    job = read_form(FORM | {"problem": "cec2005/f09", "variables": "10", "algo.topology": "ring", "algo.c1": "2.05"})
    assert job.command == (
        "psobench run algo=pso algo.swarm_size=20 algo.topology=ring suite=cec2005 problems=f09 dim=10 iterations=10 "
        "seeds=1 seed=0 target=1e-08"
    )
    assert "budget=220 " in read_form(FORM | {"algorithm": "random_search"}).command


@pytest.mark.parametrize(
    ("change", "field", "message"),
    [
        ({"variables": "2.5"}, "variables", "whole number"),
        ({"generations": ""}, "generations", "whole number"),
        ({"problem": "cec2005/f03", "variables": "7"}, "variables", "dim=7"),
        ({"lower": "0 x 1"}, "lower", "finite number"),
        ({"upper": "-1"}, "upper", "above its upper bound"),
        ({"optimum": "low"}, "optimum", "finite number"),
        ({"size": "1"}, "size", "at least 2"),
        ({"algo.topology": "rnig"}, "algo.topology", "Did you mean ring"),
        ({"algo.c1": "0"}, "algo.c1", "c1 + c2 > 4"),
        ({"algo.c1": "3,4"}, "algorithm", "one value"),
        ({"source": "x = 1\ndef objective(x:"}, "source", "line 2"),
        ({"source": "def fitness(x): ..."}, "source", "called objective"),
        ({"source": "objective = equalities = sum"}, "source", "choose a class with constraints"),
        ({"class": "One objective, constraints"}, "source", "inequalities or equalities"),
        (SEVERAL | {"objectives": "1"}, "objectives", "at least 2"),
        (SEVERAL | {"front": np.ones((4, 3))}, "front", "3 columns"),
    ],
)
def test_a_fault_is_told_at_its_field(change, field, message):
    with pytest.raises(FormError) as caught:
        read_form(FORM | change)
    assert message in caught.value.faults[field]


@pytest.mark.parametrize(
    "content",
    [
        b"0 1\n0.5 0.25\n",
        b'\xef\xbb\xbf"f1","f2"\r\n0,1\r\n0.5,0.25\r\n,\r\n',
        b"My front\n\nf2,f1,feasible\n1,0,True\n0.25,0.5,True\n",
        b"f1;f2\n0;1\n0,5;0,25",
        "0\t1\n0,5\t2,5E-01\n".encode("utf-16"),
        b"# points\n  0.0000e+00   1.0000e+00\n\n  5.0000e-01   2.5000e-01\n",
    ],
)
def test_a_front_as_people_save_it(content):
    assert read_upload("front.dat", content, read_front).tolist() == [[0, 1], [0.5, 0.25]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 1\n1 0\n2", "front.dat, row 3, column B"),
        ("0 1\n2 nan", "row 2, column B"),
        ("#DIV/0!,1\n1,0", "row 1, column A"),
        ("f1,f2", "no points"),
        ("", "empty"),
    ],
)
def test_a_bad_front_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read_upload("front.dat", text.encode(), read_front)
