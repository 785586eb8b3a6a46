"""A layout's street network in a few numbers. docs/scoring.md defines them."""

import math
from collections import Counter

import numpy as np
import shapely
from numpy.typing import NDArray

from training.scoring.layouts import Layout, Shape

ONE_JUNCTION = 15  # m: nearer ends count as one, so that a dual carriageway does not pass for many crossings
LONGEST_LINK = 60  # m: a longer street that comes back to its junction is a loop, and gives it two arms
BORDER = 30  # m: streets that the window cuts are no dead ends
SMALLEST_BLOCK = 500  # m2


def arm_counts(lines: Shape, inner: Shape) -> NDArray[np.int64]:
    """Return how many streets meet at each junction and dead end within an area."""
    ends = np.concatenate([shapely.get_point(lines, 0), shapely.get_point(lines, -1)])
    label = list(range(len(ends)))

    def root(i: int) -> int:
        while label[i] != i:
            label[i] = label[label[i]]
            i = label[i]
        return i

    for a, b in shapely.STRtree(ends).query(ends, "dwithin", ONE_JUNCTION).T:
        label[root(a)] = root(b)
    arms = Counter[int]()
    for i, line in enumerate(lines):
        start, end = root(i), root(i + len(lines))
        if start != end or line.length > LONGEST_LINK:
            arms.update([start, end])
    return np.array([count for node, count in arms.items() if count != 2 and inner.contains(ends[node])])


def order(lines: Shape) -> float:
    """Return 0 for streets in every direction and 1 for one perfect grid (Boeing 2019, 36 bins)."""
    east, north = np.concatenate([np.diff(shapely.get_coordinates(line), axis=0) for line in lines]).T
    bins = ((np.degrees(np.arctan2(east, north)) + 5) % 180 // 10).astype(int)
    share = np.bincount(bins, np.hypot(east, north), 18)
    share = share[share > 0] / share.sum() / 2
    entropy = -2 * (share * np.log(share)).sum()
    return float(1 - ((entropy - math.log(4)) / (math.log(36) - math.log(4))) ** 2)


def describe(layout: Layout) -> dict[str, float]:
    window, inner = layout.window, layout.window.buffer(-BORDER)
    network = shapely.line_merge(shapely.union_all([line for line, _ in layout.streets], grid_size=0.01))
    lines = shapely.get_parts(network)
    inside = lines[shapely.within(lines, window) & ~shapely.is_closed(lines)]
    blocks = shapely.get_parts(shapely.polygonize(lines))
    areas = shapely.area(blocks[shapely.within(shapely.centroid(blocks), window)])
    if not inside.size or not any(areas >= SMALLEST_BLOCK):
        raise ValueError("the streets enclose no block: score a larger area")
    low, middle, high = np.percentile(areas[areas >= SMALLEST_BLOCK], [10, 50, 90])
    arms = arm_counts(lines, inner)
    straight = shapely.distance(shapely.get_point(inside, 0), shapely.get_point(inside, -1)).sum()
    figures = {
        "density": network.intersection(window).length / window.area * 1e3,
        "junctions": (arms >= 3).sum() / inner.area * 1e6,
        "dead_ends": (arms == 1).mean(),
        "four_way": (arms >= 4).sum() / (arms >= 3).sum(),
        "order": order(inside),
        "circuity": shapely.length(inside).sum() / straight - 1,
        "block_median": middle / 1e4,
        "block_spread": high / low,
    }
    return {name: round(float(value), 3) for name, value in figures.items()}
