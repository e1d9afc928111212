"""Whether the trials of a part still have their traces and fronts."""

from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from psobench.store.parts import DamagedError, has_checksum, read_part
from psobench.store.schema import FRONTS, OK, SIDE_SCHEMAS, beside

TRIAL_COLUMNS = ("key", "status", "objectives", "feasible")


def keys_with_rows(trials: pa.Table, table: str) -> set[str]:
    """Return the keys of the trials that must have rows in `traces` or in `fronts`.

    One that found no feasible point has no front.
    """
    several = pc.greater(trials["objectives"], 1)
    has_rows = pc.and_(several, trials["feasible"]) if table == FRONTS else pc.invert(several)
    return set(trials["key"].filter(pc.and_(pc.equal(trials["status"], OK), has_rows)).to_pylist())


def keys_in(rows: pa.Table) -> set[str]:
    return set(rows["key"].unique().to_pylist()) if "key" in rows.column_names else set()


def incomplete_keys(part: Path, trials: pa.Table) -> set[str]:
    """Return the keys of a part's trials whose trace or front is damaged or missing."""
    incomplete: set[str] = set()
    for table in SIDE_SCHEMAS:
        if expected := keys_with_rows(trials, table):
            incomplete |= expected - _readable_keys(beside(part, table))
    return incomplete


def _readable_keys(side: Path) -> set[str]:
    try:
        # Without a checksum, only decoding every column can show damage.
        return keys_in(read_part(side, ["key"] if has_checksum(side) else None, as_categories=["key"]))
    except (FileNotFoundError, DamagedError):
        return set()
