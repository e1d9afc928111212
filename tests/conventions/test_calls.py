"""How the arguments of published code are understood."""

from pathlib import Path

import pytest

from psobench.conventions.call import as_typed, checked_call, understand
from psobench.conventions.matlab import read_matlab
from psobench.conventions.program import Argument
from psobench.errors import InputError

A = "swarm_size,iterations,lower,upper,dim,objective"
EVOLOPY = "objective,lower,upper,dim,swarm_size,iterations"


def arguments(header):
    parts = (word.partition("=") for word in header.split())
    return [Argument(name, eval(default)) if default else Argument(name) for name, _, default in parts]


@pytest.mark.parametrize(
    ("header", "call"),
    [
        ("SearchAgents_no Max_iter lb ub dim fobj", A),
        ("pop M c d dim fobj", A),
        ("n N_IterTotal lowerbound upperbound nd fhd", A),
        ("nPop MaxIt VarMin VarMax nVar CostFunction", A),
        ("wolves hunts down up D fobj", A),
        ("N T ub lb dim fobj", "swarm_size,iterations,upper,lower,dim,objective"),
        ("noP Max_FEs lb ub dim fobj c", "swarm_size,evaluations,lower,upper,dim,objective,c"),
        ("fhd Particle_Number Dimension Popmin Popmax Max_nfe", "objective,swarm_size,dim,lower,upper,evaluations"),
        ("fhd Dimension Particle_Number Max_Gen VRmin VRmax", "objective,dim,swarm_size,iterations,lower,upper"),
        ("objf lb ub dim n MaxGeneration", EVOLOPY),
        ("objf lb ub dim bats flights", EVOLOPY),
        ("func pos_min pos_max n_part=9 n_dim=1 iters=5 T=0.5", "objective,lower,upper,swarm_size,dim,iterations,T"),
        ("f bounds max_evals=1e4 seed=None verbose=True", "objective,bounds,evaluations,seed,verbose"),
    ],
)
def test_names_and_order_settle_the_usual_forms(header, call):
    assert as_typed(understand("X", arguments(header), ())) == f"algo.call=[{call}]"


@pytest.mark.parametrize(
    ("header", "among"),
    [
        ("fhd birds sky lb ub MaxFEs", ["objective,swarm_size,dim,lower", "objective,dim,swarm_size,lower"]),
        ("one two three four five six", [A, EVOLOPY]),
        ("fobj lb ub dim rounds=100", ["dim,iterations]", "dim,rounds]"]),
        ("fobj dim lb ub N laps", ["swarm_size,iterations]"]),
    ],
)
def test_a_doubt_stops_with_the_calls_that_would_settle_it(header, among):
    with pytest.raises(InputError, match="not clear") as refusal:
        understand("X", arguments(header), ())
    assert all(call in str(refusal.value) for call in among)


def test_an_argument_that_the_user_sets_has_no_role():
    assert understand("X", arguments("fobj lb ub dim sigma T"), ["sigma"])[4] == "sigma"


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        (["objective", "lower", "upper", 1], "has 4 items, but X takes 3"),
        (["objective", "lower", "lower"], "lower twice"),
        (["objective", "lower"], "is upper"),
        (["objectiv", "lower", "upper"], "Did you mean objective"),
    ],
)
def test_a_typed_call_is_checked(typed, message):
    with pytest.raises(InputError, match=message):
        checked_call("X", arguments("f g h"), typed)


@pytest.mark.parametrize(
    ("text", "call"),
    [
        ("function r = X(N, Tmax, ub, lb, dim, fobj, fhd)\nfeval(fhd, x(i,:)', fobj);", "upper,lower,dim,1,objective"),
        ("function X(N,T,lb,ub,dim,fhd,varargin)\nfeval(fhd, x', varargin{:});", f"[{A},1]"),
        ("function X(N,T,lb,ub,dim,fobj,varargin)\nfobj(x); k = varargin{1};", f"[{A},varargin]"),
        ("function X(N,T,lb,ub,dim,fobj,funcNum)\nfobj(x) % funcNum", f"[{A},1]"),
        ("function X(N,T,lb,ub,dim,fobj,~)\nfobj(x)", f"[{A},1]"),
        ("function X(a,b,e,g,h,prey)\nfor j=1:h, x=e(j)+g(j)+a+b; end, prey(x(1,:))", f"[{A}]"),
        ("% X(a)\n%{\nfunction no(a)\n%}\nfunction[a,...% 'so'\n b]=Y(N,T,lb,...\n ub,dim,fobj)\nfobj(x)", f"[{A}]"),
    ],
)
def test_what_matlab_code_does_with_an_argument_counts(text, call):
    Path("X.m").write_text(text)
    assert call in as_typed(understand("X", read_matlab("X.m").load().arguments, ()))


def test_the_printed_call_settles_it_and_is_stored(cli, refused):
    Path("x.py").write_text(
        "import numpy as np\n"
        "def X(fhd, birds, sky, lb, ub, MaxFEs, level):\n"
        "    for _ in range(MaxFEs // birds):\n"
        "        fhd(level * np.random.uniform(lb, ub, (birds, sky)))\n"
    )
    line = "run algo=x.py problems=f01 dim=3 seeds=2 budget=300 launcher=serial out=s"
    assert "'algo.call=[objective,swarm_size,dim,lower,upper,evaluations,level]'" in refused(line)
    call = "algo.call=[objective,swarm_size,dim,lower,upper,evaluations,0.5]"
    assert f"X(fhd, birds, sky, lb, ub, MaxFEs, level) is called as {call}." in cli(line, call, "shard=1/2").err
    assert call in cli("status s").out


SCRIPT = "clear all; clc\nD = 30; % size\nNP = 50;\nfor run = 1:51\n  x = rand(NP, D);\n  f = cec17_func(x', 5);\nend\n"


@pytest.mark.parametrize(
    ("name", "text", "shown"),
    [
        ("s.m", SCRIPT, ["is a script", "function s(NP, T, lb, ub, D, fobj)", "line 1", "line 4: for run", "line 6"]),
        ("s.m", "function s(number)\n" + SCRIPT, ["objective built in", "line 7: f = cec17_func"]),
        ("s.m", "function s(N, T, lb, ub, dim, fobj)\nfobj = @cec14_func;\nfobj(x(1, :));", ["line 2: fobj ="]),
        ("s.py", "open('ran', 'w')\ndim = 30\nfor t in range(9):\n    pass\n", ["def s(N, T, lb, ub, dim, fobj):"]),
    ],
)
def test_a_script_is_shown_the_lines_to_change(refused, name, text, shown):
    Path(name).write_text(text)
    message = refused(f"run algo={name}")
    assert all(part in message for part in shown)
    assert not Path("ran").exists()


def test_without_octave_the_command_says_how_to_install_it(refused, monkeypatch):
    monkeypatch.setenv("PSOBENCH_OCTAVE", "no/such/octave")
    assert "PSOBENCH_OCTAVE=no/such/octave is not a program" in refused("run algo=pso,code/drift.m")
    monkeypatch.delenv("PSOBENCH_OCTAVE")
    monkeypatch.setenv("PATH", "")
    assert "apt install octave" in refused("run algo=pso,code/drift.m")
    assert not Path("results").exists()
