"""Layouts in metres, read from real maps and from the output of `sprawl map` and `sprawl complete`."""

import gzip
import json
import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry import shape

Array: TypeAlias = NDArray[np.float64]
Shape: TypeAlias = Any  # a geometry of shapely, which has no type annotations
Split: TypeAlias = tuple[float, float]  # from and to, as shares of a map's width

WHOLE, WEST, EAST = (0.0, 1.0), (0.0, 0.75), (0.75, 1.0)  # WEST is for training and EAST for tests
STREETS = {
    *("motorway", "trunk", "primary", "secondary", "tertiary"),
    *("residential", "unclassified", "living_street", "pedestrian"),
}
SMALLEST_FOOTPRINT = 20  # m2
STREET_MARGIN = 50  # m outside the window: such a street may still have buildings facing it


@dataclass(frozen=True)
class Layout:
    buildings: list[Shape]
    streets: list[tuple[Shape, float]]  # centre lines and widths, which are 0 unless Sprawl wrote them
    window: Shape
    invalid_share: float = 0  # of the outlines that the network drew


def load(path: Path) -> dict[str, Any]:
    """Return a GeoJSON file, gzipped or not."""
    data = path.read_bytes()
    try:
        city = json.loads(gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data)
    except ValueError as error:
        raise ValueError(f"{path}: not GeoJSON: {error}") from error
    if not isinstance(city, dict) or "features" not in city:
        raise ValueError(f"{path}: not a GeoJSON FeatureCollection")
    return city


def split_area(bounds: Sequence[float], split: Split) -> list[float]:
    west, south, east, north = bounds
    return [west + split[0] * (east - west), south, west + split[1] * (east - west), north]


def read(path: Path, area: Sequence[float] | None = None, split: Split = WHOLE) -> Layout:
    """Return the part of a map within an area, by default its bbox, with the south-west corner as the origin."""
    city = load(path)
    bounds = area or city.get("bbox")
    if not bounds:
        raise ValueError(f"{path}: there is no bbox to say which area the map covers")
    west, south, east, north = split_area(bounds, split)
    degree = (111320 * math.cos(math.radians((south + north) / 2)), 111132)
    scale = (1, 1) if city.get("units") == "m" else degree
    window = shapely.box(0, 0, (east - west) * scale[0], (north - south) * scale[1])
    buildings, streets = [], []
    for feature in city["features"]:
        tags = feature["properties"]
        in_metres = shapely.transform(shape(feature["geometry"]), lambda xy: (xy - (west, south)) * scale)
        parts = shapely.get_parts(in_metres)
        if "building" in tags:
            buildings += [p for p in parts if p.area >= SMALLEST_FOOTPRINT and window.contains(p.centroid)]
        elif tags.get("highway", "").replace("_link", "") in STREETS:
            width = tags["width"] if isinstance(tags.get("width"), int | float) else 0
            streets += [(p, width) for p in parts if p.geom_type == "LineString" and window.distance(p) < STREET_MARGIN]
    return Layout(buildings, streets, window)
