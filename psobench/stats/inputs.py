"""Checking what a test is given, so that it answers with an explanation and never with NaN."""

from typing import Any

import numpy as np
import pandas as pd

from psobench.errors import InputError
from psobench.names import first_true
from psobench.stats.precision import Reals, rounded


def sample(values: Any, test: str, least: int = 1, finite: bool = False) -> Reals:
    try:
        array = np.asarray(values, float)
    except (TypeError, ValueError):
        raise InputError(f"{test} takes numbers") from None
    if array.ndim != 1:
        raise InputError(f"{test} takes a list of numbers, not an array of shape {array.shape}")
    if len(array) < least:
        raise InputError(f"{test} needs at least {least} values, but got {len(array)}")
    if (place := first_true(~np.isfinite(array) if finite else np.isnan(array))) is not None:
        raise InputError(f"{test} cannot use {array[place]}, which is value {place + 1}")
    return array


def scores(values: Any, test: str, higher_is_better: bool, least: int = 1) -> Reals:
    """Check a sample, round it by the precision rule, and turn it so that lower is better."""
    array = rounded(sample(values, test, least))
    return -array if higher_is_better else array


def complete_table(table: Any, test: str, least_algorithms: int) -> pd.DataFrame:
    try:
        frame = pd.DataFrame(table).astype(float)
    except (TypeError, ValueError):
        raise InputError(f"{test} takes a table of numbers; the problems' names belong in its index") from None
    if frame.shape[1] < least_algorithms:
        raise InputError(f"{test} needs at least {least_algorithms} algorithms, but has {frame.shape[1]}")
    if len(frame) < 2:
        raise InputError(f"{test} needs at least 2 problems that every algorithm has run, but has {len(frame)}")
    if frame.columns.has_duplicates:
        raise InputError(
            f"two columns are called {frame.columns[frame.columns.duplicated()][0]}; give each algorithm its own name"
        )
    if len(missing := np.argwhere(frame.isna().to_numpy())):
        row, column = missing[0]
        raise InputError(f"{test} needs every cell, but {frame.columns[column]} has no value on {frame.index[row]}")
    return frame


def scaled_to_one(*arrays: Reals) -> list[Reals]:
    """Scale arrays so that their largest value is near 1, since the squares of errors near 1e-250 would vanish."""
    scale = max(float(np.max(np.abs(array))) for array in arrays)
    return [np.ldexp(array, -np.frexp(scale)[1]) for array in arrays]
