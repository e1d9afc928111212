"""The kinds of table that `psobench table` offers."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Annotated

import pandas as pd

from psobench.analysis.significance import Analysis
from psobench.analysis.statistical_tests.descriptive import success_table
from psobench.analysis.statistical_tests.two_samples import two_sample_tests
from psobench.core.parameters import Between
from psobench.documents.model import Table
from psobench.errors import InputError
from psobench.reporting.tables.cells import with_direction
from psobench.reporting.tables.clusters import cluster_table
from psobench.reporting.tables.intervals import intervals_table
from psobench.reporting.tables.means import posthoc_matrix, ranks_table, summary_table
from psobench.reporting.tables.order import order_table
from psobench.reporting.tables.sensitivity import grid_tables, sensitivity_tables
from psobench.reporting.tables.settings import settings_table


@dataclass(frozen=True)
class TableOptions:
    test: str = "mannwhitney"  # the test of two samples behind the marks
    param: str | None = None
    digits: Annotated[int, Between(1, 17)] | None = None


@dataclass(frozen=True)
class TableKind:
    """A kind of table. It makes the tables of each comparison, or one table of them all."""

    of_each: Callable[[Analysis, TableOptions], list[Table]] | None = None
    of_all: Callable[[list[Analysis]], Table] | None = None
    has_results: bool = True

    def tables_of(self, analysis: Analysis, options: TableOptions) -> list[Table]:
        assert self.of_each
        tables = self.of_each(analysis, options)
        tables = [with_direction(table, analysis.comparison) for table in tables] if self.has_results else tables
        return [table.with_digits(options.digits) for table in tables] if options.digits else tables


def _clusters(analyses: list[Analysis]) -> Table:
    if table := cluster_table(pd.concat([analysis.comparison.runs for analysis in analyses], ignore_index=True)):
        caveats = dict.fromkeys(note for analysis in analyses for note in analysis.caveats)
        return replace(table, notes=[*table.notes, *caveats])
    raise InputError("kind=clusters needs a study of suite=clustering")


def _grids(analysis: Analysis, options: TableOptions) -> list[Table]:
    if tables := grid_tables(analysis):
        return tables
    raise InputError(
        "kind=grid needs an algorithm with exactly two swept parameters; kind=sensitivity takes any number"
    )


TABLE_KINDS = {
    "summary": TableKind(
        lambda analysis, options: [summary_table(analysis, two_sample_tests()[options.test], options.digits)]
    ),
    "order": TableKind(lambda analysis, options: [order_table(analysis)]),
    "ranks": TableKind(lambda analysis, options: [ranks_table(analysis)]),
    "posthoc": TableKind(lambda analysis, options: [posthoc_matrix(analysis)]),
    "success": TableKind(lambda analysis, options: [success_table(analysis)]),
    "intervals": TableKind(lambda analysis, options: [intervals_table(analysis)]),
    "sensitivity": TableKind(lambda analysis, options: sensitivity_tables(analysis, options.param, options.digits)),
    "grid": TableKind(_grids),
    "settings": TableKind(lambda analysis, options: [settings_table(analysis)], has_results=False),
    "clusters": TableKind(of_all=_clusters),
}
