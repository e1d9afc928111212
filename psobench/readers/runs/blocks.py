"""Which cells of a table are compared: those of one measure, and of its mean rather than its best run."""

from dataclasses import dataclass, replace

import pandas as pd

from psobench.errors import InputError
from psobench.measures import measure_called
from psobench.names import listing, normal_name
from psobench.readers.layout import vocabulary
from psobench.readers.layout.fields import Field, combined
from psobench.readers.layout.find import Layout
from psobench.readers.layout.row_labels import Rows, is_export
from psobench.readers.layout.vocabulary import CellStatistic, ColumnRole, Quantity, quantity_in, squashed, word

_MOST_KINDS = 200
_USUAL = (CellStatistic.PLAIN, CellStatistic.MEAN)
_OF_A_SUMMARY = (
    *_USUAL,
    CellStatistic.MEDIAN,
    CellStatistic.BEST,
    CellStatistic.MIN,
    CellStatistic.MAX,
    CellStatistic.WORST,
)
_OF_A_RUN = (CellStatistic.PLAIN, CellStatistic.BEST, CellStatistic.MEAN, *_OF_A_SUMMARY[2:])
_BESIDE_A_MEAN = (
    CellStatistic.DEVIATION,
    CellStatistic.MEDIAN,
    CellStatistic.BEST,
    CellStatistic.WORST,
    CellStatistic.MIN,
    CellStatistic.MAX,
)
_LIKELY = vocabulary.OBJECTIVES | {"", "y", "score", "accuracy"}


@dataclass(frozen=True)
class Block:
    """The cells of one column, in the rows of one kind."""

    field: Field
    kind: str  # what such rows say that they hold, such as `IGD` or `Std`
    quantity: Quantity
    heading: str


@dataclass
class ChosenBlocks:
    kinds: pd.Series  # of each row
    values: list[Block]
    beside: list[Block]  # their deviations, medians, best and worst runs
    others: list[Block]

    @property
    def measure(self) -> str:
        return self.values[0].quantity.measure


def choose_cells(layout: Layout, rows: Rows, metric: str | None) -> ChosenBlocks:
    if not len(rows.labels):
        raise InputError(f"{layout.columns.sheet.name} holds no results below its header")
    kinds = _kinds(layout, rows.labels)
    blocks = _blocks(layout, list(kinds.unique()))
    if (
        is_export(layout)
        and ColumnRole.VALUE not in layout.roles.given
        and (whole := _of_export(kinds, blocks, metric))
    ):
        return whole
    blocks = _with_adopted_statistics(blocks)
    has_runs = layout.across == "run" or bool(rows.labels.columns.isin(["run", "seed"]).any())
    order: tuple[CellStatistic, ...] = _OF_A_RUN if has_runs else _OF_A_SUMMARY
    if metric and (named := _headed(blocks, metric)):
        measure, order = named[0].quantity.measure, (named[0].quantity.statistic,)
        blocks.sort(key=lambda block: block not in named)
    else:
        measure = _measure(layout, blocks, metric)
    own = [block for block in blocks if block.quantity.measure == measure]
    values = _values(layout, own, order)
    beside: dict[object, Block] = {}
    if values[0].quantity.statistic in _USUAL:
        for block in (block for block in own if block.quantity.statistic in _BESIDE_A_MEAN):
            _add(layout, beside, block, block.quantity.statistic)
    used = {*values, *beside.values()}
    return ChosenBlocks(kinds, values, list(beside.values()), [block for block in blocks if block not in used])


def is_called(measure: str, metric: str) -> bool:
    """Return whether `metric=` names this measure, directly or by an alias."""
    wanted = quantity_in(metric)
    if wanted.measure and wanted.statistic is CellStatistic.PLAIN and squashed(measure) == squashed(wanted.measure):
        return True
    known = measure_called(metric) or measure_called(squashed(wanted.measure))
    return known is not None and heading_of(measure) == known.heading


def heading_of(measure: str) -> str | None:
    """Return the heading of the declared measure that a word means, or else the word itself."""
    if squashed(measure) in vocabulary.UNNAMED:
        return None
    if squashed(measure) in vocabulary.ERRORS:
        return "error"
    if squashed(measure) in vocabulary.OBJECTIVES:
        return "best value"
    spellings = (measure, measure.replace(" ", "_"), squashed(measure), {"ep": "epsilon"}.get(measure, ""))
    return next((known.heading for spelling in spellings if (known := measure_called(spelling))), measure)


def _kinds(layout: Layout, labels: pd.DataFrame) -> pd.Series:
    kinds = pd.Series("", index=labels.index, dtype=object)
    for role in ("indicator", "statistic"):
        if role in labels:
            kinds = (kinds + " " + labels[role]).str.strip()
    if kinds.nunique() > _MOST_KINDS:
        raise InputError(f"{layout.columns.sheet.name} has more than {_MOST_KINDS} indicators, which is the limit")
    return kinds


def _blocks(layout: Layout, kinds: list[str]) -> list[Block]:
    blocks = []
    for kind in kinds:
        for field in layout.fields:
            title = layout.columns.name(field.column) if layout.across is None else field.quantity.measure.upper()
            of_row = Quantity() if is_export(layout) else quantity_in(kind)
            heading = kind if kind and not field.quantity.measure and not is_export(layout) else title
            blocks.append(Block(field, kind, combined(of_row, field.quantity), heading))
    return blocks


def _of_export(kinds: pd.Series, blocks: list[Block], metric: str | None) -> ChosenBlocks | None:
    """Choose the cells of an export.

    Each row has its own measure there, which the column `value` holds unless another is asked for.
    """
    wanted = set(kinds)
    if metric and word(metric) != "value":
        known = measure_called(metric)
        wanted = {kind for kind in wanted if kind == (known.heading if known else metric)}
        if len(wanted) < kinds.nunique() and any(word(block.heading) == word(metric) for block in blocks):
            return None
        wanted = wanted or set(kinds) & {""}
    if not wanted:
        raise InputError(f"the export has no {metric}; its values are {listing(kinds.unique())}")
    values, beside = ([b for b in blocks if b.kind in wanted and word(b.heading) == n] for n in ("value", "deviation"))
    values = [replace(block, quantity=Quantity(measure=block.kind)) for block in values]
    used = {(block.field, block.kind) for block in (*values, *beside)}
    return ChosenBlocks(kinds, values, beside, [block for block in blocks if (block.field, block.kind) not in used])


def _with_adopted_statistics(blocks: list[Block]) -> list[Block]:
    """Give a statistic without a measure that of its neighbours, so that `Std` beside `Mean_Fitness` is the
    fitness's.
    """
    nameless = {block.quantity.statistic for block in blocks if not block.quantity.measure}
    hosts = (
        (CellStatistic.MEAN, CellStatistic.PLAIN) if nameless == {CellStatistic.DEVIATION} else (CellStatistic.MEAN,)
    )
    measures = [b.quantity.measure if b.quantity.statistic in hosts else "" for b in blocks]
    if any(squashed(measure) not in vocabulary.EFFORTS for measure in filter(None, measures)):
        measures = [measure if squashed(measure) not in vocabulary.EFFORTS else "" for measure in measures]
    if nameless.intersection(_USUAL) or not (host := next(filter(None, measures), "")):
        return blocks
    if squashed(host) in vocabulary.EFFORTS and nameless != {CellStatistic.DEVIATION}:
        return blocks
    adopted = []
    for block, measure in zip(blocks, measures, strict=True):
        host = measure or host
        adopted.append(replace(block, quantity=Quantity(block.quantity.statistic, block.quantity.measure or host)))
    return adopted


def _headed(blocks: list[Block], metric: str) -> list[Block]:
    """Return the blocks that `metric` names outright. For a study, `best` means the raw value and not the best run."""
    named = [block for block in blocks if normal_name(block.heading) == normal_name(metric)]
    has_mean = any(block.quantity.statistic is CellStatistic.MEAN for block in blocks)
    if metric == "best" and has_mean:
        return [block for block in named if block.heading == metric and not block.kind]
    wanted = quantity_in(metric)
    if wanted.statistic is not CellStatistic.PLAIN and not named:
        return [block for block in blocks if block.quantity == wanted]
    is_only_a_measure = wanted.statistic is CellStatistic.PLAIN and wanted.measure
    return [] if is_only_a_measure else named


def _measure(layout: Layout, blocks: list[Block], metric: str | None) -> str:
    sheet = layout.columns.sheet
    groups: dict[str, list[Block]] = {}
    for block in blocks:
        if block.quantity.statistic in _OF_A_SUMMARY:
            groups.setdefault(block.quantity.measure, []).append(block)
    if not groups:
        found = listing(dict.fromkeys(block.heading or layout.columns.name(block.field.column) for block in blocks))
        raise InputError(f"{sheet.name} holds {found}, but no values or means; metric= or columns= can choose one")
    if metric and (called := [measure for measure in groups if is_called(measure, metric)]):
        groups = {measure: groups[measure] for measure in called}
    in_rows = len({group[0].kind for group in groups.values()}) > 1 and "" not in groups
    ranks = {measure: 0 if in_rows else _rank(measure, group) for measure, group in groups.items()}
    likely = [measure for measure in groups if ranks[measure] == min(ranks.values())]
    if len(likely) > 1:
        headings = listing((_heading(groups[measure]) for measure in likely), "or")
        lack = (
            f"has no {metric}: its"
            if metric and not called and word(metric) != "indicatorvalue"
            else "has several measures: its"
        )
        raise InputError(f"{sheet.name} {lack} values could be {headings}. Choose one with metric=")
    return likely[0]


def _heading(group: list[Block]) -> str:
    usual = next((block for block in group if block.quantity.statistic in _USUAL), group[0])
    return usual.heading or usual.quantity.statistic.value


def _rank(measure: str, group: list[Block]) -> int:
    """Rank a measure by how likely it is to be the result, where lower is likelier."""
    name = squashed(measure)
    if any(word(block.heading) == "value" for block in group):
        return 0
    if name in vocabulary.ERRORS:
        return 1
    if name in _LIKELY:
        return 2 if any(block.quantity.statistic in _USUAL for block in group) else 3
    if vocabulary.EFFORTS.intersection([name, *measure.split()]):
        return 6
    return 4 if name in vocabulary.MEASURES or heading_of(measure) != measure else 5


def _values(layout: Layout, own: list[Block], order: tuple[CellStatistic, ...]) -> list[Block]:
    """Return the blocks of the first statistic in `order` that the table has. A plain `Kite` goes with `Lark mean`."""
    present = {block.quantity.statistic for block in own}
    first = next(statistic for statistic in order if statistic in present)
    wanted = [first, *(other for other in _USUAL if first in _USUAL and other is not first and layout.across)]
    found: dict[object, Block] = {}
    for statistic in wanted:
        taken = {(block.field.name, block.field.dim) for block in found.values()}
        for block in sorted(own, key=lambda block: word(block.heading) != "value"):
            if block.quantity.statistic is statistic and (block.field.name, block.field.dim) not in taken:
                _add(layout, found, block, None)
    names = {block.field.name for block in found.values()}
    for block in own:
        if block.quantity.statistic is CellStatistic.DEVIATION and block.field.name not in names:
            place = layout.columns.sheet.place(layout.columns.header.row, block.field.column)
            raise InputError(
                f"{place}: {block.field.name} has a standard deviation but no mean. Add the mean, or leave the "
                f"column out with columns={{ignore:...}}"
            )
    return sorted(found.values(), key=lambda block: block.field.column)


def _add(layout: Layout, found: dict[object, Block], block: Block, statistic: CellStatistic | None) -> None:
    first = found.setdefault((block.field.name, block.field.dim, block.kind, statistic), block)
    is_preferred = first.heading != block.heading and (statistic or word(first.heading) == "value")
    if first is not block and not is_preferred:
        columns = layout.columns
        letters = columns.sheet.letters(block.field.column)
        raise InputError(
            f"{columns.sheet.place(columns.header.row, block.field.column)}: there is another column for "
            f"{block.field.name or columns.name(first.field.column)}. columns={{ignore:{letters}}} leaves this one out"
        )
