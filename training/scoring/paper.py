"""The CityGPT paper's own measures, and a check that layouts are not copies."""

import numpy as np
import shapely
from scipy.optimize import linear_sum_assignment
from scipy.signal import fftconvolve
from scipy.stats import wasserstein_distance

from training.scoring.footprints import MOST_CORNERS, turns
from training.scoring.layouts import Array, Layout

BLOCK = 500  # metres: the paper's square
PIXEL = 2
PATCH = 75  # pixels: about a street block


def squares(layout: Layout, stride: float) -> list[Array]:
    """Return the (x, y, area) of the buildings in each square, scaled to a unit square."""
    rows = np.array([(b.centroid.x, b.centroid.y, b.area) for b in layout.buildings]).reshape(-1, 3)
    _, _, width, height = layout.window.bounds
    found = []
    for x in np.arange(0, width - BLOCK, stride):
        for y in np.arange(0, height - BLOCK, stride):
            local = (rows - (x, y, 0)) / (BLOCK, BLOCK, BLOCK**2)
            found.append(local[((local[:, :2] >= 0) & (local[:, :2] < 1)).all(1)])
    return found


def distances(generated: Layout, real: Layout) -> dict[str, float]:
    """Return the Wasserstein distances of edge count, area and coverage."""

    def samples(layout: Layout) -> dict[str, list[float]]:
        return {
            "edges": [min(len(turns(b)), MOST_CORNERS) for b in layout.buildings],
            "area": [b.area for b in layout.buildings],
            "coverage": [square[:, 2].sum() for square in squares(layout, 50)],
        }

    ours, theirs = samples(generated), samples(real)
    return {name: float(wasserstein_distance(ours[name], theirs[name])) for name in ours}


def similarity(a: Array, b: Array) -> float:
    """Appendix C of the paper, with the difference in size taken without its sign."""
    size_a, size_b = np.sqrt(a[:, 2, None]), np.sqrt(b[None, :, 2])
    apart = np.linalg.norm(a[:, None, :2] - b[None, :, :2], axis=2)
    weights = np.minimum(size_a, size_b) * 2 ** (-apart - 20 * np.abs(size_a - size_b))
    return float(weights[linear_sum_assignment(weights, maximize=True)].mean()) if weights.size else 0


def city_sim(layout: Layout, reference: Layout) -> float:
    """Return the mean, over a layout's squares, of the similarity to the reference's most similar square."""
    others = squares(reference, 400)
    return float(np.mean([max(similarity(square, other) for other in others) for square in squares(layout, 200)]))


def raster(layout: Layout) -> Array:
    _, _, width, height = layout.window.bounds
    x, y = np.meshgrid(np.arange(0, width, PIXEL), np.arange(0, height, PIXEL))
    built = np.zeros(x.size)
    built[shapely.STRtree(layout.buildings).query(shapely.points(x.ravel(), y.ravel()), predicate="intersects")[0]] = 1
    return built.reshape(x.shape)


def nearest_overlaps(layout: Layout, training: Layout) -> list[float]:
    """Return each built-up patch's best intersection over union with the training area, shifted or mirrored."""
    ours, theirs = raster(layout), raster(training)
    maps = [(m, fftconvolve(m, np.ones((PATCH, PATCH)), "valid")) for m in (theirs, theirs[:, ::-1])]
    overlaps = []
    for row in range(0, ours.shape[0] - PATCH, PATCH):
        for column in range(0, ours.shape[1] - PATCH, PATCH):
            patch = ours[row : row + PATCH, column : column + PATCH]
            if patch.mean() > 0.1:
                shared = [(fftconvolve(m, patch[::-1, ::-1], "valid"), built) for m, built in maps]
                overlaps.append(max(float((both / (built + patch.sum() - both)).max()) for both, built in shared))
    return overlaps
