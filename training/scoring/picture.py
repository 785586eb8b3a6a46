"""Pictures of layouts."""

from pathlib import Path

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image

from training.scoring.layouts import Array, Layout, Shape

SPAN = 450


def typical_square(layout: Layout) -> Shape:
    """Return the square whose coverage and building size are most like the whole layout's."""
    centres: Array = np.array([(b.centroid.x, b.centroid.y) for b in layout.buildings])
    areas = np.array([b.area for b in layout.buildings])
    coverage, size = areas.sum() / layout.window.area, np.average(np.log(areas), weights=areas)

    def unlikeness(middle: tuple[float, float]) -> float:
        inside = areas[np.abs(centres - middle).max(1) < SPAN / 2]
        if not inside.size:
            return np.inf
        sparser = np.log(inside.sum() / SPAN**2 / coverage)
        return float(2 * abs(sparser) + abs(np.average(np.log(inside), weights=inside) - size))

    west, south, east, north = layout.window.buffer(-SPAN / 2).bounds
    x, y = min(((x, y) for x in np.linspace(west, east, 12) for y in np.linspace(south, north, 12)), key=unlikeness)
    return shapely.box(x - SPAN / 2, y - SPAN / 2, x + SPAN / 2, y + SPAN / 2)


def draw(axes: Axes, layout: Layout, view: Shape) -> None:
    for line, _ in layout.streets:
        axes.plot(*line.xy, color="#e0a850", linewidth=1.5, zorder=0)
    for building in filter(view.intersects, layout.buildings):
        for ring, color in [(building.exterior, "#7d8fae"), *((hole, "white") for hole in building.interiors)]:
            axes.fill(*ring.xy, facecolor=color, edgecolor="#222222", linewidth=0.3)
    axes.set(xlim=view.bounds[::2], ylim=view.bounds[1::2], aspect=1)


def save_whole(layout: Layout, path: Path) -> None:
    figure = Figure(figsize=(12, 12))
    draw(figure.add_subplot(), layout, layout.window)
    figure.savefig(path, bbox_inches="tight")


def save(panels: list[tuple[str, Layout]], path: Path) -> None:
    rows = (len(panels) + 3) // 4
    figure = Figure(figsize=(16, 4.2 * rows), layout="constrained")
    for index, (title, layout) in enumerate(panels):
        axes = figure.add_subplot(rows, 4, index + 1, xticks=[], yticks=[])
        axes.set_title(title, fontsize=10)
        draw(axes, layout, typical_square(layout))
    figure.supxlabel("Real maps: © OpenStreetMap contributors (ODbL); Project PLATEAU, MLIT Japan (CC BY 4.0)", size=9)
    figure.savefig(path, dpi=100)
    Image.open(path).convert("RGB").quantize(32).save(path, optimize=True)
