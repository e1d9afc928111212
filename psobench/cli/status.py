"""`psobench status`."""

from collections import defaultdict
from dataclasses import asdict
from datetime import UTC, datetime
from pathlib import Path
from typing import Literal

from psobench.cli.arguments import Parser, split_options
from psobench.cli.output import emit, show
from psobench.documents.model import Cell, Document, Table, count, labels
from psobench.errors import InputError
from psobench.maintenance.inventory import Inventory
from psobench.maintenance.kept_code import diff_between, kept_versions, successive, version_called
from psobench.maintenance.status import Status, StoredSetting, status_of
from psobench.names import counted, listing

_MOST_ROWS = 20
_UNITS = (("day", 86_400), ("hour", 3600), ("minute", 60), ("second", 1))


def main(arguments: list[str]) -> int:
    parser = Parser("status")
    parser.add_argument("--diff", action="store_true")
    flags = parser.parse_intermixed_args(arguments)
    words, options = split_options(flags.words, {"format": Literal["text", "json"]})
    if flags.diff:
        return _print_diffs(one_study(words[:1]), words[1:])
    status = status_of(Inventory(one_study(words)))
    if options.get("format") == "json":
        emit([], options, asdict(status))
        return 0
    show(_describe(status))
    if status.commands:  # printed as they are, so that a narrow terminal does not break them
        print("\nTo complete it:", *status.commands, sep="\n")
    return 0


def _print_diffs(folder: Path, names: list[str]) -> int:
    kept = kept_versions(Inventory(folder))
    if len(names) not in (0, 2):
        raise InputError("--diff takes no versions, or two, as in: psobench status STUDY --diff mine@1 mine@3")
    pairs = [(version_called(names[0], kept), version_called(names[1], kept))] if names else list(successive(kept))
    print("\n".join(diff_between(folder, *pair) for pair in pairs) or f"{folder} keeps no two versions of any code.")
    return 0


def one_study(words: list[str]) -> Path:
    if len(words) != 1:
        raise InputError("name one study folder")
    return Path(words[0]).expanduser()


def holdings_table(title: str, holdings: list[StoredSetting]) -> Table:
    rows = []
    for held in holdings:
        suite = f"{held.suite}({held.suite_options})" if held.suite_options else held.suite
        runs = " to ".join(map(str, dict.fromkeys(held.runs)))
        sizes = [count(len(held.problems)), *labels(listing(held.dims, most=4), runs), count(held.trials)]
        rows.append([*labels(held.algorithm, suite, _age(held.first_run)), *sizes, Cell(_state(held))])
    return Table(title, ["Algorithm", "Suite", "First run", "Problems", "Dim", "Runs", "Trials", "State"], rows, 2)


def _state(held: StoredSetting) -> str:
    faults = [f"{number:,} {what}" for number, what in ((held.failed, "failed"), (held.damaged, "damaged")) if number]
    marks = ["superseded"] if held.superseded else ["outdated"] if held.outdated else []
    marks += [f"revision {held.revision}"] if held.revision > 1 else []
    return ", ".join([*marks, *faults]) or "ok"


def _age(started: str | None) -> str:
    if not started:
        return "unknown"
    when = datetime.fromisoformat(started)
    seconds = max(1, (datetime.now(UTC) - when).total_seconds())
    unit, length = next((unit, length) for unit, length in _UNITS if seconds >= length)
    return f"{when:%Y-%m-%d}, {counted(int(seconds // length), unit)} ago"


def _describe(status: Status) -> Document:
    failed, missing = (sum(len(entry.runs) for entry in entries) for entries in (status.failed, status.missing))
    document: Document = [
        f"{status.folder} holds {counted(status.trials, 'trial')}: {failed:,} failed, {missing:,} missing."
    ]
    if status.algorithms:
        document.append(holdings_table("", status.algorithms))
    problems: dict[str, list[str]] = defaultdict(list)
    for held in status.algorithms:
        problems[held.suite] += held.problems
    document += [f"Problems of {suite}: {listing(dict.fromkeys(names), most=40)}." for suite, names in problems.items()]
    if status.failed:
        rows = [labels(f.algorithm, f.problem, f.dim, listing(f.runs, most=5), f.message[:200]) for f in status.failed]
        document.append(_cut_short("Failed", ["Algorithm", "Problem", "Dim", "Runs", "Why"], rows))
    if status.missing:
        rows = [[*labels(m.algorithm, m.suite, m.problem, m.dim), count(len(m.runs))] for m in status.missing]
        document.append(_cut_short("Missing", ["Algorithm", "Suite", "Problem", "Dim", "Runs"], rows))
    return [*document, *status.notes]


def _cut_short(title: str, header: list[str], rows: list[list[Cell]]) -> Table:
    hidden = len(rows) - _MOST_ROWS
    notes = [f"{counted(hidden, 'more row')} not shown; format=json has them all."] if hidden > 0 else []
    return Table(title, header, rows[:_MOST_ROWS], 2, notes=notes)
