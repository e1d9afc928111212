"""The versions of the user's code that a study keeps, in its folder `code`. Nothing here ever runs that code.

A command only adds files: a copy of each source text, and a note of what it has learnt about a version. The notes
about one version are merged as they are read, so commands can run side by side and folders can be copied together.
"""

import hashlib
import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

from psobench.digests import digest_text
from psobench.errors import InputError
from psobench.files import patiently, replacing, write_text
from psobench.store.schema import CODE

LARGEST_COPY, LARGEST_VERSION = 2_000_000, 20_000_000  # bytes, of one file and of all the files of a version
_COPY_SUFFIX = ".txt"  # so that no tool takes a copy for a module


@dataclass(frozen=True)
class CodeVersion:
    """One version of an algorithm or a suite of the user's. Files are known by their places, from the code's folder."""

    group: str  # algo or suite
    name: str
    base: str  # the digest of what can be seen by reading the code
    version: str  # which stands for the code in the keys of its trials
    first_used: str = ""
    last_used: str = ""
    entry: str | None = None  # how a command names it, from the folder of its files
    copies: dict[str, str] = field(default_factory=dict)  # the name of each file's copy
    left_out: dict[str, str] = field(default_factory=dict)  # why a file has no copy
    inputs: dict[str, str] = field(default_factory=dict)  # the digest of each file that it read
    outputs: list[str] = field(default_factory=list)
    implementations: list[str] = field(default_factory=list)  # the names that an algorithm has on each suite
    is_noisy: bool = False  # so a replay says nothing about it

    def merged(self, later: "CodeVersion") -> "CodeVersion":
        """Return what the two notes know together."""
        outputs = list(dict.fromkeys([*self.outputs, *later.outputs]))
        return replace(
            self,
            last_used=max(self.last_used, later.last_used),
            copies=later.copies | self.copies,
            left_out=later.left_out | self.left_out,
            inputs={place: digest for place, digest in (later.inputs | self.inputs).items() if place not in outputs},
            outputs=outputs,
            implementations=sorted({*self.implementations, *later.implementations}),
            is_noisy=self.is_noisy or later.is_noisy,
        )

    def disagreements(self, other: "CodeVersion") -> list[str]:
        """Return the files that the two notes have read with other contents."""
        shared = (self.inputs.keys() & other.inputs.keys()) - {*self.outputs, *other.outputs}
        return sorted(place for place in shared if self.inputs[place] != other.inputs[place])


def read_notes(folders: Iterable[Path]) -> list[CodeVersion]:
    """Return every note, oldest first."""
    notes = []
    for path in (path for folder in folders for path in (folder / CODE).glob("[!._]*.json")):
        try:
            notes.append(CodeVersion(**json.loads(patiently(path.read_bytes))))
        except (ValueError, TypeError) as error:
            raise InputError(f"{path} is damaged ({error}). It holds no results, so it can be removed") from None
    return sorted(notes, key=lambda note: (note.first_used, note.last_used))


def merged_versions(notes: Iterable[CodeVersion]) -> list[CodeVersion]:
    """Return each version once, in the order in which they were first used."""
    versions: dict[tuple[str, str, str], CodeVersion] = {}
    for note in notes:
        key = (note.group, note.name, note.version)
        versions[key] = versions.get(key, note).merged(note)
    return list(versions.values())


def with_copies(version: CodeVersion, texts: Mapping[str, bytes]) -> CodeVersion:
    """Return the version with a copy named for each new text, as far as the limits of size allow."""
    copies, left_out, size = dict(version.copies), dict(version.left_out), 0
    for place, text in texts.items():
        is_too_large = len(text) > LARGEST_COPY or size + len(text) > LARGEST_VERSION
        size += 0 if is_too_large else len(text)
        if place not in copies and is_too_large:
            limits = f"{LARGEST_COPY / 1e6:.0f} MB for a file and {LARGEST_VERSION / 1e6:.0f} MB for a version"
            left_out[place] = f"the limits are {limits}"
        elif place not in copies:
            copies[place] = _copy_name(text)
    return replace(version, copies=copies, left_out={p: why for p, why in left_out.items() if p not in copies})


def write_note(folder: Path, version: CodeVersion, texts: Mapping[str, bytes]) -> None:
    """Store a note, after the copies that it names."""
    (folder / CODE).mkdir(exist_ok=True)
    for place, text in texts.items():
        path = folder / CODE / f"{version.copies.get(place)}{_COPY_SUFFIX}"
        if version.copies.get(place) == _copy_name(text) and not path.exists():
            with replacing(path) as temporary:
                temporary.write_bytes(text)
    content = json.dumps(asdict(version), indent=1, ensure_ascii=False)
    write_text(folder / CODE / f"{digest_text(content)}.json", content)


def read_copy(folder: Path, name: str) -> bytes | None:
    """Return the text of a copy, or None if it is missing or damaged."""
    path = folder / CODE / f"{name}{_COPY_SUFFIX}"
    text = path.read_bytes() if re.fullmatch("[0-9a-f]{16}", name) and path.is_file() else None
    return text if text is not None and _copy_name(text) == name else None


def _copy_name(text: bytes) -> str:
    return hashlib.sha256(text).hexdigest()[:16]
