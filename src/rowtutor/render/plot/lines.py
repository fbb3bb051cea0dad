"""Two unknowns: each equation is a line."""

from fractions import Fraction

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rowtutor.lesson.picture import Panel
from rowtutor.render.plot.look import GREY, HIGHLIGHT, POINT
from rowtutor.render.plot.scene import EDGES, Box, Scene, is_letter
from rowtutor.render.plot.window import segment

DASH = 4  # in line widths
LEFT, BELOW, SIDE = 0.19, 0.17, 0.78  # shares of the panel


class Lines(Scene):
    middle, most_ticks = LEFT + SIDE / 2, 5

    def draw(self, figure: Figure, box: Box, panel: Panel) -> None:
        left, bottom, width, height = box
        axes = figure.add_axes(
            (left + LEFT * width, bottom + BELOW * height, SIDE * width, SIDE * height)
        )
        self._frame(axes)
        for line, colours in self.flats(panel):
            along = np.array([-line.normal[1], line.normal[0]])
            if (ends := segment(line.normal * line.offset, along)) is None:
                continue
            # Rows that share a line take turns in its dashes.
            gap = DASH * (len(colours) - 1)
            for n, colour in enumerate(colours):
                dashes = (DASH * n, (DASH, gap)) if gap else "solid"
                axes.plot(*ends.T, color=colour, lw=1.7, linestyle=dashes)
        self._solutions(axes)

    def _frame(self, axes: Axes) -> None:
        axes.set(xlim=EDGES, ylim=EDGES, axisbelow=True)
        for axis, ruler in zip((axes.xaxis, axes.yaxis), self.rulers, strict=True):
            axis.set_ticks(ruler.places, ruler.numbers)
            axis.set_label_text(ruler.name)
            axis.labelpad = 1
        if is_letter(self.rulers[1]):
            axes.yaxis.label.set(rotation=0, ha="right")
        axes.tick_params(length=0, pad=2)
        axes.grid()
        x, y = self.window.point((Fraction(0), Fraction(0)))
        axes.axhline(y, color=GREY, lw=0.6, zorder=1)
        axes.axvline(x, color=GREY, lw=0.6, zorder=1)

    def _solutions(self, axes: Axes) -> None:
        if self.dimension == 0:
            axes.plot(*self.landmark, **POINT)
        elif self.dimension == 2:
            axes.set_facecolor((HIGHLIGHT, 0.5))
        elif self.directions and (ends := segment(self.landmark, *self.directions)) is not None:
            axes.plot(*ends.T, color=HIGHLIGHT, lw=7, zorder=1.5)
