"""A layout's buildings in a few numbers. docs/scoring.md defines them."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely
from shapely.ops import nearest_points

from training.scoring.layouts import Array, Layout, Shape

MOST_CORNERS = 20
TOUCHING = 0.2  # m
DEEPEST_SETBACK = 30  # m
FARTHEST_NEIGHBOUR = 50  # m
SLIVER = 0.05  # m2 of overlap that is no fault


def edges(line: Shape) -> tuple[Array, Array]:
    """Return the heading in degrees and the length of each edge."""
    step = np.diff(np.array(line.coords), axis=0)
    return np.degrees(np.arctan2(step[:, 1], step[:, 0])), np.hypot(step[:, 0], step[:, 1])


def turns(footprint: Shape) -> Array:
    """Return the angle in degrees at each corner that turns by 5 or more."""
    heading, _ = edges(footprint.simplify(0.1).exterior)
    turn: Array = np.abs((heading - np.roll(heading, 1) + 180) % 360 - 180)
    return turn[turn >= 5]


def frontage(buildings: list[Shape], streets: list[tuple[Shape, float]]) -> Array:
    """Return (x, y, setback, direction to the street, degrees off it) for each building that faces a street."""
    segments = [shapely.LineString(pair) for line, _ in streets for pair in pairwise(line.coords)]
    building_tree, segment_tree = shapely.STRtree(buildings), shapely.STRtree(segments)
    rows = []
    for i, footprint in enumerate(buildings):
        candidates = [segments[k] for k in segment_tree.query(footprint.envelope.buffer(DEEPEST_SETBACK))]
        if not candidates:
            continue
        centre = footprint.centroid
        street = min(candidates, key=centre.distance)
        foot, setback = nearest_points(street, centre)[0], street.distance(footprint)
        sight = shapely.LineString([centre, foot])
        if setback > DEEPEST_SETBACK or any(building_tree.query(sight, "intersects") != i):
            continue
        heading, length = edges(footprint.exterior)
        axis = np.degrees(np.angle((length**2 * np.exp(4j * np.radians(heading))).sum())) / 4
        off = abs((axis - edges(street)[0][0] + 45) % 90 - 45)
        rows.append((centre.x, centre.y, setback, math.atan2(foot.y - centre.y, foot.x - centre.x), off))
    return np.array(rows).reshape(-1, 5)


def setback_steps(front: Array) -> Iterator[float]:
    """Yield how far each building's setback is from that of the nearest one that faces the same way."""
    for i, (x, y, setback, direction, _) in enumerate(front):
        gap = np.hypot(front[:, 0] - x, front[:, 1] - y)
        gap[(np.cos(front[:, 3] - direction) < 0.9) | (np.arange(len(front)) == i)] = np.inf
        if gap.min() < FARTHEST_NEIGHBOUR:
            yield abs(setback - front[gap.argmin(), 2])


def contacts(buildings: list[Shape]) -> tuple[int, int]:
    """Count the buildings that touch another, and the pairs that overlap."""
    tree, touching, overlaps = shapely.STRtree(buildings), 0, 0
    for i, footprint in enumerate(buildings):
        near = tree.query(footprint.envelope.buffer(1.5 * TOUCHING))
        others = [k for k in near if k != i and footprint.distance(buildings[k]) < TOUCHING]
        touching += bool(others)
        overlaps += sum(k > i and footprint.intersection(buildings[k]).area > SLIVER for k in others)
    return touching, overlaps


def count_on_road(buildings: list[Shape], streets: list[tuple[Shape, float]]) -> int:
    tree = shapely.STRtree(buildings)
    paved = [line.buffer(width / 2, cap_style="flat", join_style="bevel") for line, width in streets if width]
    return len({k for road in paved for k in tree.query(road) if buildings[k].intersection(road).area > SLIVER})


def describe(layout: Layout) -> dict[str, float]:
    valid = [b for b in layout.buildings if b.is_valid]
    if not valid:
        return {"buildings": 0}
    touching, overlaps = contacts(valid)
    areas = np.sort([b.area for b in valid])
    corners = [turns(b) for b in valid]
    front = frontage(valid, layout.streets)
    figures = {
        "buildings": len(valid),
        "coverage": areas.sum() / layout.window.area,
        "area_median": np.median(areas),
        "area_weighted": areas[np.searchsorted(areas.cumsum(), areas.sum() / 2)],
        "corners": np.mean([min(len(t), MOST_CORNERS) for t in corners]),
        "right_angles": np.mean(np.abs(np.concatenate(corners) - 90) < 5),
        "touching": touching / len(valid),
        "aligned": np.mean(front[:, 4] < 3) if len(front) else 0,
        "setback_step": np.median(list(setback_steps(front)) or [0]),
        "invalid": len(layout.buildings) - len(valid),
        "overlaps": overlaps,
        "on_road": count_on_road(valid, layout.streets),
    }
    return {name: round(float(value), 3) for name, value in figures.items()}
