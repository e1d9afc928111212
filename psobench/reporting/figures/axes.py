"""Scales and ticks."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import EngFormatter, FuncFormatter, LogLocator, MaxNLocator, NullLocator

_WIDE_RATIO = 30


class _TwoOrMore(LogLocator):
    """A locator that gives at least two ticks on a logarithmic axis that spans less than a decade."""

    def __init__(self, most: int) -> None:
        super().__init__()
        self._most = most
        self._choices = [
            LogLocator(numticks=most),
            LogLocator(numticks=most + 1),
            LogLocator(subs=(1, 3), numticks=12),
            MaxNLocator(max(2, most - 2)),
        ]

    def tick_values(self, vmin: float, vmax: float) -> Any:
        for choice in self._choices:
            ticks = [tick for tick in choice.tick_values(vmin, vmax) if vmin <= tick <= vmax]
            suits = vmax > 3 * vmin or not isinstance(choice, LogLocator)
            if suits and 1 < len(ticks) <= self._most:
                return np.array(ticks)
        return np.array([vmin, vmax])


def _short(value: float, _: Any = None) -> str:
    return re.sub(r"e\+?(-?)0?", r"e\1", f"{value:.6g}")


def _short_power(value: float, _: Any = None) -> str:
    return _short(value) if 0.01 <= value < 1000 else re.sub(r"\.?0*e\+?(-?)0?", r"e\1", f"{value:.5e}")


def value_axes(panels: Sequence[Axes], axis: str, values: Sequence[Any]) -> None:
    """Make an axis logarithmic in all panels if all values are positive and some panel spans about a decade, and
    otherwise linear.
    """
    arrays = [np.asarray(own, float) for own in values]
    finite = [array[np.isfinite(array)] for array in arrays]
    spans = [(own.min(), own.max()) for own in finite if len(own)]
    is_logarithmic = all(low > 0 for low, _ in spans) and any(high > _WIDE_RATIO * low for low, high in spans)
    for panel in (panel for panel, own in zip(panels, finite, strict=True) if len(own)):
        if is_logarithmic:
            logarithmic_axis(panel, axis)
        else:
            getattr(panel, f"{axis}axis").set_major_locator(MaxNLocator(3 if axis == "x" else 5))
            getattr(panel, f"{axis}axis").set_major_formatter(FuncFormatter(_short))


def value_axis(panel: Axes, axis: str, values: Any) -> None:
    value_axes([panel], axis, [values])


def logarithmic_axis(panel: Axes, axis: str) -> None:
    getattr(panel, f"set_{axis}scale")("log")
    ticks = getattr(panel, f"{axis}axis")
    ticks.set_major_locator(_TwoOrMore(3 if axis == "x" else 6))
    ticks.set_major_formatter(FuncFormatter(_short_power))
    ticks.set_minor_locator(NullLocator())


def count_axis(panel: Axes) -> None:
    is_small = panel.get_position().width * panel.figure.get_figwidth() < 1.8  # type: ignore[union-attr]
    panel.xaxis.set_major_locator(MaxNLocator(2 if is_small else 4, integer=True))
    panel.xaxis.set_major_formatter(EngFormatter(sep=""))


def say_empty(panel: Axes, why: str) -> None:
    panel.text(0.5, 0.5, why, transform=panel.transAxes, ha="center", color="#666666")
    panel.tick_params(labelbottom=False, bottom=False, left=False)
    panel.set_yticks([])
