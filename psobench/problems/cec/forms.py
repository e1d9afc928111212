"""The forms that a function of a suite takes: a base function, a hybrid of several, or a composition of either."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from psobench.core.objective import Formula
from psobench.native.structs import Vector
from psobench.problems.cec.bases import LUNACEK, RIPPLES, SCHAFFER7, Base, funnel_signs, funnels
from psobench.problems.cec.blend import blended
from psobench.problems.cec.data import Frame, Need
from psobench.problems.cec.linear import stretched, summed
from psobench.problems.transforms import rotated

# A step of the way from the shifted point to a base function. It wraps the rest of the way.
Step = Callable[[Formula, Frame], Formula]


class Form(Protocol):
    @property
    def need(self) -> Need: ...

    def formula(self, frames: Sequence[Frame]) -> Formula:
        """Return the function without its bias."""

    def optimum_x(self, frames: Sequence[Frame]) -> Vector: ...


class OnOneFrame:
    need = Need(frames=1, shuffled=False)

    def optimum_x(self, frames: Sequence[Frame]) -> Vector:
        return frames[0].shift


@dataclass(frozen=True)
class Rotated(OnOneFrame):
    base: Base

    def formula(self, frames: Sequence[Frame]) -> Formula:
        [frame] = frames
        return summed([self.base.piece(frame.matrix)], frame.shift)

    def optimum_x(self, frames: Sequence[Frame]) -> Vector:
        [frame], base = frames, self.base
        if not base.lowest_at:
            return frame.shift
        return frame.shift + np.linalg.solve(base.scale * frame.matrix, np.full(len(frame.shift), base.lowest_at))


class Stepwise(OnOneFrame):
    """A base function of the shifted and scaled point after these steps. Without any, it is not rotated."""

    def __init__(self, base: Base, *steps: Step) -> None:
        self.base, self.steps = base, steps

    def formula(self, frames: Sequence[Frame]) -> Formula:
        [frame], base = frames, self.base
        return stretched(self._after_shift(frame), frame.shift, base.scale, base.offset)

    def _after_shift(self, frame: Frame) -> Formula:
        formula = self.base.formula(len(frame.shift))
        for step in reversed(self.steps):
            formula = step(formula, frame)
        return formula


class Lunacek(Stepwise):
    """The steps apply to its ripples only, not to its two funnels."""

    def __init__(self, *steps: Step) -> None:
        super().__init__(RIPPLES, *steps)

    def formula(self, frames: Sequence[Frame]) -> Formula:
        [frame] = frames
        inner = funnels(len(frame.shift), self._after_shift(frame))
        return stretched(inner, frame.shift, LUNACEK.scale * funnel_signs(frame.shift))


def rotation(inner: Formula, frame: Frame) -> Formula:
    return rotated(inner, frame.matrix.T)


class Hybrid(OnOneFrame):
    """The rotated coordinates are shuffled and cut into a piece for each base function, by shares in tenths."""

    need = Need(frames=1, shuffled=True)

    def __init__(self, *parts: tuple[Base, int]) -> None:
        self.parts = parts

    def sizes(self, dim: int) -> list[int]:
        sizes = [math.ceil(share * dim / 10) for _, share in self.parts[:-1]]
        return [*sizes, dim - sum(sizes)]

    def formula(self, frames: Sequence[Frame]) -> Formula:
        [frame] = frames
        shuffled, start, pieces = frame.matrix[frame.shuffle], 0, []
        for (base, _), size in zip(self.parts, self.sizes(len(shuffled)), strict=True):
            # The program hands Schaffer's F7 the first coordinates in place of its own.
            rows = shuffled[:size] if base is SCHAFFER7 else shuffled[start : start + size]
            pieces.append(base.piece(rows * funnel_signs(frame.shift[:size, None]) if base is LUNACEK else rows))
            start += size
        return summed(pieces, frame.shift)


class Composition:
    """A blend of components, each with its factor (lambda), its width (sigma) and its height above the optimum."""

    def __init__(
        self, *components: tuple[Form | Base, float], widths: Sequence[float], heights: Sequence[float] = ()
    ) -> None:
        self.forms = [Rotated(form) if isinstance(form, Base) else form for form, _ in components]
        self.factors, self.widths = [factor for _, factor in components], widths
        self.heights = heights or [100.0 * k for k in range(len(components))]
        self.need = Need(len(components), any(form.need.shuffled for form in self.forms))

    def formula(self, frames: Sequence[Frame]) -> Formula:
        parts = [form.formula([frame]) for form, frame in zip(self.forms, frames, strict=True)]
        return blended(parts, np.array([frame.shift for frame in frames]), self.factors, self.widths, self.heights)

    def optimum_x(self, frames: Sequence[Frame]) -> Vector:
        return frames[0].shift
