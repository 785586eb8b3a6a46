"""Real and generated layouts side by side."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from training.scoring.layouts import Layout

SPAN = 450


def draw(axes: Axes, title: str, layout: Layout) -> None:
    """Draw the square round the middle building."""
    centres = np.array([(b.centroid.x, b.centroid.y) for b in layout.buildings])
    x, y = centres[np.linalg.norm(centres - np.median(centres, axis=0), axis=1).argmin()]
    for line, _ in layout.streets:
        axes.plot(*line.xy, color="#e0a850", linewidth=1.5, zorder=0)
    for building, centre in zip(layout.buildings, centres, strict=True):
        if np.abs(centre - (x, y)).max() < SPAN:
            for ring, color in [(building.exterior, "#7d8fae"), *((hole, "white") for hole in building.interiors)]:
                axes.fill(*ring.xy, facecolor=color, edgecolor="#222222", linewidth=0.3)
    axes.set(xlim=(x - SPAN / 2, x + SPAN / 2), ylim=(y - SPAN / 2, y + SPAN / 2), aspect=1, xticks=[], yticks=[])
    axes.set_title(title, fontsize=10)


def save(panels: list[tuple[str, Layout]], path: Path) -> None:
    rows = (len(panels) + 3) // 4
    figure = Figure(figsize=(16, 4.2 * rows), layout="constrained")
    for index, (title, layout) in enumerate(panels):
        draw(figure.add_subplot(rows, 4, index + 1), title, layout)
    figure.supxlabel("Real maps: © OpenStreetMap contributors (ODbL); Project PLATEAU, MLIT Japan (CC BY 4.0)", size=9)
    figure.savefig(path, dpi=100)
