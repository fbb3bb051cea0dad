"""Three unknowns: each equation is a plane.

matplotlib paints one whole polygon over another, which is wrong for planes that cross. So the
planes are cut along each other, and the pieces are painted from the back.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure
from mpl_toolkits.mplot3d.art3d import Poly3DCollection  # type: ignore[import-untyped]

from rowtutor.lesson.picture import Panel, Picture
from rowtutor.render.plot.look import GREY, HIGHLIGHT, POINT, SOLUTION
from rowtutor.render.plot.scene import EDGES, Box, Scene, is_letter
from rowtutor.render.plot.window import TINY, Array, Flat, behind, polygon, segment

# Degrees. No view is along an axis, where the axes' numbers would pile up.
ELEVATIONS = range(14, 39, 4)
AZIMUTHS = [a for a in range(-180, 180, 5) if 20 <= a % 90 <= 70]
USUAL_VIEW = 22, -60
# The sine of the angle at which a plane is seen: plenty for one alone, and little enough for
# parallel planes to show the gap between them.
OPEN, GLANCING = 0.4, 0.16
OPACITY = 0.8
STRIPE = 0.2


class Piece(NamedTuple):
    corners: Array
    plane: Flat
    colours: Sequence[str]


class Planes(Scene):
    middle, most_ticks = 0.5, 4

    def __init__(self, picture: Picture) -> None:
        super().__init__(picture)
        normals = [[plane.normal for plane, _ in self.flats(panel)] for panel in picture.panels]
        self.view = max(product(ELEVATIONS, AZIMUTHS), key=lambda v: self._clarity(v, normals))

    def draw(self, figure: Figure, box: Box, panel: Panel) -> None:
        axes: Any = figure.add_axes(box, projection="3d", proj_type="ortho", computed_zorder=False)
        self._frame(axes)
        pieces = [Piece(polygon(plane), plane, colours) for plane, colours in self.flats(panel)]
        for piece in from_the_back(pieces, towards_eye(*self.view)):
            self._paint(axes, piece)
        self._solutions(axes, pieces)

    def _clarity(self, view: tuple[int, int], normals: Sequence[Sequence[Array]]) -> float:
        eye = towards_eye(*view)
        sines = [[abs(float(normal @ eye)) for normal in panel] for panel in normals]
        score = sum(min(sine / OPEN, 1) ** 0.5 for panel in sines for sine in panel)
        score += 3 * min((min(sine / OPEN, 1) for sine in sines[0]), default=0)
        if self.dimension < 0:
            first = normals[0]
            parallel = [a for a, b in combinations(first, 2) if abs(a @ b) > 1 - TINY]
            for normal in parallel[:1]:
                score -= 60 * abs(abs(float(normal @ eye)) - GLANCING)
            if not parallel and first and np.linalg.matrix_rank(first, 1e-6) == 2:
                # The planes are the walls of a tube, and we look down it.
                score += 60 * min(abs(float(np.linalg.svd(first)[2][-1] @ eye)), 0.96)
        elif self.dimension == 1:
            # Nearly along the line, the planes fan out from it like the pages of a book.
            score -= 15 * abs(abs(float(self.directions[0] @ eye)) - 0.85)
        return score + 0.5 * float(eye @ towards_eye(*USUAL_VIEW))

    def _frame(self, axes: Any) -> None:
        axes.view_init(*self.view)
        axes.set_box_aspect((1, 1, 1), zoom=0.84)
        axes.patch.set_visible(False)
        axes.set(xlim=EDGES, ylim=EDGES, zlim=EDGES)
        for axis, ruler in zip((axes.xaxis, axes.yaxis, axes.zaxis), self.rulers, strict=True):
            axis.set_ticks(ruler.places, ruler.numbers)
            axis.set_pane_color((HIGHLIGHT, 0.5) if self.dimension == 3 else "#fafafb")
            axis.set_rotate_label(not is_letter(ruler))
            axis.set_label_text(ruler.name, rotation=0)
            axis.labelpad = -7
        axes.tick_params(pad=-3, labelsize=6.5, colors=GREY)

    def _paint(self, axes: Any, piece: Piece) -> None:
        """Rows that share a plane take turns in its stripes."""
        for colour, stripe in _stripes(piece):
            face = Poly3DCollection([stripe], zorder=len(axes.get_children()))
            face.set(facecolor=(colour, OPACITY), linewidth=0)
            axes.add_collection(face, autolim=False)
        ring = _ring(piece)
        axes.plot(*ring.T, color=piece.colours[0], lw=0.6, zorder=len(axes.get_children()))

    def _solutions(self, axes: Any, pieces: Sequence[Piece]) -> None:
        on_top = len(axes.get_children()) + 1
        outline = None
        if self.dimension == 0:
            axes.plot(*self.landmark, **POINT, zorder=on_top)
        elif self.dimension == 1:
            outline = segment(self.landmark, *self.directions)
        elif self.dimension == 2:
            outline = _ring(pieces[0])
        if outline is not None:
            for colour, width in (HIGHLIGHT, 4), (SOLUTION, 1.5):
                axes.plot(*outline.T, color=colour, lw=width, zorder=on_top)


def towards_eye(elevation: float, azimuth: float) -> Array:
    up, around = np.radians([elevation, azimuth])
    return np.array([np.cos(up) * np.cos(around), np.cos(up) * np.sin(around), np.sin(up)])


def from_the_back(pieces: Sequence[Piece], eye: Array) -> Iterator[Piece]:
    """The first piece hides only what is behind its plane, and is hidden only by the rest."""
    if not pieces:
        return
    first, *others = pieces
    facing = 1 if first.plane.normal @ eye > 0 else -1
    for side in facing, -facing:
        knife = Flat(side * first.plane.normal, side * first.plane.offset)
        cut = (other._replace(corners=behind(other.corners, knife)) for other in others)
        yield from from_the_back([piece for piece in cut if len(piece.corners) > 2], eye)
        if side == facing:
            yield first


def _ring(piece: Piece) -> Array:
    return np.vstack([piece.corners, piece.corners[:1]])


def _stripes(piece: Piece) -> Iterator[tuple[str, Array]]:
    if len(piece.colours) == 1:
        yield piece.colours[0], piece.corners
        return
    across = np.linalg.svd([piece.plane.normal])[2][1]
    for n, edge in enumerate(np.arange(-2, 2, STRIPE)):
        stripe = behind(behind(piece.corners, Flat(across, edge + STRIPE)), Flat(-across, -edge))
        if len(stripe) > 2:
            yield piece.colours[n % len(piece.colours)], stripe
