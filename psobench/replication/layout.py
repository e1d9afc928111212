"""The one layout of a paper's tables: cells arranged by their fields into blocks, rows and columns."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from psobench.names import counted, listing
from psobench.replication.facts import ALL, Member, members_of
from psobench.replication.paper import Exhibit, Paper, as_list
from psobench.replication.studies import Group, comparable
from psobench.replication.verdicts import MARKS, NOTHING, P_VALUES, Judged
from psobench.reporting.table import Cell, Table, labels
from psobench.stats.precision import rounded

_HEADINGS = {"dim": "D", "std": "Std", "bks": "Optimum", "p": "p", "z": "z", "r_plus": "R+", "r_minus": "R−"}
_HEADINGS |= {"friedman_chi2": "Friedman's Q, tie-corrected", "plain_chi2": "Friedman's Q, plain", "time": "Time (s)"}
_HEADINGS |= dict.fromkeys(("friedman_p", "plain_p", "dunn_p", "signed_rank_p"), "p")
_HEADINGS |= {"success_rate": "Success (%)", "gain": "Gain (%)", "mean_gain": "Mean gain (%)", "statistic": ""}
_HEADINGS |= {
    "feasible_rate": "Feasible (%)",
    "mean_violation": "v",
    "overhead_ratio": "(T2 − T1) / T1",
    "place": "Rank",
}
_HEADINGS |= {"c1": "c > 1", "c2": "c > 0.01", "c3": "c > 0.0001", "checkpoint": "Evaluations", "end": "Least"}
_HEADINGS |= {f"{run}_n_violated": f"{run.title()}, violated" for run in ("best", "median", "worst")}
_HEADINGS |= {f"fes_{name}": f"{name.title()} evaluations" for name in ("best", "median", "worst", "mean", "std")}
_HEADINGS |= {f"last_{name}": f"{name.title()} of a last population" for name in ("best", "mean", "worst")}
_HEADINGS |= {f"{test}_{name}": name for test in ("hv", "epsilon") for name in ("z", "p", "verdict")}
_HEADINGS |= {"ss": "SS", "df": "DF", "ms": "MS", "anova_p": "p", "true_front_p": "p", "pairing": "Spearman's rho"}
_HEADINGS |= {f"{name}{k}": f"{name}{k}" for name in "xf" for k in range(1, 31)}
_HEADINGS |= {"mean_gap": "Mean gap (%)", "best_gap": "Best gap (%)", "n": "N", "pooled_rank": "Mean rank"}
_HEADINGS |= {"u": "U", "u_w": "W", "u_z": "z", "u_p": "p", "means_p": "p of the means", "versus": "Rival"}
_STYLES = dict.fromkeys(P_VALUES, ".2e") | dict.fromkeys(
    ("time", "t0", "t1", "t2", "gain", "mean_gain", "alpha"), ".3g"
)
_STYLES |= dict.fromkeys(("accuracy", "mean_rank", "friedman_chi2", "plain_chi2", "z", "complexity"), ".2f")
_STYLES |= dict.fromkeys(("intra_d", "inter_d", "qe", "mixed_f", "success_rate"), ".4g") | {"budget": ",.0f"}
_STYLES |= dict.fromkeys(("fes_best", "fes_median", "fes_worst", "fes_mean", "fes_std"), ",.0f")
_STYLES |= dict.fromkeys(("hv_z", "epsilon_z", "ss", "ms", "f"), ".4f") | {"mean_violation": ".2e"}
_STYLES |= dict.fromkeys(("feasible_rate", "overhead_ratio", "pairing"), ".4g")
_STYLES |= dict.fromkeys(("mean_gap", "best_gap", "pooled_rank"), ".2f") | {
    "u_z": ".3f",
    "bias_ratio": ".2g",
    "tested_fraction": ".4e",
}
_IN_THE_PAPERS_STYLE: tuple[str, ...] = ("mean", "std", "best", "worst", "median", "bks", "success_performance")
_IN_THE_PAPERS_STYLE += ("last_best", "last_mean", "last_worst")
_VERDICT_SIGNS = {1: "+", 0: "≈", -1: "−"}
_HIGHER_IS_BETTER = ("success_rate", "feasible_rate", "accuracy", "mixed_f", "gain", "mean_gain")


def heading(paper: Paper, name: str) -> str:
    return paper.names.get(name, _HEADINGS.get(name, name.replace("_", " ").capitalize()))


def value_name(paper: Paper, field: str, value: str, alone: bool = False) -> str:
    """How a field's value reads. Away from a heading, as in a title, a setting says what it is a setting of."""
    if field == "statistic":
        return heading(paper, value)
    if field in ("algorithm", "problem", "set", "versus", "metric") or not alone:
        return paper.shown(value)
    return f"{heading(paper, field)} = {paper.shown(value)}"


def sorting_key(exhibit: Exhibit, everything: list[dict[str, str]]) -> Callable[[list[str], tuple[str, ...]], Any]:
    """Values keep the order of `only`, or else that in which they first appear. Totals come last."""
    places: dict[str, dict[Any, int]] = {}
    for field in (*exhibit.fields, "statistic"):
        source = "algorithm" if field == "versus" else field
        stated = {"statistic": exhibit.statistics, "metric": exhibit.metrics}.get(field) or as_list(
            exhibit.only.get(source, [])
        )
        values = map(comparable, (*stated, *(fields.get(name) for name in (source, field) for fields in everything)))
        places[field] = {value: place for place, value in enumerate(dict.fromkeys(values))}
    return lambda fields, values: [
        (value == ALL, places[f][comparable(value)]) for f, value in zip(fields, values, strict=True)
    ]


def title_of(paper: Paper, fields: dict[str, str], names: list[str]) -> str:
    return ", ".join(value_name(paper, name, fields[name], alone=True) for name in names if fields[name] != ALL)


def in_order(exhibit: Exhibit, groups: list[Group]) -> list[Member]:
    members = [member for member in members_of(exhibit, groups) if len(member[1].trials)]
    order, fields = sorting_key(exhibit, [fields for fields, _ in members]), [*exhibit.blocks, "algorithm"]
    return sorted(members, key=lambda member: order(fields, tuple(member[0][name] for name in fields)))


def measured_tables(paper: Paper, exhibit: Exhibit, cells: list[Judged]) -> list[Table]:
    """Our values, with the quoted ones beside them."""
    bests = _bests(exhibit, cells)

    def draw(cell: Judged) -> Cell:
        statistic, value = cell.fields["statistic"], _value(cell)
        if statistic.endswith("verdict") and value is not None:
            return Cell(_VERDICT_SIGNS[int(value)])
        if cell.fact and cell.fact.infeasible:
            return Cell("infeasible") if value is None else Cell(float(value), mark="(IS)", style=exhibit.style)
        if statistic == "winner":
            return Cell(paper.shown(value))
        style = exhibit.style if statistic in _IN_THE_PAPERS_STYLE else _STYLES.get(statistic, "g")
        return Cell(
            value if value is None or isinstance(value, str) else float(value), bold=id(cell) in bests, style=style
        )

    return _arrange(paper, exhibit, cells, draw, f"{exhibit.name}. {exhibit.title}")


def printed_tables(paper: Paper, exhibit: Exhibit, cells: list[Judged]) -> list[Table]:
    """The printed values in the same layout, each with the mark of its verdict."""

    def draw(cell: Judged) -> Cell:
        assert cell.printed
        is_sign = cell.fields["statistic"] == "verdict"
        return Cell(
            _VERDICT_SIGNS[int(cell.printed.value)] if is_sign else cell.printed.text, mark=f"({MARKS[cell.verdict]})"
        )

    tables = _arrange(paper, exhibit, [cell for cell in cells if cell.printed], draw, f"{exhibit.name} as printed")
    if tables:
        counts = Counter(cell.verdict for cell in cells)
        legend = [f"({mark}) {verdict}: {counts[verdict]}" for verdict, mark in MARKS.items() if counts[verdict]]
        legend += [f"{NOTHING}: {counts[NOTHING]}"] if counts[NOTHING] else []
        reasons = Counter((cell.verdict, cell.why) for cell in cells if cell.why)
        notes = [
            f"({MARKS[verdict]}) for {counted(n, 'value')}: {why.rstrip('.')}." for (verdict, why), n in reasons.items()
        ]
        tables[-1].notes += [f"Our value against the printed one. {'; '.join(legend)}.", *notes]
    return tables


def _value(cell: Judged) -> float | str | None:
    if cell.fact:
        return cell.fact.value
    return cell.printed.value if cell.printed and cell.quoted else None


def _bests(exhibit: Exhibit, cells: list[Judged]) -> set[int]:
    rivals: dict[Any, list[tuple[float, int]]] = {}
    groups = {cell.fields["problem"]: cell.fact.group for cell in cells if cell.fact}
    for cell in cells:
        statistic, value, group = cell.fields["statistic"], _value(cell), groups.get(cell.fields["problem"])
        if (
            statistic in exhibit.bold
            and cell.fields["problem"] in groups
            and isinstance(value, float | int)
            and not (cell.fact and cell.fact.infeasible)
        ):
            sign = -1.0 if statistic in _HIGHER_IS_BETTER else group.sign if group and statistic != "std" else 1.0
            place = tuple(value for field, value in cell.fields.items() if field != exhibit.bold_over)
            rivals.setdefault(place, []).append((sign * float(rounded(value)), id(cell)))
    return {cell for row in rivals.values() if row[1:] for score, cell in row if score == min(row)[0] < float("inf")}


def _is_scalar(cell: Judged) -> bool:
    """Such as a test over all algorithms, which goes under the table."""
    return cell.fields["algorithm"] == ALL and "source" not in cell.fields


def _arrange(
    paper: Paper, exhibit: Exhibit, cells: list[Judged], draw: Callable[[Judged], Cell], title: str
) -> list[Table]:
    def key(cell: Judged, fields: list[str]) -> tuple[str, ...]:
        return tuple(cell.fields[field] for field in fields)

    def keys(among: list[Judged], fields: list[str]) -> list[tuple[str, ...]]:
        return sorted({key(cell, fields) for cell in among}, key=lambda values: order(fields, values))

    def names(fields: list[str], values: tuple[str, ...], alone: bool) -> list[str]:
        return [
            ""
            if value == ALL or (field == "statistic" and usual == {value})
            else value_name(paper, field, value, alone)
            + (" (quoted)" if field == "algorithm" and value in exhibit.quoted else "")
            for field, value in zip(fields, values, strict=True)
        ]

    order = sorting_key(exhibit, [cell.fields for cell in sorted(cells, key=lambda cell: cell.fact is None)])
    usual = {cell.fields["statistic"] for cell in cells if cell.fields["problem"] != ALL}
    usual = usual if usual != {cell.fields["statistic"] for cell in cells} or len(usual) == 1 else set()
    tables = []
    for block in keys(cells, exhibit.blocks):
        within = [cell for cell in cells if key(cell, exhibit.blocks) == block]
        scalars = [cell for cell in within if _is_scalar(cell)]
        grid = {(key(cell, exhibit.rows), key(cell, exhibit.columns)): cell for cell in within if not _is_scalar(cell)}
        columns, rows = keys(list(grid.values()), exhibit.columns), keys(list(grid.values()), exhibit.rows)
        scores: dict[Any, Any] = {
            row: cell.fact.value
            for (row, _), cell in grid.items()
            if cell.fact and cell.fields["statistic"] == exhibit.sort
        }
        rows.sort(key=lambda row: scores.get(row, float("inf")))
        header = [heading(paper, field) for field in exhibit.rows]
        header += [", ".join(filter(None, names(exhibit.columns, column, True))) or "Value" for column in columns]
        lines = []
        above: tuple[str, ...] = ()
        for row in rows:
            texts = names(exhibit.rows, row, False)
            repeated = next(
                (place for place, pair in enumerate(zip(row, above, strict=False)) if pair[0] != pair[1]), 0
            )
            texts = ["" if place < repeated else text for place, text in enumerate(texts)]
            values = [draw(grid[row, column]) if (row, column) in grid else Cell(None) for column in columns]
            lines.append([*labels(*(texts if any(texts) else ["All", *texts[1:]])), *values])
            above = row
        table = Table(
            ", ".join(filter(None, [title, *names(exhibit.blocks, block, True)])), header, lines, len(exhibit.rows)
        )
        named = [(heading(paper, cell.fields["statistic"]), draw(cell)) for cell in scalars]
        if not lines:
            table = replace(
                table,
                header=["Statistic", "Value"],
                rows=[[Cell(name), value] for name, value in named],
                label_columns=1,
            )
        elif named:
            table.notes.append(f"{listing(f'{name}: {value.text}' for name, value in named)}.")
        tables.append(table)
    return tables
