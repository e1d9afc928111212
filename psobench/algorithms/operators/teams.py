"""Virtual teams (Yang 2017, section 5.2): each individual with those nearest to it."""

import math
from typing import NamedTuple

import numpy as np

from psobench.algorithms.operators.selection import better_of
from psobench.native.jit import helper, inlined
from psobench.native.structs import IntegerMatrix, Integers, Matrix, Vector
from psobench.native.vector import active, blocks, count, fma, lanes, largest, maximum, total, where

LARGEST_POPULATION = 2000  # the members of all teams are stored


class Teams(NamedTuple):
    members: IntegerMatrix  # row i is the team of i, which includes i; the last column is spare
    leaders: Integers  # the best of each team
    guides: Integers  # the best leader of a team's members: the best within two hops
    columns: Matrix  # the positions, transposed
    squares: Vector


@helper
def empty_teams(size: int, team_size: int, dim: int) -> Teams:
    members, leaders, guides = (
        np.empty((size, team_size + 1), np.int64),
        np.empty(size, np.int64),
        np.empty(size, np.int64),
    )
    return Teams(members, leaders, guides, np.empty((dim, size)), np.empty(size))


@helper
def form_teams(teams: Teams, x: Matrix, values: Vector) -> None:
    """Form each individual's team from its nearest neighbours.

    Among equally near individuals the lower index joins, and among equally good ones i itself leads.
    """
    size, team_size = len(x), teams.members.shape[1] - 1
    for i in range(size):
        for d in range(x.shape[1]):
            teams.columns[d, i] = x[i, d]
    for i in range(size):
        _fill_team(teams, x[i], i, team_size)
        teams.leaders[i] = i
        for k in range(team_size):
            teams.leaders[i] = better_of(values, teams.leaders[i], teams.members[i, k])
    for i in range(size):
        teams.guides[i] = teams.leaders[i]
        for k in range(team_size):
            teams.guides[i] = better_of(values, teams.guides[i], teams.leaders[teams.members[i, k]])


@inlined
def _fill_team(teams: Teams, own: Vector, i: int, team_size: int) -> None:
    squares = teams.squares
    for others in blocks(len(squares)):
        square = lanes(0.0)
        for d in range(len(own)):
            gap = teams.columns[d, others] - own[d]
            square = fma(gap, gap, square)
        squares[others] = where(square < 1e300, square, 1e300)
    squares[i] = -1.0
    reach, ties, taken = _smallest(squares, team_size), team_size, 0
    for others in blocks(len(squares)):
        ties -= count(active(others) & (squares[others] < reach))
    for j in range(len(squares)):
        tied = (squares[j] == reach) & (ties > 0)
        teams.members[i, taken] = j
        taken, ties = taken + ((squares[j] < reach) | tied), ties - tied


@inlined
def _smallest(values: Vector, wanted: int) -> float:
    """Return a bound that the `wanted` smallest values do not exceed, and any other reaches.

    It halves without branches.
    """
    low, high = -math.inf, math.inf
    while True:
        least, most, sums, between = lanes(-math.inf), lanes(-math.inf), lanes(0.0), 0
        for k in blocks(len(values)):
            open_ = active(k) & (values[k] > low) & (values[k] <= high)
            least, most = (
                maximum(least, where(open_, -values[k], -math.inf)),
                maximum(most, where(open_, values[k], -math.inf)),
            )
            sums, between = sums + where(open_, values[k], 0.0), between + count(open_)
        first, last, pivot, below = -largest(least), largest(most), total(sums) / between, 0
        if first == last:
            return last
        pivot = pivot if first <= pivot < last else first
        for k in blocks(len(values)):
            below += count(active(k) & (values[k] <= pivot))
        if below == wanted:
            return pivot
        low, high = (pivot, high) if below < wanted else (low, pivot)
