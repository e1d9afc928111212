"""The page above all the theses' results, made from their records."""

from collections import Counter
from pathlib import Path

from psobench.documents.formats import markdown
from psobench.replication.claim_tables import verdicts_table
from psobench.replication.paper import LEAGUE, Paper, bundled_papers, read_paper
from psobench.replication.printed import read_printed
from psobench.replication.record import (
    INDEX,
    READINGS_PAGE,
    VERDICT_HEADINGS,
    page_name,
    read_leads,
    read_readings,
    read_scales,
    read_verdicts,
)
from psobench.replication.verdicts import MARKS

_OPENING = """# The replication study

`psobench reproduce all` writes this page and all below it. Every printed value gets a verdict by one rule, and so does
every claim; psobench's manual states both under "Replication". Nothing was tuned towards a printed number. What is not
reproduced may be a fault of our reading, since most of the theses leave gaps. Each thesis's own page has the evidence.
"""
_HEADINGS = (*VERDICT_HEADINGS, "Not re-runnable")


def overview(root: Path, within: str = "") -> str:
    """Return the page that sums up all theses.

    `within` is the subfolder of each thesis's folder that holds its pages.
    """
    sections, totals = [], []
    for paper in map(read_paper, bundled_papers()):
        place = Path(paper.name, within)
        if not (root / place / INDEX).is_file():
            continue
        link = f"[{markdown.escape(paper.title)}]({(place / INDEX).as_posix()})"
        records = read_verdicts(root / place)
        lines, total = _tables(paper, records, read_scales(root / place), place)
        totals += [_row(link, *total)] if any(total) else []
        notes, readings = [*read_leads(root / place).values(), *paper.notes], read_readings(root / place)
        sections += [f"## {link}\n", *(f"{markdown.escape(note)}\n" for note in notes)]
        if paper.claims:
            sections.append(markdown.render([verdicts_table(paper, records, readings)]))
        if readings:
            sections.append(f"[The readings]({(place / READINGS_PAGE).as_posix()}) stand side by side.\n")
        sections += lines
    summary = [_row("Printed values", *_HEADINGS), _row(":--", *["--:"] * len(_HEADINGS)), *totals, ""]
    return "\n".join([_OPENING, *summary, *sections]).rstrip() + "\n"


def _tables(
    paper: Paper, records: list[dict[str, str]], scales: dict[str, str], place: Path
) -> tuple[list[str], list[int]]:
    """Return a row for each table with printed values, and their sums. For the league, a list of the pages."""
    verdicts = Counter((row["table"], row["verdict"]) for row in records)
    printed, rows, counts = Counter(value.table for value in read_printed(paper)), [], []
    reasons = {row["table"]: row["why"] for row in records}
    for display in paper.every_display():
        was_made = display.name in scales
        link = f"[{display.name}]({(place / page_name(display)).as_posix()}.md)" if was_made else display.name
        if printed[display.number] and not display.is_figure:
            counts.append([verdicts[display.number, verdict] for verdict in MARKS])
            counts[-1].append(printed[display.number] if display.not_rerunnable else 0)
            state = display.not_rerunnable or scales.get(display.name, "not run").replace(" with the whole budget", "")
            if state == "not run":
                state = reasons.get(display.number) or state
            rows.append(_row(link, *(count or "" for count in counts[-1]), markdown.escape(state)))
        elif was_made and paper.name == LEAGUE:
            rows.append(f"- {link}: {markdown.escape(display.title)}")
    if counts:
        rows = [_row("Table", *_HEADINGS, "Scale, or why not"), _row(":--", *["--:"] * len(_HEADINGS), ":--"), *rows]
    return [*rows, ""] if rows else [], [sum(column) for column in zip(*counts, strict=True)]


def _row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"
