"""What drawing lines and drawing planes share."""

from abc import ABC, abstractmethod
from collections import defaultdict
from typing import TypeAlias

from matplotlib.figure import Figure

from rowtutor.lesson.picture import Panel, Picture
from rowtutor.render.plot.look import COLOURS, Lettering
from rowtutor.render.plot.rulers import Ruler, ruler
from rowtutor.render.plot.window import Flat, window

Box: TypeAlias = tuple[float, float, float, float]  # left, bottom, width, height
EDGES = -1, 1


def is_letter(ruler: Ruler) -> bool:
    """Whether the axis's name is short enough to stand upright."""
    return ruler.name.startswith("$") and " " not in ruler.name


class Scene(ABC):
    """Every panel is seen through the same window, so that the solution keeps its place."""

    middle: float  # of the drawing, as a share of the panel's width
    most_ticks: int

    def __init__(self, picture: Picture) -> None:
        self.window = window(picture)
        self.rulers = [
            ruler(Lettering(picture)([name]), centre, reach, self.most_ticks)
            for name, centre, reach in zip(picture.axes, *self.window, strict=True)
        ]
        self.landmark = self.window.point(picture.landmarks[0])
        self.directions = [self.window.direction(each) for each in picture.directions or ()]
        # Of the solution set.
        self.dimension = -1 if picture.directions is None else len(picture.directions)

    @abstractmethod
    def draw(self, figure: Figure, box: Box, panel: Panel) -> None: ...

    def flats(self, panel: Panel) -> list[tuple[Flat, list[str]]]:
        """Each locus that is in view, with the colours of all the rows that share it."""
        colours = defaultdict(list)
        for locus in panel.loci:
            colours[locus.twin].append(COLOURS[locus.identity])
        flats = ((self.window.flat(panel.loci[i].row), each) for i, each in colours.items())
        return [(flat, each) for flat, each in flats if flat is not None]
