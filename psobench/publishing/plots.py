"""One figure, at the width at which it is printed."""

from pathlib import Path
from typing import NamedTuple

from matplotlib.figure import Figure

from psobench.documents.widths import COLUMN, PAGE
from psobench.errors import InputError
from psobench.names import choose, listing, normal_name
from psobench.publishing.request import Request
from psobench.reporting.figures import canvas
from psobench.reporting.figures.gallery import PLOT_KINDS, Gallery
from psobench.reporting.report import centre_warning

_SUFFIXES = (".pdf", ".png", ".svg")
_ALIASES = {"boxes": "box", "boxplot": "box", "fronts": "front", "critical_difference": "cd", "ranks": "cd"}
_TALLEST = 9.0  # inches: about a page
_MOST_PANELS_IN_A_COLUMN = 4


class Plot(NamedTuple):
    figure: Figure
    caption: str
    notes: list[str]


def plot(request: Request, kind: str) -> Plot:
    kind = choose(_ALIASES.get(normal_name(kind), kind), PLOT_KINDS, "kind of figure")
    if request.options.get("param") and kind != "sensitivity":
        raise InputError("param= goes with kind=sensitivity")
    results, (analysis, *others) = request.analyse(as_printed=True)
    comparison = analysis.comparison
    if others:
        titles = listing((f"'{found.title}'" for found in results.comparisons), most=4)
        raise InputError(f"a figure shows one comparison, and here are {titles}; choose with dim=, suite= or budget=")
    has_many_panels = kind not in ("ecdf", "cd") and len(comparison.problems) > _MOST_PANELS_IN_A_COLUMN
    gallery = Gallery(analysis, results.study, is_paged=False, parameter=request.options.get("param"))
    with canvas.drawing(request.width or (PAGE if has_many_panels else COLUMN)):
        drawing, *more = PLOT_KINDS[kind](gallery)
        if more:
            raise InputError("several parameters or algorithms were swept; choose with param= or algos=")
        figure = drawing.draw()
    notes = [*analysis.notes, *filter(None, [centre_warning(comparison)])]
    if figure.get_figheight() > _TALLEST:
        notes.append(
            "The figure is taller than a page. problems= chooses fewer panels, and width=page sets more in a row."
        )
    return Plot(figure, f"{comparison.title}. {drawing.caption}", notes)


def check_suffix(path: Path) -> None:
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(f"a figure's name ends in {listing(_SUFFIXES, 'or')}, which {path} does not")
