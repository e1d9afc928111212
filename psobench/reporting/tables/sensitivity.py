"""How results depend on swept parameters."""

import math

from psobench.analysis.significance import Analysis
from psobench.analysis.statistics import MEAN_RANK
from psobench.analysis.sweeps import ParameterSweep, Series, mean_ranks, rank_grid, series_of, sweeps_of
from psobench.documents.model import Cell, Table
from psobench.reporting.tables.means import mean_note, mean_rank_row, mean_rows


def sensitivity_tables(analysis: Analysis, parameter: str | None = None, digits: int | None = None) -> list[Table]:
    """Return a table for each series, with the swept parameter as its columns; and a grid for each sweep of two."""
    sweeps = sweeps_of(analysis.comparison)
    tables = [_series_table(analysis, series, digits) for series in series_of(sweeps, parameter)]
    return tables if parameter else [*tables, *grid_tables(analysis)]


def _series_table(analysis: Analysis, series: Series, digits: int | None) -> Table:
    comparison, labels = analysis.comparison, list(series.values)
    header = ["Problem", *(f"{series.parameter}={value}" for value in series.values.values())]
    table = Table(
        f"Sensitivity of {series.name} to {series.parameter}", header, mean_rows(comparison, labels, {}, digits)
    )
    table.notes.append(mean_note(comparison))
    if len(analysis.scores[labels].dropna()) > 1:
        table.footer.append(mean_rank_row(mean_ranks(analysis, labels)))
    return table


def grid_tables(analysis: Analysis) -> list[Table]:
    return [_grid_table(analysis, sweep) for sweep in sweeps_of(analysis.comparison) if sweep.settings.shape[1] == 2]


def _grid_table(analysis: Analysis, sweep: ParameterSweep) -> Table:
    grid = rank_grid(analysis, sweep)
    best = grid.min(axis=None)
    rows = [
        [Cell(value), *(MEAN_RANK.cell(None if math.isnan(rank) else rank, rank == best) for rank in ranks)]
        for value, ranks in grid.iterrows()
    ]
    header = [grid.index.name, *(f"{grid.columns.name}={value}" for value in grid.columns)]
    return Table(
        f"Mean ranks of {sweep.method}'s settings",
        header,
        rows,
        notes=[f"{grid_note(analysis, sweep)} Bold: the best."],
    )


def grid_note(analysis: Analysis, sweep: ParameterSweep) -> str:
    by, count = analysis.options.rank_by, len(sweep.settings)
    return f"The {count} settings are ranked by their {by}s on each problem, and 1 is the best. No test is made."
