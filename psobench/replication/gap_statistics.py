"""Gaps to the best known values of many instances, and tests on them as samples (El-Gallad 2007, chapter 5)."""

import math
from collections.abc import Iterator

import numpy as np

from psobench import stats
from psobench.replication.facts import Found, Member, split
from psobench.replication.paper import Exhibit
from psobench.replication.studies import Group
from psobench.stats.precision import Reals

GAPS = ("mean_gap", "best_gap")


def _gaps(exhibit: Exhibit, name: str, group: Group) -> dict[str, float]:
    """In percent of the value found, and not of the best known one."""
    optimum, values = exhibit.optima.get(name, group.problem.optimum), group.trials["best"]
    if optimum is None:
        return {}
    sign = -1.0 if group.problem.maximize else 1.0
    found = zip(GAPS, (values.mean(), sign * (sign * values).min()), strict=True)
    return {gap: 100 * sign * (value - float(optimum)) / abs(value) if value else 0.0 for gap, value in found}


def of_instances(exhibit: Exhibit, members: list[Member]) -> Found:
    for fields, group in members:
        tested = math.exp(math.log(group.trials["evaluations"].mean()) - math.lgamma(group.problem.dim + 1))
        yield fields, _gaps(exhibit, fields["problem"], group) | {"tested_fraction": tested}, group


def samples_of(exhibit: Exhibit, members: list[Member], gap: str) -> Iterator[tuple[str, Reals]]:
    """A gap for each instance that we ran, to two decimals as in the tables. The printed samples come first."""
    problems = {fields["problem"] for fields, _ in members}
    for name in exhibit.printed_samples:
        cells = (p for p in exhibit.printed if (p.fields["algorithm"], p.fields["statistic"]) == (name, gap))
        yield name, np.array([cell.value for cell in cells if cell.fields["problem"] in problems])
    for common, part in split(members, ["problem"]):
        gaps = (_gaps(exhibit, fields["problem"], group) for fields, group in part)
        yield common["algorithm"], np.round([found[gap] for found in gaps if found], 2)


def rank_sums(exhibit: Exhibit, members: list[Member]) -> Found:
    """The control's sample against each other one, without a continuity correction."""
    samples = dict(samples_of(exhibit, members, exhibit.samples[0])) if members else {}
    for rival in (name for name in samples if name != exhibit.control):
        common = dict.fromkeys(exhibit.fields, "all") | {"versus": rival}
        test = stats.mann_whitney(samples[rival], samples[exhibit.control], continuity=False)
        for name, size, rank_sum in zip((rival, exhibit.control), test.sizes, test.rank_sums, strict=True):
            yield common | {"algorithm": name}, {"n": size, "pooled_rank": rank_sum / size, "rank_sum": rank_sum}, None
        lower = test.rank_sums[test.z > 0]
        values = {"n": sum(test.sizes), "u": test.u, "u_w": lower, "u_z": -test.z, "u_p": test.p_value}
        yield common | {"algorithm": "both"}, values, None
