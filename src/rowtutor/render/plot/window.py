"""The part of the plane or of space that is shown, and what each locus looks like within it.

Inside the window every coordinate runs from -1 to 1, so floats suffice however large the numbers.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import product
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from rowtutor.algebra.errors import InputError
from rowtutor.lesson.picture import Picture, Vector

Array: TypeAlias = NDArray[np.float64]

TINY = 1e-9
USUAL_REACH = 4
UNEQUAL_AXES = 12  # a ratio between the columns' sizes from which each axis has its own scale
FARTHEST_SIGHT = 6  # in units of the gap between the landmarks
# Beyond these, the numbers along the axes could not be worked out or told apart.
LARGEST, FINEST = 10**100, 10**12


class Flat(NamedTuple):
    """The points p of the window with normal · p = offset."""

    normal: Array  # of length 1
    offset: float


class Window(NamedTuple):
    centre: Vector
    reach: Vector  # from the centre to the edge, along each axis

    def point(self, point: Vector) -> Array:
        triples = zip(point, self.centre, self.reach, strict=True)
        return _floats([(x - c) / r for x, c, r in triples])

    def direction(self, direction: Vector) -> Array:
        return _unit([x / r for x, r in zip(direction, self.reach, strict=True)])

    def flat(self, row: Vector) -> Flat | None:
        """None if the row's locus does not cross the window."""
        normal = [a * r for a, r in zip(row, self.reach, strict=False)]
        offset = row[-1] - sum(a * c for a, c in zip(row, self.centre, strict=False))
        if abs(offset) >= sum(map(abs, normal)) * Fraction(99, 100):
            return None
        unit, largest = _unit(normal), max(map(abs, normal))
        return Flat(unit, float(offset / largest) * float(max(abs(unit))))


def window(picture: Picture) -> Window:
    units = _units([locus.row[:-1] for locus in picture.panels[0].loci])

    def scaled(points: Iterable[Vector]) -> list[Vector]:
        return [tuple(x / unit for x, unit in zip(p, units, strict=True)) for p in points]

    marks = scaled(picture.landmarks)
    centre, gap = _bounds(marks)
    if gap:
        sights = [*scaled(picture.sights), (Fraction(0),) * len(units)]
        near = [p for p in sights if _bounds([p, centre])[1] * 2 <= FARTHEST_SIGHT * gap]
        centre, extent = _bounds(marks + near)
        # Two parallel planes need length to look parallel, and a triangle needs size.
        reach = max(extent * Fraction(3, 2), gap * (5 if len(marks) == 2 else 2))
    else:
        far = max(map(abs, centre)) or Fraction(1)
        reach = max(far * Fraction(3, 2), USUAL_REACH * min(far, Fraction(1)))
    found = Window(
        tuple(c * unit for c, unit in zip(centre, units, strict=True)),
        tuple(reach * unit for unit in units),
    )
    axes = zip(found.centre, found.reach, strict=True)
    if not all(1 / LARGEST < r < LARGEST and abs(c) < FINEST * r for c, r in axes):
        raise InputError("No picture was drawn: its numbers are too large or too small to show.")
    return found


def segment(point: Array, direction: Array) -> Array | None:
    """The two ends of a line, where it leaves the window."""
    along = abs(direction) > TINY
    if any(abs(point[~along]) > 1):
        return None
    crossings = (np.array([[-1], [1]]) - point[along]) / direction[along]
    first, last = crossings.min(axis=0).max(), crossings.max(axis=0).min()
    return point + np.outer([first, last], direction) if first < last else None


def polygon(plane: Flat) -> Array:
    """The corners of a plane, where it leaves the window."""
    _, u, v = np.linalg.svd([plane.normal])[2]
    corners: Array = plane.normal * plane.offset + 4 * np.array([u, v, -u, -v])
    for axis, sign in product(np.eye(3), (1, -1)):
        corners = behind(corners, Flat(sign * axis, 1))
    return corners


def behind(corners: Array, knife: Flat) -> Array:
    """What is left of a convex polygon when the side to which the normal points is cut off."""
    heights = corners @ knife.normal - knife.offset
    kept = []
    for n, (corner, height) in enumerate(zip(corners, heights, strict=True)):
        before, earlier = corners[n - 1], heights[n - 1]
        if min(height, earlier) < -TINY and max(height, earlier) > TINY:
            kept.append(before + (corner - before) * earlier / (earlier - height))
        if height <= TINY:
            kept.append(corner)
    return np.array(kept).reshape(-1, 3)


def _floats(vector: Sequence[Fraction]) -> Array:
    return np.array(vector, np.float64)


def _unit(vector: Sequence[Fraction]) -> Array:
    largest = max(map(abs, vector))
    floats = _floats([x / largest for x in vector])
    return floats / float(np.linalg.norm(floats))


def _bounds(points: Sequence[Vector]) -> tuple[Vector, Fraction]:
    """The centre and half the side of the least cube that holds the points."""
    spans = [(min(axis), max(axis)) for axis in zip(*points, strict=True)]
    return tuple((low + high) / 2 for low, high in spans), max(b - a for a, b in spans) / 2


def _units(normals: Sequence[Vector]) -> list[Fraction]:
    """Equal, unless one unknown's coefficients dwarf another's, as in x + 1000y = 1500."""
    rows = [[abs(a) / max(map(abs, row)) for a in row] for row in normals if any(row)]
    sizes = [max((row[j] for row in rows), default=0) or 1 for j in range(len(normals[0]))]
    return [1 / Fraction(size if size * UNEQUAL_AXES < 1 else 1) for size in sizes]
