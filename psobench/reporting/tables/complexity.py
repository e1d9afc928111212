"""What algorithms cost beyond their evaluations."""

from psobench.documents.model import Cell, Table, fixed, labels
from psobench.stats.timing import SuiteTiming, Timing, TimingRule


def suite_complexity_table(timings: list[SuiteTiming]) -> Table:
    rows = [[Cell(t.algorithm), *_seconds(t.t1, t.t2), fixed(t.overhead_ratio)] for t in timings]
    note = "Processor seconds on this machine, as means over g01-g24. T1: 10,000 evaluations. T2: a run of that budget."
    return Table("Complexity", ["Algorithm", "T1", "T2", "(T2 − T1) / T1"], rows, notes=[note])


def complexity_table(timings: list[Timing], rule: TimingRule) -> Table:
    rows = [[*labels(t.algorithm, t.dim), *_seconds(t.t0, t.t1, t.t2), fixed(t.complexity)] for t in timings]
    note = (
        f"Processor seconds on this machine. T0: {rule.rounds:,} rounds of CEC {rule.year}'s arithmetic loop, "
        f"compiled. T1: 200,000 evaluations of its F{rule.function}. T2: the mean of five whole runs of that budget."
    )
    return Table("Complexity", ["Algorithm", "Dim", "T0", "T1", "T2", "(T2 − T1) / T0"], rows, 2, notes=[note])


def _seconds(*times: float) -> list[Cell]:
    return [Cell(seconds, style=".3g") for seconds in times]
