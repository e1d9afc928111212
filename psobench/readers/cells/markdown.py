"""The tables of a Markdown file. Tables with the same header are stacked, each under the headings above it."""

import html
import re
from dataclasses import dataclass, field

RULE = re.compile(r"^ *\|? *:?-+:? *(\| *:?-+:? *)+\|? *$", re.MULTILINE)
_HEADING = re.compile(r"(#{1,6}) +(.*?)[ #]*")


@dataclass
class MarkdownTable:
    rows: list[tuple[int, list[str]]]  # by the number of the line, with the header first
    caption: str
    headings: dict[int, list[str]] = field(default_factory=dict)  # by the line of the first row under them


def read_markdown(text: str) -> list[MarkdownTable]:
    """Return one table for each header in the text."""
    lines, number = text.split("\n"), 0
    tables: dict[tuple[str, ...], MarkdownTable] = {}
    outline: dict[int, str] = {}
    sentence = ""
    while number < len(lines):
        line, number = lines[number].strip(), number + 1
        if "|" in line and number < len(lines) and RULE.match(lines[number]):
            header, headings = _cells(line), list(filter(None, [*outline.values(), sentence]))
            table = tables.setdefault(tuple(header), MarkdownTable([(number, header)], "".join(headings[-1:])))
            table.headings[number + 2], sentence = headings, ""
            while number < len(lines) and "|" in lines[number]:
                table.rows += [] if RULE.match(lines[number]) else [(number + 1, _cells(lines[number]))]
                number += 1
        elif heading := _HEADING.fullmatch(line):
            outline = {level: words for level, words in outline.items() if level < len(heading[1])}
            outline[len(heading[1])], sentence = _without_markup(heading[2]), ""
        elif line and not line.startswith(("<", "![", "---")):
            sentence = _without_markup(line).rstrip(":")
    return list(tables.values())


def _cells(line: str) -> list[str]:
    return [_without_markup(cell) for cell in re.split(r"(?<!\\)\|", line.strip().removeprefix("|"))]


def _without_markup(cell: str) -> str:
    return html.unescape(re.sub(r"\\(\W|_)|\*\*|`|</?(?:b|strong|i|em)>", lambda match: match[1] or "", cell)).strip()
