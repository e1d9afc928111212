import null_studies
import pytest
from scipy import stats

STUDIES = 60


@pytest.mark.parametrize(
    "design",
    [
        (1, 6, "equal", "normal"),
        (2, 2, "equal", "skewed"),
        (2, 6, "unequal", "skewed"),
        (6, 2, "equal", "normal"),
        (25, 2, "unequal", "skewed"),
        (3, 2, "unequal", "skewed", 3),
    ],
)
def test_they_seldom_get_a_winner(design):
    assert null_studies.share_with_a_winner(STUDIES, *design) <= stats.binom.isf(0.01, STUDIES, 0.05) / STUDIES


def test_the_simulation_sees_a_real_winner(monkeypatch):
    monkeypatch.setitem(null_studies.ERRORS, "normal", lambda rng, size: rng.normal(size, 1, size))
    assert null_studies.share_with_a_winner(3, 2, 2, "unequal", "normal") == 1


def test_a_liking_for_some_functions_is_not_counted_at_each_dimension():
    assert (
        null_studies.share_with_a_winner_by_affinity(STUDIES, 8, 3, 3) <= stats.binom.isf(0.01, STUDIES, 0.05) / STUDIES
    )
