"""Tables as GitHub's Markdown."""

import html
import re

from psobench.documents.model import Cell, Document, Heading, Picture, Row, Table, printable

# An underscore inside a word is plain already, and escaping it would spoil the source text.
_SPECIAL = re.compile(r"[\\`*\[\]|$~]|(?<![^\W_])_|_(?![^\W_])|^[#+-](?=\s)|^#")


def escape(text: str) -> str:
    return _SPECIAL.sub(lambda match: f"\\{match[0]}", html.escape(printable(text), quote=False))


def render(document: Document) -> str:
    blocks = []
    for item in document:
        if isinstance(item, Table):
            blocks += [*([f"**{escape(item.title)}**"] if item.title else []), _table(item), *map(escape, item.notes)]
        elif isinstance(item, Heading):
            blocks.append(f"## {escape(item.text)}")
        elif isinstance(item, Picture):
            blocks += [f"![{escape(item.path.stem)}]({item.path.name})", escape(item.caption)]
        elif isinstance(item, str):
            blocks.append(escape(item))
    return "\n\n".join(blocks) + "\n"


def _table(table: Table) -> str:
    def text_of(cell: Cell) -> str:
        return f"**{escape(cell.text)}**" if cell.bold else escape(cell.text)

    def line(row: Row) -> str:
        return f"| {' | '.join(map(text_of, row))} |"

    rule = "|".join("--:" if table.is_numeric(column) else ":--" for column in range(len(table.header)))
    return "\n".join([line([Cell(name) for name in table.header]), f"|{rule}|", *map(line, table.rows + table.footer)])
