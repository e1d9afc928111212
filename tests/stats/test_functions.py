import math
from types import SimpleNamespace

import baycomp
import numpy as np
import pandas as pd
import pytest
import scipy.stats
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from pytest import approx
from statsmodels.stats.anova import AnovaRM
from statsmodels.stats.diagnostic import normal_ad
from statsmodels.stats.multitest import multipletests

from psobench import InputError, stats

A, B = np.random.default_rng(0).normal([[0.0], [0.5]], [[1], [2]], (2, 20))
awkward = st.sampled_from([0.0, 1e-250, 3e-250, -1.0, 1.0, 2.5, 1e150])


def test_friedman_and_dunn_by_hand():
    table = [[1, 2, 3], [1, 3, 2], [1, 2, 3], [5, 5, 9]]  # rank sums 4.5, 8.5 and 11
    result = stats.friedman(table)
    assert (result.plain_statistic, result.statistic) == approx((5.375, 5.375 / (1 - 6 / 96)))
    assert result.iman_davenport == approx(3 * 5.375 / (8 - 5.375))
    assert [pair.z for pair in stats.dunn(table, control="2")] == approx([6.5 / math.sqrt(8), 2.5 / math.sqrt(8)])


def test_corrections_by_hand():
    p = [0.04, 0.01, 0.03]
    assert stats.adjust(p, "bonferroni") == approx([0.12, 0.03, 0.09])
    assert stats.adjust(p, "holm") == approx([0.06, 0.03, 0.06])
    assert stats.adjust(p, "hochberg") == approx([0.04, 0.03, 0.04])


def test_two_sample_tests_against_scipy():
    theirs, ours = scipy.stats.mannwhitneyu(A, B), stats.mann_whitney(A, B)
    assert (ours.p_value, 2 * scipy.stats.norm.sf(abs(ours.z))) == approx((theirs.pvalue, theirs.pvalue))
    assert stats.a12(A, B, higher_is_better=True) == approx(theirs.statistic / 400) == 1 - ours.a12
    theirs, ours = scipy.stats.ttest_ind(A, B, equal_var=False), stats.welch(A * 1e-200, B * 1e-200)
    assert (ours.t, ours.p_value, ours.degrees_of_freedom) == approx((theirs.statistic, theirs.pvalue, theirs.df))


@pytest.mark.parametrize(
    ("ours", "theirs"), [("holm", "holm"), ("hochberg", "simes-hochberg"), ("bonferroni", "bonferroni")]
)
def test_corrections_against_statsmodels(ours, theirs):
    p = np.random.default_rng(0).permutation([0, 1, 0.004, 0.004, *np.geomspace(1e-5, 0.9, 30), 0.011, 0.0111])
    assert list(stats.adjust(p, ours)) == list(multipletests(p, method=theirs)[1])
    assert (list(stats.adjust([], ours)), list(stats.adjust([0.3], ours))) == ([], [0.3])


def test_signed_ranks_split_zeros_and_tie_round_off():
    result = stats.wilcoxon([0.2, 0.2, 5, 7, 1], [0.3, 0.1, 5, 9, 4])
    assert (result.r_plus, result.r_minus, result.p_value) == (12, 3, approx(6 / 16))
    assert stats.a12([0.1 + 0.2], [0.3]) == 0.5


def test_anova_against_statsmodels():
    table = pd.DataFrame({"a": A, "b": B, "c": A * B})
    long = table.stack().rename_axis(["problem", "algorithm"]).reset_index(name="value")
    [(f, _, _, p)] = AnovaRM(long, "value", "problem", ["algorithm"]).fit().anova_table.to_numpy()
    assert (stats.anova(table).f, stats.anova(table).p_value) == approx((f, p))


@pytest.mark.parametrize("power", [1, 1.2, 1.5, 2, 3])
def test_anderson_darling_against_statsmodels_on_both_scipy_interfaces(power, monkeypatch):
    x = (scipy.stats.norm.ppf(np.linspace(0.02, 0.98, 40)) + 2.1) ** power
    result = stats.anderson_darling(x)
    assert (result.statistic, result.p_value) == approx(normal_ad(x))
    monkeypatch.setattr(scipy.stats, "anderson", lambda x, dist="norm": SimpleNamespace(statistic=normal_ad(x)[0]))
    assert stats.anderson_darling(x).p_value == approx(result.p_value)


def test_a_capped_p_value_is_a_bound():
    assert stats.anderson_darling([0] * 999 + [1]).p_is_upper_bound


def test_bayesian_signed_rank_against_baycomp():
    ours = stats.bayesian_signed_rank(A, B, 0.6, higher_is_better=True)
    theirs = baycomp.SignedRankTest.probs(A, B, rope=0.6, nsamples=10_000, random_state=0)
    assert (ours.p_better, ours.p_equivalent, ours.p_worse) == approx(theirs, abs=0.02)
    assert sorted(theirs)[1] > 0.05


def test_measures_by_hand():
    to_success = [100, math.nan, 300, math.nan]
    assert (stats.success_rate(to_success), stats.success_performance(to_success)) == (0.5, 400)
    assert stats.expected_running_time(to_success, [1000, 1000, 300, 600]) == 1000
    assert stats.success_performance([math.nan]) == stats.expected_running_time([math.nan], 10) == math.inf
    assert list(stats.order_statistics(range(25, 0, -1))) == [1, 7, 13, 19, 25]


@given(arrays(float, st.tuples(st.integers(2, 7), st.just(3)), elements=awkward))
def test_ties_and_extreme_scales_never_give_nan(table):
    a, b, _ = table.T
    results = [stats.friedman(table), *stats.dunn(table), stats.anova(table)]
    results += [test(a, b) for test in (stats.wilcoxon, stats.mann_whitney, stats.welch)]
    assert all(0 <= result.p_value <= 1 for result in results)
    assert "nan" not in repr(results)
    assert stats.mann_whitney(a, b).p_value == approx(stats.mann_whitney(b, a).p_value)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: stats.friedman([[1, 2], [2, 1]]), "at least 3 algorithms"),
        (lambda: stats.friedman([[1, 2, 3]]), "at least 2 problems"),
        (lambda: stats.friedman(pd.DataFrame({"a": [1, 2], "b": [1, None], "c": [3, 1]})), "b has no value on 1"),
        (lambda: stats.wilcoxon([1, 2], [1, 2, 3]), "pairs"),
        (lambda: stats.welch([1], [1, 2]), "at least 2"),
        (lambda: stats.mann_whitney([1, math.nan], [1, 2]), "value 2"),
        (lambda: stats.anderson_darling([1] * 9), "differ"),
        (lambda: stats.adjust([0.1], "sidak"), "holm"),
    ],
)
def test_what_cannot_be_tested_is_explained(call, message):
    with pytest.raises(InputError, match=message):
        call()
