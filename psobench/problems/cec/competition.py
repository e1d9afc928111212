"""A suite as a table of forms, with the data that place them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import chain
from zipfile import BadZipFile
from zlib import error as ZlibError

from psobench.core.problem import Problem
from psobench.errors import InputError
from psobench.names import listing
from psobench.problems.cec.data import Frame, Package, Reader, digest_of
from psobench.problems.cec.forms import Form

_BOX = (-100.0, 100.0)


@dataclass(frozen=True, eq=False)
class CecSuite:
    name: str
    forms: Mapping[int, Form]  # by the function's number
    biases: Sequence[int]
    package: Package
    read: Reader
    digests: Mapping[int, str]  # of all the numbers that are read, for each dimension that has data
    missing: Mapping[int, Sequence[int]] = field(default_factory=dict)  # the functions that a dimension lacks

    def numbers(self, dim: int) -> list[int]:
        """Return the numbers of the functions that exist in this dimension."""
        return [number for number in self.forms if dim in self.digests and number not in self.missing.get(dim, ())]

    def check(self, name: str, dim: int) -> None:
        number = int(name[1:])
        if number not in self.numbers(dim):
            dims = listing(str(known) for known in self.digests if number in self.numbers(known))
            message = f"{self.name}/{name} has no data for dim={dim}; it exists for dim {dims}"
            if others := ",".join(f"f{other:02}" for other in self.numbers(dim)):
                message += f". At dim={dim} there are problems={others}"
            raise InputError(message)
        _checked_frames(self, dim)

    def build(self, name: str, dim: int) -> Problem:
        self.check(name, dim)
        number = int(name[1:])
        form, frames, bias = self.forms[number], _checked_frames(self, dim)[number], float(self.biases[number - 1])
        formula = replace(form.formula(frames), bias=bias)
        return Problem(formula, [_BOX] * dim, name=name, optimum=bias, optimum_x=form.optimum_x(frames).copy())


@lru_cache(maxsize=16)
def _checked_frames(suite: CecSuite, dim: int) -> dict[int, list[Frame]]:
    package = suite.package
    if (folder := package.folder()) is None:
        raise InputError(f"suite={suite.name} reads its numbers from the {package.module} package: {package.remedy}")
    remedy = f"pip install --force-reinstall --no-deps {package.requirement}"
    try:
        frames = suite.read(folder, dim, {number: suite.forms[number].need for number in suite.numbers(dim)})
    except (OSError, ValueError, LookupError, EOFError, BadZipFile, ZlibError) as error:
        raise InputError(f"cannot read {suite.name} for dim={dim} from {folder} ({error}); {remedy}") from error
    if digest_of(chain.from_iterable(frames.values())) != suite.digests[dim]:
        raise InputError(
            f"the numbers of {suite.name} for dim={dim} in {folder} are not the official ones, "
            f"so results could not be compared with anyone's; {remedy}"
        )
    return frames
