"""Our values for the cells of a paper's table. Each module here declares some statistics, and computes them."""

from dataclasses import dataclass

from psobench.analysis.statistics import STATISTICS
from psobench.errors import InputError
from psobench.names import choose
from psobench.replication.fields import Fields
from psobench.replication.group import RunGroup
from psobench.replication.paper import DisplayItem
from psobench.replication.placing import PlacedGroup, placed_groups
from psobench.replication.statistics import across_problems, against_control, of_fronts, of_gaps, of_runs  # noqa: F401
from psobench.replication.statistics.procedure import PROCEDURES, Procedure


@dataclass(frozen=True)
class OurValue:
    fields: Fields  # with "statistic"
    value: float | str | None
    group: RunGroup | None = None
    infeasible: bool = False  # it comes from runs that found no feasible point
    fewer_runs: int = 0  # how many runs it is of, if that is not all of them
    winner: int = 0  # of a significant test: 1 for the control, or -1


def procedures_of(display: DisplayItem) -> list[Procedure]:
    procedures = []
    for name in display.statistics:
        if name not in STATISTICS:
            raise InputError(f"{display.name}: write the statistic as {choose(name, STATISTICS, 'statistic')}")
        procedure = PROCEDURES.get(name, of_runs.OF_EACH_SAMPLE)
        if procedure.needs_control and not display.control:
            raise InputError(f"{display.name}: {name} needs a control")
        procedures.append(procedure)
    return list(dict.fromkeys(procedures))


def our_values(display: DisplayItem, groups: list[RunGroup]) -> list[OurValue]:
    placed = placed_groups(display, groups)
    found: dict[tuple[tuple[str, str], ...], OurValue] = {}
    for procedure in procedures_of(display):
        for computed in procedure.compute(display, _usable(display, procedure, placed)):
            for name in (name for name in display.statistics if name in computed.values):
                fields = computed.fields | {"statistic": name}
                found[tuple(fields.items())] = OurValue(
                    fields,
                    computed.values[name],
                    computed.group,
                    name in computed.infeasible,
                    computed.fewer_runs.get(name, 0),
                    computed.winners.get(name, 0),
                )
    return list(found.values())


def _usable(display: DisplayItem, procedure: Procedure, placed: list[PlacedGroup]) -> list[PlacedGroup]:
    usable = [entry for entry in placed if len(entry.group.trials) or not procedure.needs_trials]
    if "centre_bias" not in display.statistics:
        return usable
    is_audit = procedure is PROCEDURES["centre_bias"]  # the audit's runs serve that statistic alone
    return [entry for entry in usable if (entry.group.setting.suite.name == "centre_bias") == is_audit]
