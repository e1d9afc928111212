"""The stand-ins for MATLAB's toolbox functions, against SciPy and against values worked out by hand."""

import subprocess

import numpy as np
import pytest
from scipy import stats
from scipy.spatial import distance

from psobench.octave.process import find_octave
from psobench.octave.workspace import TOOLBOX

from support import needs_octave

pytestmark = [needs_octave, pytest.mark.long]

X, Y = np.array([[1, 2, 3], [4, 0, -1], [2, 2, 9], [0, 1, 0]]), np.array([[1, 1, 1], [3, -2, 5]])
SAMPLES = {
    "unifrnd(-1, 3, 1, n)": stats.uniform(-1, 4),
    "normrnd(2 * ones(1, n), 3)": stats.norm(2, 3),
    "random('Normal', 2, 3, [1 n])": stats.norm(2, 3),
    "lognrnd(1, 0.5, n, 1)": stats.lognorm(0.5, scale=np.e),
    "exprnd(4, 1, n)": stats.expon(scale=4),
    "wblrnd(2, 3, 1, n)": stats.weibull_min(3, scale=2),
    "gamrnd(2, 3, 1, n)": stats.gamma(2, scale=3),
    "chi2rnd(3, 1, n)": stats.chi2(3),
    "betarnd(2, 5, 1, n)": stats.beta(2, 5),
    "trnd(2, 1, n)": stats.t(2),
    "rands(1, n)": stats.uniform(-1, 2),
    "mvnrnd([1 2], [2 1; 1 3], n) * [1; -1]": stats.norm(-1, 3**0.5),
}
COUNTS = {
    "unidrnd(4, 1, n)": stats.randint(1, 5),
    "poissrnd(3, 1, n)": stats.poisson(3),
    "binornd(5, 0.3, 1, n)": stats.binom(5, 0.3),
    "randsample(3, n, true, [1 0 3])": stats.rv_discrete(values=([1, 3], [0.25, 0.75])),
    "randsrc(1, n)": stats.rv_discrete(values=([-1, 1], [0.5, 0.5])),
}
VALUES = {
    "pdist2(X, Y)": distance.cdist(X, Y),
    "pdist2(X, Y, 'cityblock')": distance.cdist(X, Y, "cityblock"),
    "pdist2(X, Y, 'chebychev')": distance.cdist(X, Y, "chebyshev"),
    "pdist(X, 'cosine')": distance.pdist(X, "cosine"),
    "squareform(pdist(X))": distance.cdist(X, X),
    "normr([3 4; 0 -2])": [[0.6, 0.8], [0, -1]],
    "normc([3; 4])": [0.6, 0.8],
    "tansig(0.3)": 2 / (1 + np.exp(-0.6)) - 1,
    "logsig(0)": 0.5,
    "[normpdf(1, 2, 3), normcdf(1), norminv(0.9, 2, 3)]": [
        stats.norm.pdf(1, 2, 3),
        stats.norm.cdf(1),
        stats.norm.ppf(0.9, 2, 3),
    ],
    "mink(X, 2)": [[0, 0, -1], [1, 1, 0]],
    "nthargout(2, @maxk, [5 NaN 9 5 1], 3)": [3, 1, 4],
    "double(contains({'Levy', 'x'}, 'lev', 'IgnoreCase', true))": [1, 0],
    "sort(randsample(5:9, 5))": [5, 6, 7, 8, 9],
    "sort(ceil(4 * lhsdesign(4, 2)))": [[1, 1], [2, 2], [3, 3], [4, 4]],
    "size(unifrnd(0, 1, 3))": [3, 3],
    "optimoptions('fminunc', 'MaxIterations', 7).MaxIter": 7,
}


@pytest.fixture(scope="module")
def computed():
    expressions = [*SAMPLES, *COUNTS, *VALUES]
    code = f"addpath('{TOOLBOX}'); n = 20000; X = {X.tolist()}; Y = {Y.tolist()};".replace("], [", "]; [")
    code += "rand('state', 1); randn('state', 2); randg('state', 3); randp('state', 4);"
    code += "".join(f"v = {each}; printf('%.17g ', v.'); disp('');" for each in expressions)
    printed = subprocess.run([find_octave(), "--norc", "-H", "--eval", code], capture_output=True, text=True)
    lines = printed.stdout.splitlines()
    assert len(lines) == len(expressions), printed.stderr
    return {each: np.array(line.split(), float) for each, line in zip(expressions, lines, strict=True)}


@pytest.mark.parametrize("expression", SAMPLES)
def test_samples(computed, expression):
    assert len(computed[expression]) == 20000
    assert stats.kstest(computed[expression], SAMPLES[expression].cdf).pvalue > 1e-3


@pytest.mark.parametrize("expression", COUNTS)
def test_counts(computed, expression):
    values, counts = np.unique(computed[expression], return_counts=True)
    np.testing.assert_allclose(counts / 20000, COUNTS[expression].pmf(values), atol=0.01)


@pytest.mark.parametrize("expression", VALUES)
def test_values(computed, expression):
    np.testing.assert_allclose(computed[expression], np.ravel(VALUES[expression]), atol=1e-12)
