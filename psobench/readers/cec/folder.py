"""A folder of the files that the CEC competitions ask for, as runs with their checkpoints.

A matrix has a row for each checkpoint and a column for each run, and its shape shows which competition it is for.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd

from psobench.competitions import CEC2013, CEC2014, CEC2017, CEC2020, CEC2022, SOLVED, Competition, problem_name
from psobench.errors import InputError
from psobench.measures import ERROR
from psobench.names import counted, listing
from psobench.readers.cec.file_names import ResultFile, files_in, named_files, passed_over
from psobench.readers.cells.matrices import read_matrix
from psobench.readers.source import Progress, ReadOptions, Source
from psobench.stats.precision import Reals

STEPS_OF_2024 = 1000

# Some entrants of 2022 left out the row of evaluations.
_BY_ROWS = {11: (CEC2013,), 14: (CEC2014, CEC2017), 16: (CEC2020, CEC2022), 17: (CEC2022,)}
_BY_ROWS |= dict.fromkeys(range(STEPS_OF_2024, STEPS_OF_2024 + 3), (CEC2017,))


@dataclass(frozen=True)
class Submission:
    file: ResultFile
    errors: Reals  # 0 once a run has solved the problem
    last_evaluations: Reals | None  # the row that follows the errors, if there is one
    competitions: tuple[Competition, ...]  # those whose files have this shape

    @property
    def is_of_2024(self) -> bool:
        return len(self.errors) >= STEPS_OF_2024

    def checkpoints(self, competition: Competition, budget: int) -> Reals:
        if not self.is_of_2024:
            return np.array(competition.checkpoints(self.file.dim, budget), float)
        steps = np.arange(STEPS_OF_2024 + 1) * budget // STEPS_OF_2024
        return np.maximum(steps[-len(self.errors) :], 1.0)


def read_submission(file: ResultFile, reading: ReadOptions) -> Submission:
    written = read_matrix(file.path, reading.decimal, reading.encoding)
    has_runs_as_rows = len(written) not in _BY_ROWS or not _mostly_falls(_without_counting_column(written))
    if has_runs_as_rows and written.shape[1] in _BY_ROWS and _mostly_falls(written.T):
        matrix = written.T
    else:
        matrix = _without_counting_column(written)
    if len(matrix) not in _BY_ROWS:
        raise InputError(
            f"{file.path} has {len(written)} rows of numbers. A competition's file has one for each checkpoint: "
            "11 (2013), 14 (2014 and 2017), 16 (2020), 17 (2022) or 1,001 (2024)"
        )
    errors, last = (matrix[:-1], matrix[-1]) if _ends_with_evaluations(matrix) else (matrix, None)
    if (errors < -SOLVED).any():
        raise InputError(
            f"{file.path} holds {errors.min():g}, but an error is never negative. The files must hold each value "
            "less the optimum"
        )
    return Submission(file, np.where(errors <= SOLVED, 0.0, errors), last, _BY_ROWS[len(matrix)])


def possible_competitions(submissions: Collection[Submission]) -> list[Competition]:
    """Return the competitions that all the files could be from."""
    possible = list(next(iter(submissions)).competitions)
    for submission in submissions:
        if not (still := [competition for competition in possible if _allows(competition, submission)]):
            titles = " or ".join(competition.title for competition in possible)
            raise InputError(
                f"{submission.file.path} is no file of {titles}, by its rows, function or dimension. "
                "Give each competition a folder of its own"
            )
        possible = still
    return possible


def _allows(competition: Competition, submission: Submission) -> bool:
    file = submission.file
    if competition not in submission.competitions or file.function > competition.functions:
        return False
    return competition.suite == file.suite if file.suite else competition.budget(file.dim) is not None


def _without_counting_column(matrix: Reals) -> Reals:
    """Drop a first column that rises from row to row. It counts the checkpoints, since errors never rise."""
    rises = len(matrix) > 2 and matrix.shape[1] > 1 and (matrix[1:, 0] > matrix[:-1, 0]).all()
    return matrix[:, 1:] if rises else matrix


def _mostly_falls(matrix: Reals) -> bool:
    return bool((matrix[1:] <= matrix[:-1]).mean() > 0.9)


def _ends_with_evaluations(matrix: Reals) -> bool:
    if len(matrix) == STEPS_OF_2024 + 1:  # which may as well start with the first evaluation
        last = matrix[-1]
        return bool((last >= 1).all() and (last == np.round(last)).all() and (last > matrix[-2]).any())
    return len(matrix) in (CEC2022.checkpoint_count + 1, STEPS_OF_2024 + 2)


_LARGEST_FOLDER = 200_000_000
_GAPLESS = range(1, 30)  # the functions of CEC 2017, as numbered without the withdrawn one
_RISES = "its record of the lowest error so far rises"
# Entrants record errors to as few as three digits, and stop a generation short of the budget.
_ROUNDING, _NEARLY_ALL = 1.01, 0.99


def recognises(folder: Path) -> bool:
    return bool(files_in(folder))


def read_folder(folder: Path, reading: ReadOptions) -> Source:
    paths, notes = files_in(folder), list[str]()
    if (size := sum(path.stat().st_size for path in paths)) > _LARGEST_FOLDER:
        raise InputError(f"{folder} has {size / 1e6:,.0f} MB of results; the limit is {_LARGEST_FOLDER / 1e6:,.0f} MB")
    files = named_files(paths, notes)
    _refuse_doubles(files)
    submissions = [read_submission(file, reading) for file in files]
    possible = possible_competitions(submissions)
    by_algorithm = defaultdict(list)
    for submission in submissions:
        by_algorithm[submission.file.algorithm].append(submission)
    frames = [frame for own in by_algorithm.values() for frame in _runs_of(_renumbered(own, notes), possible, notes)]
    runs = pd.concat(frames, ignore_index=True).assign(
        measure=ERROR.heading, floor=SOLVED, higher_is_better=False, is_mean=False, failed=False
    )
    if len(possible) == 1:
        runs["suite"] = possible[0].suite
    else:
        notes.append(_open_suite(folder, possible, runs))
    if others := passed_over(paths):
        notes.append(f"Not named Algorithm_F_D, and so left out: {listing(others, most=6)}.")
    competition = "CEC 2024" if submissions[0].is_of_2024 else listing((found.title for found in possible), "or")
    how_read = f"{counted(len(files), 'result file')} of {competition}, with the errors of each run at the checkpoints"
    return Source(str(folder), runs.dropna(axis="columns", how="all"), how_read, notes)


def _refuse_doubles(files: list[ResultFile]) -> None:
    seen: dict[tuple[str, int, int], ResultFile] = {}
    for file in files:
        if (first := seen.setdefault((file.algorithm, file.function, file.dim), file)) is not file:
            raise InputError(
                f"{first.path} and {file.path} both hold {file.algorithm} on function {file.function} at "
                f"D = {file.dim}; remove one, or name a subfolder"
            )


def _open_suite(folder: Path, possible: list[Competition], runs: pd.DataFrame) -> str:
    text = (
        f"The files in {folder} do not say whether they are of {listing((one.suite for one in possible), 'or')}. "
        "They are compared with whatever results stand beside them, so make sure that those are on the same suite."
    )
    return text if runs["budget"].notna().all() else f"{text} The two differ in their budgets."


def _renumbered(own: list[Submission], notes: list[str]) -> list[Submission]:
    """Number one algorithm's functions as the organisers' program does.

    The last report on CEC 2017 closes the gap at F2.
    """
    file, numbers = own[0].file, {submission.file.function for submission in own}
    is_gapless = numbers == set(_GAPLESS)
    if not own[0].is_of_2024:
        if is_gapless and not file.suite:
            notes.append(
                f"{file.algorithm} has the functions 1 to 29, which are read as f01 to f29. If they are those of CEC "
                "2017 counted without the withdrawn one, rename 2 to 29 as 3 to 30."
            )
        return own
    if numbers == {1} or CEC2017.functions in numbers:
        return own
    if not {2, _GAPLESS[-1]} <= numbers:
        raise InputError(
            f"the files of {file.algorithm} do not show whether they number the functions of CEC 2024 from 1 to 29, or "
            "as 1 and 3 to 30. Add those of the second and the last function"
        )
    notes.append(f"The functions 2 to 29 of {file.algorithm} are f03 to f30.")
    return [replace(one, file=replace(one.file, function=one.file.function + (one.file.function > 1))) for one in own]


def _runs_of(own: list[Submission], possible: list[Competition], notes: list[str]) -> Iterator[pd.DataFrame]:
    """Yield a frame for each file of one algorithm."""
    own = sorted(own, key=lambda submission: (submission.file.dim, submission.file.function))
    budgets = [_budget(submission.file, possible) for submission in own]
    checkpoints = [one.checkpoints(possible[0], n) if n else None for one, n in zip(own, budgets, strict=True)]
    states_success = any(submission.last_evaluations is not None for submission in own)
    trusted = states_success and all(map(_evaluations_fit, own, checkpoints))
    if states_success and not trusted:
        notes.append(
            f"The last row of the files of {own[0].file.algorithm} does not fit their errors as the evaluations at "
            f"which a run reached {SOLVED:g}, and is left out."
        )
    for submission, budget, counts in zip(own, budgets, checkpoints, strict=True):
        yield _frame(submission, counts, submission.last_evaluations if trusted else None).assign(
            budget=budget or np.nan
        )


def _budget(file: ResultFile, possible: list[Competition]) -> int | None:
    """Return a file's budget, or None if the competitions that it may be from differ in it."""
    budgets = {competition.budget(file.dim) for competition in possible}
    return file.budget or (budgets.pop() if len(budgets) == 1 else None)


def _evaluations_fit(submission: Submission, checkpoints: Reals | None) -> bool:
    """Return whether the last row can be the evaluations to success.

    A run that succeeded did so about when its errors say, and one that did not has spent its budget.
    """
    if (stated := submission.last_evaluations) is None or checkpoints is None:
        return False
    is_solved, first = submission.errors[-1] == 0, np.argmax(submission.errors == 0, axis=0)
    # One checkpoint of leeway on either side, for those who record at the end of a generation.
    earliest, latest = np.append([1, 1], checkpoints)[first], np.append(checkpoints, checkpoints[-1])[first + 1]
    in_time = (earliest <= stated) & (stated <= latest * _ROUNDING)
    return bool(np.where(is_solved, in_time, stated >= _NEARLY_ALL * checkpoints[-1]).all())


def _frame(submission: Submission, checkpoints: Reals | None, evaluations: Reals | None) -> pd.DataFrame:
    file, errors = submission.file, submission.errors
    runs = pd.DataFrame({"algorithm": file.algorithm, "problem": problem_name(file.function), "value": errors[-1]})
    runs = runs.assign(problem_place=file.function, dim=file.dim, run=runs.index)
    rises = (errors[1:] > errors[:-1] * _ROUNDING).any(axis=0)
    runs["doubt"] = pd.Series(_RISES, runs.index, object).where(rises)
    if checkpoints is not None:
        falling = np.maximum.accumulate(errors[::-1])[::-1]  # ends at the final error, even where a record rises
        runs["progress"] = pd.Series([Progress(checkpoints, of_run) for of_run in falling.T], dtype=object)
    if evaluations is not None:
        succeeded = np.where(errors[-1] == 0, evaluations, np.nan)
        runs = runs.assign(evaluations=evaluations, success_evaluations=succeeded, accuracy_level=SOLVED)
    return runs
