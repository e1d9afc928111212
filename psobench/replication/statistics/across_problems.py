"""The statistics of a table of scores, with a row for each problem and a column for each algorithm."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from psobench import stats
from psobench.analysis.agreement import FLOOR, LEVEL, Copied
from psobench.analysis.ranking import table_of_statistic
from psobench.analysis.statistics import BEST, MEAN, MEAN_RANK, Statistic, p_value, rank
from psobench.errors import InputError
from psobench.readers.published import read_published
from psobench.readers.source import ReadOptions
from psobench.replication.fields import Fields
from psobench.replication.group import comparison_of_groups
from psobench.replication.paper import DisplayItem
from psobench.replication.placing import PlacedGroup, split
from psobench.replication.statistics.procedure import Computed, gives, statistic
from psobench.stats.many_algorithms import ranks_within_rows
from psobench.stats.precision import rounded

ENTRANT = " (entrant"  # how the name of one goes on
_STARS = ((0.001, "es"), (0.01, "vs"), (LEVEL, "s"), (math.inf, "ns"))


def score_tables(
    display: DisplayItem, placed: list[PlacedGroup], by: Statistic = MEAN
) -> Iterator[tuple[Fields, pd.DataFrame]]:
    """Yield each table of scores, in which lower is better. A row is named by its values of the fields in `across`."""
    for common, part in split(placed, ["algorithm", *display.across]):
        rows = {str(row): row for row in (tuple(fields[name] for name in display.across) for fields, _ in part)}
        cells = {(f["algorithm"], str(tuple(f[name] for name in display.across))): group for f, group in part}
        table = table_of_statistic(comparison_of_groups(cells), by)
        columns = {name: {rows[row]: score for row, score in column.items()} for name, column in table.items()}
        if display.entrants:
            columns |= _entrants(display, common, rows.values())
        yield common, pd.DataFrame(columns).dropna()


def _entrants(display: DisplayItem, common: Fields, rows: Iterable[tuple[str, ...]]) -> dict[str, dict[Any, float]]:
    """Return a competition's mean errors, where an error up to 1e-8 is 0."""
    published = read_published(display.entrants, ReadOptions()).runs
    means = published.set_index(["algorithm", "problem", "dim"])["value"].mask(lambda error: error <= FLOOR, 0.0)
    doubted = set(published.dropna(subset="doubt")["algorithm"])
    columns: dict[str, dict[Any, float]] = defaultdict(dict)
    for name, row in itertools.product(published["algorithm"].unique(), rows):
        fields = _at(display, common, row, name)
        if not str(fields.get("dim")).isdecimal():
            raise InputError("entrants need the field dim in the layout or in across")
        label = f"{name}{ENTRANT}{', in doubt' if name in doubted else ''})"
        columns[label][row] = means.get((name, fields["problem"], int(fields["dim"])), np.nan)
    return columns


def _at(display: DisplayItem, common: Fields, row: tuple[str, ...], algorithm: str) -> Fields:
    return common | dict(zip(display.across, row, strict=True)) | {"algorithm": algorithm}


@gives(statistic("winner", names_algorithm=True))
def winner(display: DisplayItem, placed: list[PlacedGroup]) -> Iterator[Computed]:
    for common, table in score_tables(display, placed):
        for row, means in table.iterrows():
            yield Computed(_at(display, common, row, "best mean"), {"winner": means.idxmin()})


@gives(
    statistic("ss", ".4f", "SS"),
    statistic("df", "g", "DF", agreement=Copied()),
    statistic("ms", ".4f", "MS"),
    statistic("f", ".4f"),
    p_value("anova_p"),
)
def anova(display: DisplayItem, placed: list[PlacedGroup]) -> Iterator[Computed]:
    if any(group.sample.infeasible for _, group in placed):
        raise InputError("the ANOVA needs values, and some runs are infeasible")
    for common, table in score_tables(display, placed):
        test = stats.anova(table)
        squares, freedom = test.sums_of_squares, test.degrees_of_freedom
        yield Computed(common | {"source": "algorithms"}, {"f": test.f, "anova_p": test.p_value})
        for source, ss in squares.items():
            yield Computed(common | {"source": source}, {"ss": ss, "df": freedom[source], "ms": ss / freedom[source]})
        yield Computed(common | {"source": "total"}, {"ss": sum(squares.values()), "df": sum(freedom.values())})


@gives(
    *(rank(f"rank_{by.name}", f"Rank {by.name}") for by in (BEST, MEAN)),
    *(rank(f"median_rank_{by.name}", f"Median rank {by.name}") for by in (BEST, MEAN)),
)
def ranks(display: DisplayItem, placed: list[PlacedGroup]) -> Iterator[Computed]:
    """Rank the best and the mean values, at the three significant digits that tables print."""
    for by in (BEST, MEAN):
        for common, table in score_tables(display, placed, by):
            for algorithm, column in ranks_within_rows(table.map(lambda value: float(f"{value:.2e}"))).items():
                for row, place in column.items():
                    yield Computed(_at(display, common, row, algorithm), {f"rank_{by.name}": place})
                yield Computed(common | {"algorithm": algorithm}, {f"median_rank_{by.name}": column.median()})


@gives(
    statistic("friedman_chi2", ".2f", "Friedman's Q, tie-corrected", is_of_whole_table=True),
    statistic("plain_chi2", ".2f", "Friedman's Q, plain", is_of_whole_table=True),
    p_value("friedman_p", is_of_whole_table=True),
    p_value("plain_p", is_of_whole_table=True),
    MEAN_RANK,
)
def friedman(display: DisplayItem, placed: list[PlacedGroup]) -> Iterator[Computed]:
    for common, table in score_tables(display, placed):
        result = stats.friedman(table)
        yield Computed(common, {"friedman_chi2": result.statistic, "friedman_p": result.p_value})
        yield Computed(common, {"plain_chi2": result.plain_statistic, "plain_p": result.plain_p_value})
        for algorithm, mean_rank in result.mean_ranks.items():
            yield Computed(common | {"algorithm": algorithm}, {"mean_rank": mean_rank})


@gives(
    statistic("z", ".2f", "z"),
    statistic("dunn"),
    p_value("dunn_p"),
    *(p_value(name, name.title()) for name in ("bonferroni", "holm", "hochberg")),
)
def dunn(display: DisplayItem, placed: list[PlacedGroup]) -> Iterator[Computed]:
    for common, table in score_tables(display, placed):
        pairs = stats.dunn(table, display.control or None, "bonferroni")
        holm, hochberg = (stats.adjust([pair.p_value for pair in pairs], name) for name in ("holm", "hochberg"))
        for pair, holm_p, hochberg_p in zip(pairs, holm, hochberg, strict=True):
            who = {"algorithm": pair.second} if display.control else {"algorithm": pair.first, "versus": pair.second}
            adjusted = {"bonferroni": pair.adjusted_p_value, "holm": holm_p, "hochberg": hochberg_p}
            stars = next(stars for limit, stars in _STARS if pair.adjusted_p_value < limit)
            yield Computed(common | who, {"z": -pair.z, "dunn_p": pair.p_value, "dunn": stars, **adjusted})


@gives(
    statistic("best_means"),
    statistic("mean_record"),
    statistic("r_plus", "g", "R+"),
    statistic("r_minus", "g", "R−"),
    p_value("signed_rank_p"),
    needs_control=True,
)
def paired_means(display: DisplayItem, placed: list[PlacedGroup]) -> Iterator[Computed]:
    for common, table in score_tables(display, placed):
        means = pd.DataFrame(rounded(table), columns=table.columns)
        for name, column in means.items():
            values = {"best_means": (column == means.min(axis=1)).sum()}
            if name != display.control and len(column) > 1:
                control = means[display.control]
                test = stats.wilcoxon(control, column)
                outcomes = (control < column, control == column, control > column)
                values |= {"r_plus": test.r_plus, "r_minus": test.r_minus, "signed_rank_p": test.p_value}
                values["mean_record"] = "/".join(str(outcome.sum()) for outcome in outcomes)
            yield Computed(common | {"algorithm": name}, values)


@gives(
    p_value("means_p", "p of the means"),
    needs_control=True,
    method=lambda display: ["Both tests are Mann-Whitney's, two-sided at 0.05, without correction."],
)
def columns_of_means(display: DisplayItem, placed: list[PlacedGroup]) -> Iterator[Computed]:
    """Test two columns of a table as independent samples, as some papers do."""
    for common, table in score_tables(display, placed):
        for name in table.columns.drop(display.control):
            test = stats.mann_whitney(table[display.control], table[name]) if len(table) > 1 else None
            winner = int(-np.sign(test.z)) if test and test.p_value < LEVEL else 0
            yield Computed(
                common | {"algorithm": name}, {"means_p": test and test.p_value}, winners={"means_p": winner}
            )
