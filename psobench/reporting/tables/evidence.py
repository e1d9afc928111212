"""The tables behind a finding."""

from collections.abc import Callable

from psobench.analysis.significance import Analysis
from psobench.analysis.statistical_tests.default import Evidence, Finding
from psobench.documents.model import Table
from psobench.reporting.tables import significance
from psobench.reporting.tables.cells import with_direction
from psobench.reporting.tables.success import success_table

_TABLES: dict[Evidence, Callable[[Analysis, Finding], list[Table]]] = {
    Evidence.FRIEDMAN: lambda analysis, _: [*significance.friedman_tables(analysis), significance.dunn_table(analysis)],
    Evidence.OMNIBUS: lambda _, finding: [significance.omnibus_table(finding.omnibus_tests)],
    Evidence.WILCOXON: lambda analysis, _: [significance.wilcoxon_table(analysis)],
    Evidence.BAYES: lambda analysis, _: [significance.bayes_table(analysis)],
    Evidence.EACH_PROBLEM: lambda analysis, finding: [significance.sample_tests_table(analysis, finding.by_problem)],
    Evidence.TALLIES: lambda analysis, finding: [significance.tally_table(analysis, finding.by_problem)],
    Evidence.NORMALITY: lambda analysis, _: [significance.anderson_table(analysis)],
    Evidence.ANOVA: lambda analysis, _: [significance.anova_table(analysis)],
    Evidence.SUCCESS: lambda analysis, _: [success_table(analysis)],
}


def evidence_tables(analysis: Analysis, finding: Finding) -> list[Table]:
    tables = [table for evidence in finding.evidence for table in _TABLES[evidence](analysis, finding)]
    return [with_direction(table, analysis.comparison) for table in tables]
