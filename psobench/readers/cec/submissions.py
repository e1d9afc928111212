"""What the shape of the files says of their competition. A matrix has a row a checkpoint and a column a run."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from psobench.competitions import CEC2013, CEC2014, CEC2017, CEC2020, CEC2022, SOLVED, Competition
from psobench.errors import InputError
from psobench.readers.cec.file_names import ResultFile
from psobench.readers.cells.matrices import read_matrix
from psobench.readers.source import ReadOptions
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
