"""One rule for every printed value. docs/replication.md states it; it is not adjusted to any result."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from psobench.names import normal_name
from psobench.replication.facts import LEVEL, Fact
from psobench.replication.paper import Exhibit
from psobench.replication.printed import Printed, under_our_names
from psobench.replication.studies import Group, comparable, fits, same

AGREES, BETTER, WORSE, DIFFERS = "agrees", "better than printed", "worse than printed", "differs"
IMPOSSIBLE, QUOTED, NOT_COMPARED, NOTHING = (
    "printed value impossible",
    "quoted from elsewhere",
    "not compared",
    "nothing printed",
)
MARKS = {AGREES: "=", BETTER: "+", WORSE: "−", DIFFERS: "≠", IMPOSSIBLE: "!", QUOTED: "q", NOT_COMPARED: "n"}
NO_COUNTERPART, BOTH_INFEASIBLE = "no run corresponds to it", "both are infeasible"

_FACTOR, _FLOOR, _SHARE, _POINTS = 3.0, 1e-8, 0.1, 5.0
_LOCATIONS = ("mean", "best", "worst", "median")
_TIMES = ("time", "t0", "t1", "t2", "complexity", "extra_time", "overhead_ratio")
# How far apart two may be, and 1 if higher is better, -1 if lower is, or 0.
_ABSOLUTE = dict.fromkeys(("success_rate", "feasible_rate", "accuracy"), (_POINTS, 1))
_ABSOLUTE |= {"verdict": (0, 1), "best_clusters": (0, 0), "wins": (1, 1), "ties": (1, 0), "losses": (1, -1)}
_ABSOLUTE |= dict.fromkeys(("rank", "inverse_rank"), (1, 0))
_ABSOLUTE |= dict.fromkeys(
    ("rank_best", "rank_mean", "median_rank_best", "median_rank_mean", "mean_rank", "place"), (1, -1)
)
_ABSOLUTE |= dict.fromkeys(("best_n_violated", "median_n_violated", "worst_n_violated", "c1", "c2", "c3"), (0, -1))
_ABSOLUTE |= {f"errors_class{number}": (1, -1) for number in (1, 2, 3)}
P_VALUES: tuple[str, ...] = ("p", "dunn_p", "bonferroni", "holm", "hochberg", "signed_rank_p", "friedman_p", "plain_p")
P_VALUES += ("hv_p", "epsilon_p", "true_front_p", "anova_p", "pairing_p", "means_p", "u_p")
_FROM_ZERO = ("std", "fes_std", "mean_violation", "mean_gap", "best_gap")
_COSTS = ("success_performance", "fes_best", "fes_median", "fes_worst", "fes_mean")


@dataclass(frozen=True)
class Judged:
    fields: dict[str, str]
    fact: Fact | None
    printed: Printed | None
    verdict: str
    why: str = ""
    quoted: bool = False


def judge(exhibit: Exhibit, facts: list[Fact], everything_printed: list[Printed], left_out: str) -> list[Judged]:
    """A cell for each fact and for each printed value. `left_out` says why some runs could not be made."""
    everything_printed = [under_our_names(exhibit, p) if p.table == exhibit.number else p for p in everything_printed]
    facts = [*facts, *_places_among_quoted(exhibit, facts, everything_printed)]
    candidates: dict[Any, list[Fact]] = defaultdict(list)
    for fact in facts:
        candidates[_core(fact.fields)].append(fact)
    siblings: dict[Any, list[Printed]] = defaultdict(list)
    for printed in everything_printed:
        siblings[_cell(printed)].append(printed)
    judged, matched = [], set()
    for printed in (printed for printed in everything_printed if printed.table == exhibit.number):
        fields = dict(printed.fields)
        if "versus" in fields and same(fields["algorithm"], exhibit.control):
            fields["algorithm"] = normal_name(fields.pop("versus"))
        stated = {name: value for name, value in fields.items() if name in (*exhibit.fields, "statistic")}
        found = (
            None
            if fields["algorithm"] in exhibit.quoted
            else next((f for f in candidates[_core(fields)] if fits(f.fields, stated)), None)
        )
        matched.add(id(found))
        place = found.fields if found else {name: fields.get(name, "all") for name in (*exhibit.fields, "statistic")}
        others = {
            other.fields["statistic"]: other for other in siblings[_cell(printed)] if other.table[0] == printed.table[0]
        }
        others |= {
            other.fields["statistic"]: other for other in siblings[_cell(printed)] if other.table == printed.table
        }
        verdict, why = _verdict(exhibit, fields, found, printed, others, left_out)
        judged.append(Judged(place, found, printed, verdict, why, quoted=fields["algorithm"] in exhibit.quoted))
    return [*judged, *(Judged(fact.fields, fact, None, NOTHING) for fact in facts if id(fact) not in matched)]


def _places_among_quoted(exhibit: Exhibit, facts: list[Fact], everything_printed: list[Printed]) -> Iterator[Fact]:
    """Where each of our means would stand among the quoted ones."""
    quoted = [p for p in everything_printed if p.table == exhibit.number and p.fields["algorithm"] in exhibit.quoted]
    for fact in facts if "place" in exhibit.statistics else ():
        if fact.fields["statistic"] == "mean" and fact.group and isinstance(fact.value, float):
            rivals = [
                p.value for p in quoted if fits(p.fields, {"problem": fact.fields["problem"], "statistic": "mean"})
            ]
            ahead = sum(fact.group.sign * (value - fact.value) < 0 for value in rivals)
            yield Fact(fact.fields | {"statistic": "place"}, 1 + ahead, fact.group)


def _core(fields: dict[str, str]) -> tuple[Any, ...]:
    return tuple(comparable(fields.get(name)) for name in ("algorithm", "problem", "statistic"))


def _cell(printed: Printed) -> frozenset[tuple[str, str]]:
    return frozenset(item for item in printed.fields.items() if item[0] != "statistic")


def _verdict(
    exhibit: Exhibit,
    fields: dict[str, str],
    fact: Fact | None,
    printed: Printed,
    others: dict[str, Printed],
    left_out: str,
) -> tuple[str, str]:
    for verdict, rules in ((IMPOSSIBLE, exhibit.impossible), (NOT_COMPARED, exhibit.not_compared)):
        for rule in rules:
            if fits(fields, {name: value for name, value in rule.items() if name != "why"}):
                return verdict, rule["why"]
    if fields["algorithm"] in exhibit.quoted:
        return QUOTED, ""
    if verdict := _by_feasibility(fact, printed, others):
        return verdict, BOTH_INFEASIBLE if verdict == NOT_COMPARED else ""
    if fact is None or fact.value is None or isinstance(fact.value, str):
        return NOT_COMPARED, left_out or (NO_COUNTERPART if fact is None else "too few runs")
    if fields["statistic"] in _TIMES:
        return NOT_COMPARED, "times depend on the machine"
    optimum = None if fact.group is None else 0.0 if fact.group.in_errors else fact.group.problem.optimum
    if fact.group and optimum is not None and (why := _impossibility(printed, others, fact.group, optimum)):
        return IMPOSSIBLE, why
    return compare(fields["statistic"], fact.value, printed, optimum, fact.group.sign if fact.group else 1.0), ""


def _by_feasibility(fact: Fact | None, printed: Printed, others: dict[str, Printed]) -> str:
    """Feasible beats infeasible, whatever the values. So does a number of evaluations to success beat none."""
    statistic = printed.fields["statistic"]
    if fact and statistic in _COSTS and fact.value is None:
        return WORSE
    if not fact or statistic not in (*_LOCATIONS, "std"):
        return ""
    violated = others.get(f"{'worst' if statistic in ('mean', 'std') else statistic}_n_violated")
    theirs = "infeasible" in printed.fields or bool(violated and violated.value)
    return {(True, True): NOT_COMPARED, (True, False): WORSE, (False, True): BETTER}.get((fact.infeasible, theirs), "")


def _impossibility(printed: Printed, others: dict[str, Printed], group: Group, optimum: float) -> str:
    """Each printed value is given the benefit of its last digit."""

    def error(value: Printed, side: int) -> float:
        return group.sign * (value.value - optimum) + side * (value.last_digit + _FLOOR)

    statistic, runs = printed.fields["statistic"], group.full_runs
    if statistic in _LOCATIONS and error(printed, 1) < 0:
        return "it is better than the optimum"
    if (
        statistic == "std"
        and "mean" in others
        and printed.value - printed.last_digit > math.sqrt(runs) * error(others["mean"], 1) > 0
    ):
        return f"{runs} runs cannot deviate so much from the printed mean"
    if statistic == "mean" and "worst" in others and not error(others["worst"], -1) / runs <= error(printed, 1):
        return f"it is less than the printed worst run alone adds to a mean of {runs}"
    if statistic == "mean" and "best" in others and error(printed, 1) < error(others["best"], -1):
        return "it is better than the printed best run"
    return ""


def compare(statistic: str, ours: float, printed: Printed, optimum: float | None, sign: float) -> str:
    gap = ours - printed.value
    if statistic in P_VALUES:
        return AGREES if (ours < LEVEL) == (printed.value < LEVEL) else DIFFERS
    if statistic in _ABSOLUTE:
        tolerance, direction = _ABSOLUTE[statistic]
        close = abs(gap) <= tolerance
    else:
        direction = -int(sign) if statistic in _LOCATIONS else -1 if statistic in (*_FROM_ZERO, *_COSTS) else 0
        if statistic in _FROM_ZERO or (statistic in _LOCATIONS and optimum is not None):
            errors = [
                max(v if statistic in _FROM_ZERO else sign * (v - (optimum or 0.0)), _FLOOR)
                for v in (ours, printed.value)
            ]
            close = max(errors) <= _FACTOR * min(errors)
        else:
            close = abs(gap) <= _SHARE * abs(printed.value)
        # Ours, rounded or cut off, would print the same.
        close |= -printed.last_digit / 2 <= math.copysign(1, printed.value) * gap < printed.last_digit
    return AGREES if close else DIFFERS if not direction else BETTER if direction * gap > 0 else WORSE
