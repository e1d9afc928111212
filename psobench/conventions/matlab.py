"""Published algorithms in MATLAB: their arguments, a run in Octave, and what an error there means."""

import itertools
import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from psobench.conventions.failures import CannotRunError, ProgramError, StalledError
from psobench.conventions.objective import CountedObjective, Reals
from psobench.conventions.program import NO_DEFAULT, Argument, BoundsForm, Program, Returned
from psobench.conventions.roles import Role, possible_roles
from psobench.conventions.scripts import advice
from psobench.errors import InputError
from psobench.octave.session import OBJECTIVE, CallOutcome, run_function
from psobench.octave.sources import Sources, read_sources
from psobench.octave.syntax import FunctionHeader, code_lines, header_of, names_in
from psobench.places import place_of
from psobench.usercode.inputs import Inputs
from psobench.usercode.snapshot import Contents, Snapshot
from psobench.usercode.spaces import ModuleSpace

_FILE = re.compile(r"(.+\.m)(?::\w+)?", re.IGNORECASE | re.DOTALL)
_MOST_FRAMES = 4
_MOST_FOLDERS_SEARCHED = 2_000


class MatlabCode(Snapshot):
    """A function in a `.m` file. Workers run the text that was read, so an edit during a run mixes no versions."""

    format1_digests = ()
    modules = frozenset(["psobench.octave"])

    def __init__(self, path: Path, sources: Sources) -> None:
        super().__init__()
        self.path, self.sources, self.digest = path, sources, sources.digest

    @cached_property
    def space(self) -> ModuleSpace:
        return ModuleSpace(Inputs(self.path.parent))

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "space"}

    @property
    def inputs(self) -> dict[str, str]:
        return self.sources.data_digests

    def contents(self) -> Contents:
        texts = self.sources.texts.items()
        folder, originals = self.path.parent, self.sources.originals
        return Contents(self.path.name, {place_of(originals[place], folder): text.encode() for place, text in texts})

    @property
    def names(self) -> tuple[str, str]:
        name = re.sub(r"\W+", "_", self.path.stem).strip("_")
        return name, f"{name}_m"

    @property
    def origin(self) -> str:
        return str(self.path)

    def load(self) -> "MatlabProgram":
        return MatlabProgram(self.sources)


def names_matlab_file(name: str) -> bool:
    """Return whether this is `GWO.m`, or `GWO.m:GWO` by analogy with Python. A package may have a module `m`."""
    found = _FILE.fullmatch(name)
    return found is not None and (found[1] == name or Path(found[1]).expanduser().is_file())


def read_matlab(name: str) -> MatlabCode:
    """Read the function's files. Octave is not needed for this."""
    path = Path(_FILE.sub(r"\1", name)).expanduser()
    path = path.parent.resolve() / path.name
    sources = read_sources(path)
    return MatlabCode(path, sources)


class MatlabProgram(Program):
    bounds_forms = (BoundsForm.VECTORS, BoundsForm.NUMBERS)
    runs_in_python = False

    def __init__(self, sources: Sources) -> None:
        self._sources = sources
        header = header_of(sources.codes[sources.main])
        self.arguments = tuple(_arguments(header)) if header else ()
        if not header or _has_its_own_problem(self.arguments, header.body, sources.reachable_code):
            lines = code_lines(sources.texts[sources.main])
            raise InputError(advice(sources.originals[sources.main], lines, is_function=header is not None))
        self._outputs = [name for name in header.outputs if name != "varargout"]

    def run(self, values: Mapping[str, Any], objective: CountedObjective, seed: int, is_probe: bool) -> Returned:
        arguments = [OBJECTIVE if value is objective else value for value in values.values()]
        while arguments[-1] is None:  # left out, as `nargin` expects
            arguments.pop()
        ending = run_function(self._sources, arguments, len(self._outputs), _evaluator(objective), seed, is_probe)
        if ending.error is not None and not (objective.has_stopped_the_code or self._only_lacks_an_output(ending)):
            raise self._error(ending)
        numbers = {self._outputs[place - 1]: number for place, number in ending.numbers.items()}
        return Returned(numbers, ending.seeds_itself)

    def _only_lacks_an_output(self, ending: CallOutcome) -> bool:
        """Return whether the function came to its end, and the error says no more than that an output was never set."""
        message = str(ending.error)
        if len(ending.frames) > 1 or "undefined" not in message:
            return False
        lines = code_lines(self._sources.texts[self._sources.main])
        failing = "".join(lines[number - 1] for _, number in ending.frames if number > 0)
        unset = names_in(message).intersection(self._outputs) - {"line", "column"}
        is_in_use = unset & names_in(failing) and not failing.startswith("function")
        return not is_in_use if unset else not ending.frames

    def _error(self, ending: CallOutcome) -> ProgramError:
        sources, message = self._sources, str(ending.error)
        main = sources.originals[sources.main]
        frames = [(place, line) for place, line in ending.frames if line > 0][:_MOST_FRAMES]
        where = f"{Path(frames[0][0]).name}, line {frames[0][1]}" if frames else main.name
        lines = {place: sources.texts[place].split("\n") for place, _ in frames}
        trace = "".join(f"\n  at {sources.originals[p]}, line {n}: {lines[p][n - 1].strip()}" for p, n in frames)
        undefined = re.match(r"(?:feval: function )?'(\w+)' (undefined|not found)", message)
        if undefined and not _is_variable(undefined[1], sources.reachable_code):
            return CannotRunError(f"{where}: {_missing_function(undefined[1], main.parent)}{trace}")
        if message.startswith("parse error"):
            return CannotRunError(f"Octave cannot read the code: {message}{trace}")
        return (StalledError if ending.has_stalled else ProgramError)(f"{where}: {message}{trace}")


def _evaluator(objective: CountedObjective) -> Any:
    """Return the function that answers Octave.

    A column for each point gets a row of values, as from the CEC programs, and a row for each gets a column.
    """

    def evaluate(rows: int, columns: int, numbers: Reals) -> Any:
        if rows == 1 and columns == objective.dim:
            return objective.at_point(numbers)
        by_columns, transposed = objective.is_by_columns(rows, columns), numbers.reshape(columns, rows)
        if len(numbers) == objective.dim:
            return objective.at_point(numbers)
        return objective.at_rows(transposed)[None] if by_columns else objective.at_rows(transposed.T)[:, None]

    return evaluate


def _arguments(header: FunctionHeader) -> Iterator[Argument]:
    body, names = header.body, header.arguments
    called = [name for name in names if _is_called(name, body)]
    for place, name in enumerate(names, 1):
        uses = len(re.findall(rf"(?<![\w.]){name}\b", body))
        calls = "|".join([*(rf"{each}\s*\(" for each in called), r"feval\s*\(\s*\w+\s*,"])
        passed_on = len(
            re.findall(rf"\b(?:{calls})(?:[^()\n]|\((?:[^()\n]|\([^()\n]*\))*\))+?,\s*{name}\b(?:\{{:\}})?\s*\)", body)
        )
        is_idle = name not in called and uses == passed_on
        is_tested = re.search(rf"\bnargin\b|\bexist\s*\(\s*['\"]{name}['\"]", body) and not possible_roles(name)
        may_be_left_out = not passed_on if name == "varargin" else is_tested and not is_idle and place > 6
        default = None if may_be_left_out else NO_DEFAULT
        is_idle |= name == "varargin" and passed_on > 0
        yield Argument(f"argument_{place}" if name == "~" else name, default, is_called=name in called, is_idle=is_idle)


def _is_called(name: str, body: str) -> bool:
    """Return whether the code calls this argument.

    A call looks like an index, so a name counts as called if it never stands alone and gets more than counters.
    """
    if re.search(rf"\bfeval\s*\(\s*{name}\s*,", body):
        return True
    if set(possible_roles(name)) - {Role.OBJECTIVE}:
        return False
    counters = {*re.findall(r"\bfor\s*\(?\s*(\w+)", body), "end"}
    uses = re.findall(rf"(?<![\w.]){name}\b\s*(\(\s*\w*)?", body)
    given = {use.lstrip("( ") for use in uses if use}
    is_given_points = any(word and not word.isdigit() for word in given - counters)
    return is_given_points and (all(uses) or Role.OBJECTIVE in possible_roles(name))


def _has_its_own_problem(arguments: tuple[Argument, ...], body: str, code: str) -> bool:
    """Return whether the code is given no objective, or puts another function in its place."""
    named = [each.name for each in arguments if Role.OBJECTIVE in possible_roles(each.name) and not each.is_idle]
    if objectives := [each.name for each in arguments if each.is_called] or named:
        replaced = (rf"^{name}\s*=\s*(@|str2func)(?!.*\b{name}\b)" for name in objectives)
        return "nargin" not in body and all(re.search(pattern, body, re.MULTILINE) for pattern in replaced)
    return len(arguments) < 3 or any(re.match(r"cec_?\d|benchmark_func", name, re.I) for name in names_in(code))


def _is_variable(name: str, code: str) -> bool:
    assigned = rf"(?<![\w.]){name}\s*(\([^\n=]*\)|\.[\w.]+)?\s*=(?!=)|\[[^\]\n]*\b{name}\b[^\]\n]*\]\s*=(?!=)"
    return bool(re.search(rf"{assigned}|\nfunction\b[^\n(]*\([^\n]*\b{name}\b", f"\n{code}"))


def _missing_function(name: str, folder: Path) -> str:
    missing = f"{name} is not defined: Octave has no such function, and there is no {name}.m in {folder}."
    if found := _file_nearby(f"{name}.m", folder):
        return f"{missing} There is one in {found.parent}. Copy it, or name that folder in the variable MATLABPATH"
    return f"{missing} If it is from a MATLAB toolbox, put a {name}.m that does the same into that folder"


def _file_nearby(name: str, folder: Path) -> Path | None:
    """Look in the folders below this one and around it, the nearest first, and not beyond its repository."""
    roots = [folder, *folder.parents[:3]]
    ends = (place for place, root in enumerate(roots, 1) if (root / ".git").exists())
    for root in roots[: next(ends, 2)]:
        folders = itertools.chain([root], root.glob("[!.]*/"), root.glob("[!.]*/[!.]*/"))
        for each in itertools.islice(folders, _MOST_FOLDERS_SEARCHED):
            if (each / name).is_file():
                return each / name
    return None
