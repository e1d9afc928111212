"""Published code under psobench, against the same code alone on a sphere in its own language."""

import runpy
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import psobench
from benchmarks.measure import Ratio
from psobench.console import messages
from psobench.octave.process import find_octave

_SIZE, _ITERATIONS, _DIM, _REPEATS = 30, 300, 30, 5
_BUDGET = _SIZE * _ITERATIONS

# A pack that follows its three best points. Most published code moves one coordinate at a time, and some a whole row.
_MATLAB = """function best = {name}(N, T, lb, ub, dim, fobj)
X = lb + rand(N, dim) .* (ub - lb);
leaders = X(1:3, :);
scores = inf(1, 3);
for t = 1:T
    a = 2 - 2 * t / T;
    for i = 1:N
        X(i, :) = min(max(X(i, :), lb), ub);
        f = fobj(X(i, :));
        k = find(f < scores, 1);
        if ~isempty(k), scores(k) = f; leaders(k, :) = X(i, :); end
    end
    for i = 1:N
        {move}
    end
end
best = scores(1);
end
"""
_MATLAB_MOVES = {
    "by_coordinates": """for j = 1:dim
            goals = leaders(:, j) - a * (2 * rand(3, 1) - 1) .* abs(2 * rand(3, 1) .* leaders(:, j) - X(i, j));
            X(i, j) = sum(goals) / 3;
        end""",
    "by_rows": """goals = leaders - a * (2 * rand(3, dim) - 1) .* abs(2 * rand(3, dim) .* leaders - X(i, :));
        X(i, :) = mean(goals);""",
}
_PYTHON = """import numpy as np

def by_rows(N, T, lb, ub, dim, fobj):
    X = np.random.uniform(lb, ub, (N, dim))
    leaders, scores = X[:3].copy(), np.full(3, np.inf)
    for t in range(T):
        a = 2 - 2 * t / T
        for i in range(N):
            X[i] = np.clip(X[i], lb, ub)
            f = fobj(X[i])
            for k in range(3):
                if f < scores[k]:
                    scores[k], leaders[k] = f, X[i]
                    break
        for i in range(N):
            r, s = np.random.rand(2, 3, dim)
            X[i] = np.mean(leaders - a * (2 * r - 1) * np.abs(2 * s * leaders - X[i]), axis=0)
"""


def in_python() -> Iterator[Ratio]:
    Path("pack.py").write_text(_PYTHON)
    function, box = runpy.run_path("pack.py")["by_rows"], np.full(_DIM, 100.0)

    def alone() -> float:
        started = time.perf_counter()
        function(_SIZE, _ITERATIONS, -box, box, _DIM, lambda x: np.sum(x**2))
        return time.perf_counter() - started

    times = [(_under_psobench("pack.py:by_rows", seed), alone()) for seed in range(_REPEATS)]
    yield _ratio("Published Python, by rows: in psobench, times alone", times, 1.1)


def in_octave() -> Iterator[Ratio]:
    for name, move in _MATLAB_MOVES.items():
        Path(name).mkdir()
        Path(name, f"{name}.m").write_text(_MATLAB.format(name=name, move=move))
        call = f"{name}({_SIZE}, {_ITERATIONS}, -box, box, {_DIM}, @(x) sum(x .^ 2))"
        command = [find_octave(), "--norc", "-H", "--eval", f"box = 100 * ones(1, {_DIM}); tic; {call}; disp(toc)"]
        times = [
            (_under_psobench(f"{name}/{name}.m", seed), float(subprocess.check_output(command, cwd=name)))
            for seed in range(_REPEATS)
        ]
        yield _ratio(f"Published MATLAB, {name.replace('_', ' ')}: in psobench, times Octave alone", times, 1.5)


def _under_psobench(algorithm: str, seed: int) -> float:
    """Return the seconds of a worker's second trial, since its first also starts Octave."""
    keys = {"suite": "cec2005", "problems": "f01", "dim": _DIM, "budget": _BUDGET, "target": None, "jobs": 1}
    with messages().capture():
        study = psobench.run(algo=algorithm, seeds=2, seed=seed, out=tempfile.mkdtemp(dir="."), **keys)
    return float(study.trials["seconds"].iloc[-1])


def _ratio(work: str, times: list[tuple[float, float]], goal: float) -> Ratio:
    ours, alone = np.min(times, axis=0) / _BUDGET * 1e6
    return Ratio(work, ours / alone, at_most=goal, detail=f"{ours:.0f} microseconds an evaluation against {alone:.0f}")
