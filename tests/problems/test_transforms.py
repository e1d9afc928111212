import numpy as np
import pytest

import psobench
from psobench.core.objective import Formula
from psobench.problems.functions import schwefel_1_2
from psobench.problems.transforms import rotated


@pytest.mark.parametrize("dim", [1, 2, 15, 16, 17, 32, 33, 48, 49, 64, 65])
def test_a_rotation_is_numpys_product_at_every_width(dim):
    rng = np.random.default_rng(dim)
    matrix, x = rng.normal(size=(dim, dim)), rng.uniform(-1, 1, (3, dim))
    problem = psobench.Problem(rotated(Formula(schwefel_1_2), matrix), [(-1, 1)] * dim)
    assert problem(x) == pytest.approx(np.sum(np.cumsum(x @ matrix, axis=1) ** 2, axis=1), rel=1e-12)
