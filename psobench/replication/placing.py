"""Where each group of runs stands in a table or a figure."""

import itertools
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple, Protocol, TypeVar

from psobench.errors import InputError
from psobench.names import choose
from psobench.replication.fields import ALL, Fields, as_list, comparable, fits, same
from psobench.replication.group import RunGroup
from psobench.replication.paper import DisplayItem


class PlacedGroup(NamedTuple):
    fields: Fields  # those of the display item
    group: RunGroup


class HasFields(Protocol):
    @property
    def fields(self) -> Fields: ...


Placed = TypeVar("Placed", bound=HasFields)


def placed_groups(display: DisplayItem, groups: list[RunGroup]) -> list[PlacedGroup]:
    placed: dict[tuple[str, ...], PlacedGroup] = {}
    for own_fields, group in (view for whole in groups for view in _views(display, whole)):
        known = group.fields | own_fields
        fields = {field: known.get(field, ALL) for field in display.fields}
        earlier = placed.setdefault(tuple(fields.values()), PlacedGroup(fields, group)).group
        if not earlier.has_trials_of(group) or earlier.metric != group.metric:
            differing = [field for field, value in group.fields.items() if earlier.fields.get(field) != value]
            raise InputError(
                f"{display.name}: two settings share a cell; put one of {differing or ['metric']} in its layout"
            )
    if display.control and placed:
        choose(display.control, {fields["algorithm"] for fields, _ in placed.values()}, f"control of {display.name}:")
    return list(placed.values())


def _views(display: DisplayItem, group: RunGroup) -> Iterator[tuple[Fields, RunGroup]]:
    """Yield the group in each of its sets, under each metric and at each checkpoint."""
    sets = [name for name, problems in display.sets.items() if fits(group.fields, {"problem": problems})]
    checkpoints = [count for count in display.checkpoints if count <= group.setting.budget]
    for name, metric, count in itertools.product(
        sets if display.sets else [ALL], display.metrics or [""], checkpoints if display.checkpoints else [None]
    ):
        yield {"set": name, "metric": metric or ALL, "checkpoint": str(count or ALL)}, group.view(metric, count)


def split(items: Iterable[Placed], varying: list[str]) -> Iterator[tuple[Fields, list[Placed]]]:
    """Group the items that differ in these fields alone, and yield each group under its common fields."""
    parts: dict[Any, list[Placed]] = {}
    for item in items:
        common = item.fields | dict.fromkeys(varying, ALL)
        parts.setdefault(tuple(common.items()), []).append(item)
    return ((dict(common), part) for common, part in parts.items())


def with_control(display: DisplayItem, placed: list[PlacedGroup]) -> Iterator[tuple[Fields, RunGroup, RunGroup]]:
    """Yield each baseline's fields and runs, and the control's runs under the same conditions."""
    for _, part in split(placed, ["algorithm"]):
        for control in (group for fields, group in part if same(fields["algorithm"], display.control)):
            yield from ((fields, group, control) for fields, group in part if group is not control)


class FieldOrder:
    """The order of each field's values: that of the YAML, or else that in which they first appear. Totals come last."""

    def __init__(self, display: DisplayItem, everything: list[Fields]) -> None:
        self._places: dict[str, dict[Any, int]] = {}
        listed = {"statistic": display.statistics, "metric": display.metrics, "set": list(display.sets)}
        for field in (*display.fields, "statistic"):
            source = "algorithm" if field == "versus" else field
            stated = listed.get(field) or as_list(display.only.get(source, []))
            met = [fields.get(name) for name in (source, field) for fields in everything]
            values = dict.fromkeys(map(comparable, (*stated, *met)))
            self._places[field] = {value: place for place, value in enumerate(values)}

    def key(self, names: list[str], values: Iterable[str]) -> list[tuple[bool, int]]:
        return [
            (value == ALL, self._places[name][comparable(value)]) for name, value in zip(names, values, strict=True)
        ]


def in_order(display: DisplayItem, groups: list[RunGroup]) -> list[PlacedGroup]:
    """Return the groups that have trials, ordered by block and algorithm."""
    placed = [entry for entry in placed_groups(display, groups) if len(entry.group.trials)]
    order, names = FieldOrder(display, [entry.fields for entry in placed]), [*display.blocks, "algorithm"]
    return sorted(placed, key=lambda entry: order.key(names, (entry.fields[name] for name in names)))
