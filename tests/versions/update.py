"""`make revisions`: replay the stored short runs, and accept the code if no number moved without a revision."""

import contextlib
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

from psobench.console import messages
from psobench.versions import edits

import short_runs


def main():
    before, stored, faults = edits.TABLE.read_bytes(), short_runs.stored(), []
    messages().quiet, found, accepted = True, {}, False
    try:
        edits.write_table(edits.accepted_table())  # first, so that the replays get the keys of unedited code
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            for number, (name, keys) in enumerate(short_runs.groups().items()):
                replayed, earlier = short_runs.replay(keys, f"study{number}"), stored.get(name, {})
                revised = {case for case in replayed if short_runs.is_revised(replayed[case], earlier.get(case))}
                faults += short_runs.differences({case: replayed[case] for case in replayed.keys() - revised}, earlier)
                found[name] = {case: run if case in revised else earlier[case] for case, run in replayed.items()}
                for case in sorted(revised):
                    print(f"New or revised: {case}")
        accepted = not faults
    finally:
        if not accepted:
            edits.TABLE.write_bytes(before)
    if faults:
        sys.exit("\n".join([*faults, "If that is a correction, say so under `about.corrections` in its YAML file."]))
    short_runs.store(found)


if __name__ == "__main__":
    main()
