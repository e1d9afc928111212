"""Documents for LaTeX's \\input. Tables need the booktabs package alone, and figures graphicx."""

from collections.abc import Sequence

from psobench.documents.formats.latex_tables import floats
from psobench.documents.formats.latex_text import prose
from psobench.documents.model import Document, Heading, Picture, Pointers, Table, printable
from psobench.names import listing

# The figures lie beside this file, wherever the document that inputs it does.
_OWN_FOLDER = r"""\providecommand{\CurrentFilePath}{}
\edef\psobenchfolder{\ifx\CurrentFilePath\empty\else\CurrentFilePath/\fi}"""
_MOST_NAMED = 2


def render(document: Document) -> str:
    has_figures = any(isinstance(item, Picture) and item.printed for item in document)
    blocks = [
        rf"% Needs \usepackage{{booktabs,graphicx}}{chr(10)}{_OWN_FOLDER}"
        if has_figures
        else r"% Needs \usepackage{booktabs}"
    ]
    for item in document:
        if isinstance(item, Table):
            blocks += floats(item)
        elif isinstance(item, Heading):
            command = ("section", "subsection")[item.level - 1] if item.numbered else "subsection*"
            blocks.append(rf"\{command}{{{prose(item.text)}}}")
        elif isinstance(item, Pointers):
            blocks.append(rf"{{\sloppy {' '.join(_sentences(item))}\par}}")
        elif isinstance(item, str):  # sloppy, since long names cannot be hyphenated
            blocks.append(rf"{{\sloppy {prose(item)}\par}}")
        else:
            blocks.append(_figure(item) if item.printed else f"% Figure: {printable(str(item.path))}")
    return "\n\n".join(blocks) + "\n"


def _sentences(pointers: Pointers) -> list[str]:
    return [f"{_references(items)} {prose(subject)}." for subject, items in pointers.shown_in.items() if items]


def _references(items: Sequence[Table | Picture]) -> str:
    word = "Table" if isinstance(items[0], Table) else "Figure"
    first, *others = (rf"\ref{{{item.label}}}" for item in items)
    if not others:
        return f"{word}~{first} shows"
    return f"{word}s~{listing([first, *others]) if len(others) < _MOST_NAMED else f'{first} to~{others[-1]}'} show"


def _figure(picture: Picture) -> str:
    assert picture.printed
    environment, size = "figure*" if picture.printed.spans_columns else "figure", f"{picture.printed.millimetres:g}mm"
    width = rf"width=\ifdim\linewidth<{size}\linewidth\else {size}\fi"
    lines = [
        rf"\begin{{{environment}}}[tp]",
        r"\centering",
        rf"\includegraphics[{width},height=0.85\textheight,keepaspectratio]{{\psobenchfolder {picture.path.name}}}",
        rf"\caption{{{prose(picture.caption)}}}",
        rf"\label{{{picture.label}}}",
        rf"\end{{{environment}}}",
    ]
    return "\n".join(lines)
