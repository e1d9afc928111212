"""Other people's results beside a study, or beside each other: under the same names, and in the same measure."""

from pathlib import Path

import numpy as np
import pandas as pd

from psobench.analysis.selection import problem_key
from psobench.documents.model import Advised
from psobench.errors import InputError
from psobench.measures import BEST, ERROR, Measure, Scale, measure_called
from psobench.names import listing, normal_name
from psobench.readers.source import Progress

_NAMES = ["algorithm", "problem", "dim"]
# A printed error may be this far below 0, as a share of the optimum: a best known value can be beaten by a little.
_SLACK = 1e-3


def under_earlier_names(runs: pd.DataFrame, earlier: list[pd.DataFrame], name: str) -> pd.DataFrame:
    """Rename a source's problems and algorithms as earlier sources spelt them.

    An algorithm that two sources have on one problem gets the source's name, so that its results stay apart.
    """
    if not earlier:
        return runs
    before = pd.concat([frame.reindex(columns=_NAMES).drop_duplicates() for frame in earlier])
    own_names = runs["algorithm"]
    runs = runs.assign(problem_place=runs["problem_place"] + len(earlier) * 10**7)  # after the earlier sources'
    for column, key in (("problem", problem_key), ("algorithm", normal_name)):
        known = {key(text): text for text in before[column].unique()}
        runs[column] = runs[column].map({text: known.get(key(text), text) for text in runs[column].unique()})
    both = runs.reindex(columns=_NAMES).drop_duplicates().merge(before, on=["algorithm", "problem"])
    same_dim = both["dim_x"].isna() | both["dim_y"].isna() | (both["dim_x"] == both["dim_y"])
    clashing = runs["algorithm"].isin(both.loc[same_dim, "algorithm"])
    stem = name if name.startswith("published:") else Path(name).stem
    mark = name if any(f"[{stem}]" in algorithm for algorithm in before["algorithm"]) else stem
    return runs.assign(algorithm=runs["algorithm"].mask(clashing, own_names + f" [{mark}]"))


def in_one_measure(runs: pd.DataFrame, metric_was_given: bool) -> tuple[pd.DataFrame, list[str]]:
    """Convert the runs of one comparison to one measure, and return them with notes on what was converted.

    A table takes the study's measure and direction, problem by problem. Without a study, those that a table states.
    """
    is_foreign = runs["source"].notna()
    if not is_foreign.any():
        return runs, []
    if is_foreign.all() and len(runs[["source", "measure", "higher_is_better"]].drop_duplicates()) == 1:
        return runs.assign(higher_is_better=runs["higher_is_better"].eq(True)), []
    runs, notes = runs.copy(), []
    leading = runs[~is_foreign] if not is_foreign.all() else runs
    measures, senses = (_by_problem(leading, column, runs["problem"]) for column in ("measure", "higher_is_better"))
    optima = _optima(runs[~is_foreign], runs["problem"])
    for (source, heading), table in runs[is_foreign].groupby(["source", measures.fillna("")], sort=False):
        stated, taken = _stated_measure(table), measure_called(heading)
        optimum = optima.loc[table.index]
        if taken and {stated, taken} == {ERROR, BEST}:
            notes.append(_convert(runs, table, optimum, to_errors=taken is ERROR))
            continue
        if taken and stated is None and not is_foreign.all():
            notes += _check_unnamed(runs, table, taken, optimum, metric_was_given)
        _check_agreement(table, heading, stated, taken, senses[table.index], beside_study=not is_foreign.all())
        if taken and taken.scale is Scale.OTHER and taken.kinds == ("multi",) and not is_foreign.all():
            notes.append(
                f"The {heading} of {source} compares with ours only if it has the same reference point and scale."
            )
    runs["measure"] = runs["measure"].mask(is_foreign, measures)
    runs["higher_is_better"] = runs["higher_is_better"].mask(is_foreign, senses).eq(True)
    return runs, notes


def _by_problem(leading: pd.DataFrame, column: str, problems: pd.Series) -> pd.Series:
    """Return what the leading runs say for each row's problem, or else what they all say."""
    stated = leading.dropna(subset=column)
    found = problems.map(stated.groupby("problem")[column].first()).astype(object)
    return found.where(found.notna(), stated[column].iloc[0]) if stated[column].nunique() == 1 else found


def _optima(study: pd.DataFrame, problems: pd.Series) -> pd.DataFrame:
    """Return for each row, its problem's optimum, and the sign that turns a value's distance from it into an error."""
    known = study[["problem", "best", "error", "maximize"]].dropna()
    known = known.sort_values("error").drop_duplicates("problem").set_index("problem")
    signs = known["maximize"].map({True: -1.0, False: 1.0}).astype(float)
    optima = (known["best"] - signs * known["error"]).astype(float)
    is_round_off = optima.abs() <= 1e-12 * known["best"].abs()
    return pd.DataFrame({"value": problems.map(optima.mask(is_round_off, 0.0)), "sign": problems.map(signs)}).astype(
        float
    )


def _stated_measure(table: pd.DataFrame) -> Measure | None:
    words = table["measure"].dropna()
    return measure_called(words.iloc[0]) if len(words) else None


def _check_agreement(
    table: pd.DataFrame,
    heading: str,
    stated: Measure | None,
    taken: Measure | None,
    senses: pd.Series,
    beside_study: bool,
) -> None:
    source = table["source"].iloc[0]
    is_same = stated is taken or (stated and taken and stated.column and stated.column == taken.column)
    if stated and taken and not is_same:
        cure = f"give metric={stated.name}" if beside_study else "compare them apart"
        raise InputError(f"{source} holds {stated.heading}, and the results beside it {heading}; {cure}")
    said = table["higher_is_better"].notna() & senses.notna()
    if (table.loc[said, "higher_is_better"].astype(bool) != senses[said].astype(bool)).any():
        raise InputError(
            f"{source} and the results beside it ({heading or 'values'}) disagree on whether higher is better, so they "
            "are not the same measure; choose one with metric="
        )


def _convert(runs: pd.DataFrame, table: pd.DataFrame, optima: pd.DataFrame, to_errors: bool) -> str:
    """Turn a table's raw values into errors, or back, in place. Return the note that says so."""
    source, (own, other) = table["source"].iloc[0], ("raw values", "errors") if to_errors else ("errors", "raw values")
    if unknown := list(table.loc[optima["value"].isna(), "problem"].unique()):
        raise InputError(
            f"{source} holds {own}, and the results beside it {other}. The optimum of {listing(unknown, most=4)} is "
            "not known here, so neither can be turned into the other; leave such problems out with problems="
        )

    def turned(values: np.ndarray, optimum: np.ndarray, sign: np.ndarray) -> np.ndarray:
        return sign * (values - optimum) if to_errors else optimum + sign * values

    for column in ("value", "stated_median", "stated_best", "stated_worst"):
        runs.loc[table.index, column] = turned(table[column].astype(float), optima["value"], optima["sign"])
    for row, progress in table["progress"].dropna().items():
        runs.at[row, "progress"] = Progress(progress.evaluations, turned(progress.values, *optima.loc[row]))
    precision = " An error below the last digit of the raw value cannot be told from 0." if to_errors else ""
    return f"The {own} of {source} were turned into {other} with each problem's optimum.{precision}"


def _check_unnamed(
    runs: pd.DataFrame, table: pd.DataFrame, taken: Measure, optima: pd.DataFrame, metric_was_given: bool
) -> list[str]:
    """Check that a table which does not say whether it holds errors or raw values looks like what it is taken for."""
    source, values = table["source"].iloc[0], table["value"].astype(float)
    slack = _SLACK * optima["value"].abs().fillna(0).clip(lower=1)
    errors_if_raw = optima["sign"] * (values - optima["value"])
    if taken.scale is Scale.RAW and (is_beyond := errors_if_raw < -10 * slack).any():
        problem, value = table.loc[is_beyond, ["problem", "value"]].iloc[0]
        raise InputError(
            f"{source} has {value:g} on {problem}, which is beyond the optimum, so it holds no raw values; if they "
            "are errors, leave out metric=best"
        )
    if taken is not ERROR:
        return []
    is_negative = (values < -10 * slack) & optima["value"].notna()
    if is_negative.any():
        problem, value = table.loc[is_negative, ["problem", "value"]].iloc[0]
        raise InputError(
            f"{source} has {value:g} on {problem}, which cannot be an error, and the study beside it holds errors. If "
            "the table holds raw values, give metric=best"
        )
    fits_better_as_raw = (errors_if_raw < values.abs()) & (optima["value"] != 0)
    suspects = table.loc[fits_better_as_raw, "problem"].unique()
    if metric_was_given or not len(suspects) or (errors_if_raw < -slack).any():
        return []
    if len(suspects) > 1:
        raise InputError(
            f"the values of {source} could be errors, as the study's are, or raw values, since none lies beyond its "
            "problem's optimum. Say which: metric=error or metric=best"
        )
    if (errors_if_raw <= 0.1 * optima["value"].abs())[fits_better_as_raw].all() and optima["value"].notna().all():
        note = _convert(runs, table, optima, to_errors=True)
        return [
            Advised(
                f"{note} They were taken for raw values since they lie at the optimum.", "metric=error says otherwise."
            )
        ]
    fact = f"The values of {source} are taken for errors. On {suspects[0]} they could be raw values."
    return [Advised(fact, "See metric=best.")]
