"""The cells that an exhibit can ask for, by the name of their statistic."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from psobench import stats
from psobench.errors import InputError
from psobench.names import choose, listing
from psobench.replication import audit, front_statistics, gap_statistics
from psobench.replication.facts import ALL, LEVEL, Fact, Found, Member, members_of, split, with_control
from psobench.replication.paper import Exhibit, as_list
from psobench.replication.run_statistics import (
    of_best_run,
    of_last_population,
    of_runs,
    of_setting,
    score_tables,
    summary,
    timed,
)
from psobench.replication.studies import Group
from psobench.stats.cluster_indices import PICKS_LARGEST
from psobench.stats.constrained import infeasible_last
from psobench.stats.many_algorithms import ranks_within_rows
from psobench.stats.precision import Reals, rounded

_PLAIN_RUNS = {"failed": False, "is_mean": False, "higher_is_better": False}
_STARS = ((0.001, "es"), (0.01, "vs"), (LEVEL, "s"), (math.inf, "ns"))


def facts_of(exhibit: Exhibit, groups: list[Group]) -> list[Fact]:
    members = members_of(exhibit, groups)
    facts: dict[Any, Fact] = {}
    for family in dict.fromkeys(family_of(exhibit, statistic) for statistic in exhibit.statistics):
        usable = [member for member in members if family in UNTRIED or len(member[1].trials)]
        if "centre_bias" in exhibit.statistics:  # the audit's runs serve that statistic alone
            usable = [m for m in usable if (m[1].setting.suite.name == "centre_bias") == (family is _centre_bias)]
        for fields, values, group in family(exhibit, usable):
            for statistic in (name for name in exhibit.statistics if name in values):
                fact = Fact(
                    fields | {"statistic": statistic},
                    values[statistic],
                    group,
                    statistic in values.get("infeasible", ()),
                )
                facts[tuple(fact.fields.items())] = fact
    return list(facts.values())


def _gains(exhibit: Exhibit, members: list[Member]) -> Found:
    """In percent of the control's mean. Where that is 0, a gain is undefined unless both are."""
    gains = []
    for fields, group, control in with_control(exhibit, members):
        ours, theirs = summary(group), summary(control)
        gain = 100 * group.sign * (theirs["mean"] - ours["mean"]) / abs(theirs["mean"]) if theirs["mean"] else None
        gains.append((fields, 0.0 if ours["mean"] == theirs["mean"] else gain))
        yield fields, {"gain": gains[-1][1], "extra_time": 100 * (ours["time"] / theirs["time"] - 1)}, group
    for common, part in split(gains, exhibit.across):
        defined = [gain for _, gain in part if gain is not None]
        yield common, {"mean_gain": np.mean(defined) if defined else None}, None


def _run_scores(first: Group, second: Group) -> list[Reals]:
    """Lower is better."""
    scores, trials = (
        np.concatenate([g.sign * g.values for g in (first, second)]),
        pd.concat([first.trials, second.trials]),
    )
    violation = trials["violation"].to_numpy(float, na_value=np.nan)
    return np.split(infeasible_last(scores, ~trials["feasible"].to_numpy(bool), violation), [len(first.trials)])


def _versus_control(exhibit: Exhibit, members: list[Member]) -> Found:
    """A verdict of 1 says that the control is the better."""
    tests = []
    for fields, group, control in with_control(exhibit, members):
        if min(len(group.values), len(control.values)) > 1:
            pair = _run_scores(control, group)
            result: Any = stats.welch(*pair) if exhibit.test == "ttest" else stats.mann_whitney(*pair)
            tests.append((fields, result.p_value, -np.sign(result.t if exhibit.test == "ttest" else result.z)))
        else:
            yield fields, dict.fromkeys(("p", "verdict", "rank", "inverse_rank", "alpha")), None
            # Stands only if no problem has a test.
            yield fields | dict.fromkeys(exhibit.across, ALL), dict.fromkeys(("wins", "ties", "losses")), None
    for common, family in split(tests, exhibit.across):
        p = [p_value for _, p_value, _ in family]
        verdicts = [
            side * (adjusted < LEVEL)
            for (*_, side), adjusted in zip(family, stats.adjust(p, exhibit.correction), strict=True)
        ]
        for (fields, p_value, _), verdict, rank in zip(
            family, verdicts, np.argsort(np.argsort(p, kind="stable")), strict=True
        ):
            holm = {"rank": rank + 1, "inverse_rank": len(p) - rank, "alpha": LEVEL / (len(p) - rank)}
            yield fields, {"p": p_value, "verdict": verdict, **holm}, None
        yield common, {name: verdicts.count(side) for name, side in (("wins", 1), ("ties", 0), ("losses", -1))}, None


def _winner(exhibit: Exhibit, members: list[Member]) -> Found:
    for common, table in score_tables(exhibit, members, "mean"):
        for row, means in table.iterrows():
            fields = common | dict(zip(exhibit.across, row, strict=True)) | {"algorithm": "best mean"}
            yield fields, {"winner": means.idxmin()}, None


def _anova(exhibit: Exhibit, members: list[Member]) -> Found:
    if not all(group.trials["feasible"].all() for _, group in members):
        raise InputError("the ANOVA needs values, and some runs are infeasible")
    for common, table in score_tables(exhibit, members, "mean"):
        test = stats.anova(table)
        squares, freedom = test.sums_of_squares, test.degrees_of_freedom
        yield common | {"source": "algorithms"}, {"f": test.f, "anova_p": test.p_value}, None
        for source, ss in squares.items():
            yield common | {"source": source}, {"ss": ss, "df": freedom[source], "ms": ss / freedom[source]}, None
        yield common | {"source": "total"}, {"ss": sum(squares.values()), "df": sum(freedom.values())}, None


def _ranks(exhibit: Exhibit, members: list[Member]) -> Found:
    """At the three significant digits that tables print."""
    for statistic in ("best", "mean"):
        for common, table in score_tables(exhibit, members, statistic):
            ranks = ranks_within_rows(table.map(lambda value: float(f"{value:.2e}")))
            for algorithm, column in ranks.items():
                for row, rank in column.items():
                    fields = common | dict(zip(exhibit.across, row, strict=True)) | {"algorithm": algorithm}
                    yield fields, {f"rank_{statistic}": rank}, None
                yield common | {"algorithm": algorithm}, {f"median_rank_{statistic}": column.median()}, None


def _friedman(exhibit: Exhibit, members: list[Member]) -> Found:
    for common, table in score_tables(exhibit, members, "mean"):
        result = stats.friedman(table)
        corrected = {"friedman_chi2": result.statistic, "friedman_p": result.p_value}
        yield common, corrected | {"plain_chi2": result.plain_statistic, "plain_p": result.plain_p_value}, None
        yield from (
            (common | {"algorithm": name}, {"mean_rank": rank}, None) for name, rank in result.mean_ranks.items()
        )


def _dunn(exhibit: Exhibit, members: list[Member]) -> Found:
    for common, table in score_tables(exhibit, members, "mean"):
        pairs = stats.dunn(table, exhibit.control or None, "bonferroni")
        holm, hochberg = (stats.adjust([pair.p_value for pair in pairs], name) for name in ("holm", "hochberg"))
        for pair, holm_p, hochberg_p in zip(pairs, holm, hochberg, strict=True):
            who = {"algorithm": pair.second} if exhibit.control else {"algorithm": pair.first, "versus": pair.second}
            adjusted = {"bonferroni": pair.adjusted_p_value, "holm": holm_p, "hochberg": hochberg_p}
            label = next(label for limit, label in _STARS if pair.adjusted_p_value < limit)
            yield common | who, {"z": -pair.z, "dunn_p": pair.p_value, "dunn": label, **adjusted}, None


def _paired_means(exhibit: Exhibit, members: list[Member]) -> Found:
    for common, table in score_tables(exhibit, members, "mean"):
        means = pd.DataFrame(rounded(table), columns=table.columns)
        for name, column in means.items():
            values = {"best_means": (column == means.min(axis=1)).sum()}
            if name != exhibit.control and len(column) > 1:
                control = means[exhibit.control]
                test = stats.wilcoxon(control, column)
                values |= {"r_plus": test.r_plus, "r_minus": test.r_minus, "signed_rank_p": test.p_value}
                values |= {
                    "mean_record": "/".join(
                        str(n.sum()) for n in (control < column, control == column, control > column)
                    )
                }
            yield common | {"algorithm": name}, values, None


def _columns_of_means(exhibit: Exhibit, members: list[Member]) -> Found:
    """Takes two columns of a table as independent samples, as some papers do."""
    for common, table in score_tables(exhibit, members, "mean"):
        for name in table.columns.drop(exhibit.control):
            p = stats.mann_whitney(table[exhibit.control], table[name]).p_value if len(table) > 1 else None
            yield common | {"algorithm": name}, {"means_p": p}, None


def _centre_bias(exhibit: Exhibit, members: list[Member]) -> Found:
    for common, part in split(members, ["problem", "placement", "dim"]):
        runs = pd.concat([group.trials.assign(value=group.values) for _, group in part], ignore_index=True)
        found = audit.audit(common["algorithm"], audit.as_comparison(runs.assign(**_PLAIN_RUNS)))
        verdict = f"biased: {listing(found.attracted_to) or 'centre'}" if found.biased else "none shown"
        yield common, {"centre_bias": verdict, "bias_ratio": found.ratio}, None


def _cluster_choice(exhibit: Exhibit, members: list[Member]) -> Found:
    for common, part in split(members, ["clusters"]):
        for index in as_list(part[0][1].fields.get("indices", "mixed_f").split()):
            choose_best = max if PICKS_LARGEST[choose(index, PICKS_LARGEST, "index")] else min
            best = choose_best((group.metrics for _, group in part), key=lambda metrics: metrics[index])
            yield common | {"index": index}, {"best_clusters": best["clusters"]}, None


_FAMILIES: dict[Callable[[Exhibit, list[Member]], Found], str] = {
    of_runs: "mean std best worst median time success_rate success_performance feasible_rate "
    "fes_best fes_median fes_worst fes_mean fes_std best_n_violated median_n_violated worst_n_violated c1 c2 c3 "
    "mean_violation place",
    of_last_population: "last_best last_mean last_worst",
    of_best_run: f"accuracy intra_d inter_d qe {' '.join(PICKS_LARGEST)} errors_class1 errors_class2 errors_class3",
    of_setting: "bks settings budget runs",
    timed: "t0 t1 t2 complexity overhead_ratio",
    _gains: "gain extra_time mean_gain",
    _versus_control: "p verdict rank inverse_rank alpha wins ties losses",
    _ranks: "rank_best rank_mean median_rank_best median_rank_mean",
    _friedman: "friedman_chi2 friedman_p plain_chi2 plain_p mean_rank",
    _dunn: "z dunn_p dunn bonferroni holm hochberg",
    _paired_means: "best_means mean_record r_plus r_minus signed_rank_p",
    _columns_of_means: "means_p",
    _centre_bias: "centre_bias bias_ratio",
    gap_statistics.of_instances: "mean_gap best_gap tested_fraction",
    gap_statistics.rank_sums: "n pooled_rank rank_sum u u_w u_z u_p",
    _cluster_choice: "best_clusters",
    _winner: "winner",
    _anova: "ss df ms f anova_p",
    front_statistics.by_hypervolume: "hv_z hv_p hv_verdict",
    front_statistics.by_epsilon: "epsilon_z epsilon_p epsilon_verdict",
    front_statistics.against_true_front: "true_front_p rank_sum_positive rank_sum_negative w pairing pairing_p",
    front_statistics.ends_of_front: " ".join([*(f"x{k}" for k in range(1, 31)), "f1 f2 f3"]),
}
_FAMILY_OF = {name: family for family, names in _FAMILIES.items() for name in names.split()}
_NEEDING_A_CONTROL = (_gains, _versus_control, _paired_means, _columns_of_means, gap_statistics.rank_sums)
UNTRIED = (of_setting, timed, of_last_population)  # these need no stored trials


def family_of(exhibit: Exhibit, statistic: str) -> Callable[[Exhibit, list[Member]], Found]:
    if statistic not in _FAMILY_OF:
        raise InputError(f"{exhibit.name}: write the statistic as {choose(statistic, _FAMILY_OF, 'statistic')}")
    if _FAMILY_OF[statistic] in _NEEDING_A_CONTROL and not exhibit.control:
        raise InputError(f"{exhibit.name}: {statistic} needs a control")
    return _FAMILY_OF[statistic]
