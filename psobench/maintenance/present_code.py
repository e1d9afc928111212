"""The version that a study's code has today. The user's files are read for this, but not run."""

from typing import Any

from psobench.analysis.study.history import History
from psobench.config.catalog import Catalog, about_on, is_built_in
from psobench.config.versions import current_version, suite_marks
from psobench.conventions.reading import read_algorithm
from psobench.errors import InputError
from psobench.versions.code import AnyOwnProblems, BuiltIn, Renamed


class PresentCode:
    def __init__(self, history: History) -> None:
        self._history, self._records = history, history.records
        self._read: dict[str, Any] = {}

    def implementations(self, algorithm: str, suite: str, kind: str) -> set[str]:
        """Return the implementations that the algorithm's trials on this suite would get now, or none if its code is
        out of reach.
        """
        found = set()
        for record in self._records:
            # Format 1's names depend on the text of the user's problems, and it did not record where that is.
            if (
                algorithm in record.algorithms
                and suite in record.suites
                and (record.code or is_built_in(record.suites[suite]))
            ):
                about = self.about("algo", algorithm, record.algorithms[algorithm])
                if code := self._code("algo", algorithm, about.get("function")):
                    found.add(current_version(code, about_on(about, kind), self._suite_code(suite)).implementation)
        return found

    def suite_version(self, suite: str) -> dict[str, Any] | None:
        """Return what `suite_params` would now say of the suite's version."""
        code, about = self._suite_code(suite), self._suite_about(suite)
        if isinstance(code, AnyOwnProblems):
            return None
        return suite_marks(code, about) | ({} if code.built_in else {"version": code.digest[:8]})

    def origin(self, group: str, name: str) -> str | None:
        """Return where the user's code is, as the latest command named it."""
        for entry in (entry for record in reversed(self._records) for entry in record.code):
            if name == (entry.algorithm if group == "algo" else entry.suite):
                return entry.algorithm_origin if group == "algo" else entry.suite_origin
        return None

    @staticmethod
    def about(group: str, name: str, recorded: dict[str, Any]) -> dict[str, Any]:
        """Return the recorded description, with the corrections that psobench has made since."""
        if not (is_built_in(recorded) and name in Catalog().files(group)):
            return recorded
        return recorded | {"corrections": Catalog().about(group, name).get("corrections", [])}

    def _suite_about(self, suite: str) -> dict[str, Any]:
        recorded = next((record.suites[suite] for record in reversed(self._records) if suite in record.suites), {})
        return self.about("suite", suite, recorded)

    def _suite_code(self, suite: str) -> Any:
        return self._code("suite", suite, self._suite_about(suite).get("module")) or AnyOwnProblems()

    def _code(self, group: str, name: str, place: str | None) -> Any:
        origin = self.origin(group, name)
        if place and place.startswith("psobench."):
            return BuiltIn(*place.split(":"))
        if origin and origin not in self._read:
            try:
                self._read[origin] = read_algorithm(origin)
            except InputError:
                self._read[origin] = None
        if (code := self._read.get(origin or "")) is None:
            return None
        return Renamed(code.modules, self._history.code_version(group, name, code.digest))
