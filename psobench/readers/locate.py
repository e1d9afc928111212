"""Which reader takes a SOURCE that is not a study."""

from pathlib import Path

from psobench.errors import InputError
from psobench.readers import ioh as ioh_folders
from psobench.readers import published
from psobench.readers.cec import folder as cec_files
from psobench.readers.source import ReadOptions, Source
from psobench.readers.table import read_table
from psobench.store.schema import TRIALS, is_study


def locate(text: str) -> Path | str:
    """Return the file or the folder, or the name of published results."""
    path = Path(text).expanduser()
    if text.lower().startswith(published.PREFIX) and not path.exists():
        return text.lower()
    if not path.exists():
        raise InputError(f"{path} does not exist. Check its spelling, and the folder that you are in")
    return path.parent if path.name == TRIALS and is_study(path.parent) else path


def read_source(place: Path | str, reading: ReadOptions) -> Source | None:
    """Read a source with the reader that recognises it. Return None for a study, and for a folder that none reads."""
    if isinstance(place, str):
        return published.read_published(place, reading)
    if place.is_file():
        return read_table(place, reading)
    for reader in () if is_study(place) else (ioh_folders, cec_files):
        if reader.recognises(place):
            return reader.read_folder(place, reading)
    return None
