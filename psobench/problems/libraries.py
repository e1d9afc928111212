"""TSPLIB and QAPLIB as suites, from the cache or from the user's own files."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from psobench.core.kinds.permutation import PermutationProblem
from psobench.digests import digest_text
from psobench.instances.finding import INSTANCE_SUFFIXES, cache_of, files_in, find, own_files, read
from psobench.instances.instance import QAP, Instance
from psobench.problems.qap import AssignmentProblem
from psobench.problems.tsp import TourProblem


def read_instance(path: str | os.PathLike[str]) -> PermutationProblem:
    """Read a problem from a file in TSPLIB's or QAPLIB's format.

    Args:
        path: The file. A `NAME.opt.tour` or `NAME.sln` beside it becomes the problem's `solution`.

    Returns:
        A `PermutationProblem`.

    Example:
        >>> from pathlib import Path
        >>> _ = Path("tiny.dat").write_text("3  0 1 2 1 0 3 2 3 0  0 1 1 1 0 1 1 1 0")
        >>> float(read_instance("tiny.dat")([0, 1, 2]))
        12.0
    """
    return _problem(read(os.fspath(path)))


def _problem(instance: Instance) -> PermutationProblem:
    return AssignmentProblem(instance) if instance.rule == QAP else TourProblem(instance)


@dataclass(frozen=True)
class Library:
    name: str

    def names(self, dim: int, params: Mapping[str, Any]) -> list[str] | None:
        return list(own_files(self.name, params["data"])) if params["data"] else None

    def further_names(self) -> list[str]:
        return list(files_in(cache_of(self.name), INSTANCE_SUFFIXES[self.name]))

    def identity(self, name: str, params: Mapping[str, Any]) -> dict[str, Any]:
        """Identify an instance by what it holds, and not by where its file lies."""
        instance = find(self.name, name, params["data"])
        best = instance.best_known if instance.best_known is not None else _problem(instance).optimum
        return {"version": digest_text(instance.digest, str(best))[:8]}

    def fixed_dim(self, name: str, params: Mapping[str, Any]) -> int:
        return find(self.name, name, params["data"]).size

    def check(self, name: str, dim: int) -> None:
        """Do nothing, since `fixed_dim` has read the file and refused what cannot be used."""

    def build(self, name: str, dim: int, data: str | None) -> PermutationProblem:
        return _problem(find(self.name, name, data))


TSPLIB, QAPLIB = Library("tsplib"), Library("qaplib")
