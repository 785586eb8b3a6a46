"""Measures of the buildings in a GLB file, taken from its triangles alone."""

import json
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from training.scoring.layouts import Array, Shape

SLICE = 1.5  # m above the ground, where footprints are measured
COMPONENTS = {5121: "u1", 5123: "<u2", 5125: "<u4", 5126: "<f4"}


def placement(node: dict[str, Any]) -> Array:
    if "matrix" in node:
        return np.array(node["matrix"], float).reshape(4, 4).T
    x, y, z, w = node.get("rotation", [0, 0, 0, 1])
    cross = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    matrix = np.eye(4)
    matrix[:3, :3] = (np.eye(3) + 2 * w * cross + 2 * cross @ cross) * node.get("scale", [1, 1, 1])
    matrix[:3, 3] = node.get("translation", [0, 0, 0])
    return matrix


class Scene:
    def __init__(self, path: Path) -> None:
        data = path.read_bytes()
        size = struct.unpack_from("<I", data, 12)[0]
        self.document, self.buffer = json.loads(data[20 : 20 + size]), data[28 + size :]

    def buildings(self) -> list[Array]:
        """Return the triangles of each building_* node and its children, in the world's coordinates."""
        roots = self.document["scenes"][self.document.get("scene", 0)].get("nodes", [])
        return [triangles for root in roots for triangles in self._buildings(root, np.eye(4))]

    def _buildings(self, index: int, parent: Array) -> Iterator[Array]:
        node = self.document["nodes"][index]
        if node.get("name", "").startswith("building_"):
            yield np.concatenate([np.zeros((0, 3, 3)), *self._triangles(index, parent)])
            return
        for child in node.get("children", []):
            yield from self._buildings(child, parent @ placement(node))

    def _triangles(self, index: int, parent: Array) -> Iterator[Array]:
        node = self.document["nodes"][index]
        world = parent @ placement(node)
        for part in self.document["meshes"][node["mesh"]]["primitives"] if "mesh" in node else []:
            points = self._values(part["attributes"]["POSITION"], 3).astype(float) @ world[:3, :3].T + world[:3, 3]
            yield (points[self._values(part["indices"], 1)[:, 0]] if "indices" in part else points).reshape(-1, 3, 3)
        for child in node.get("children", []):
            yield from self._triangles(child, world)

    def _values(self, index: int, width: int) -> NDArray[Any]:
        accessor = self.document["accessors"][index]
        view = self.document["bufferViews"][accessor["bufferView"]]
        kind = np.dtype(COMPONENTS[accessor["componentType"]])
        offset = view.get("byteOffset", 0) + accessor.get("byteOffset", 0)
        strides = (view.get("byteStride", kind.itemsize * width), kind.itemsize)
        return np.ndarray((accessor["count"], width), kind, self.buffer, offset, strides)


def enclosed(triangles: Array) -> Shape:
    """Return the ground within one building's walls: the faces of its slice that have some of it over them."""
    above = triangles[:, :, 1] - SLICE
    is_cut = (above.min(1) < 0) & (above.max(1) >= 0)
    lines = []
    for corners, h in zip(triangles[is_cut], above[is_cut], strict=True):
        sides = [(i, j) for i, j in ((0, 1), (1, 2), (2, 0)) if (h[i] < 0) != (h[j] < 0)]
        ends = [corners[i] + (corners[j] - corners[i]) * h[i] / (h[i] - h[j]) for i, j in sides]
        lines.append(shapely.LineString([end[[0, 2]] for end in ends]))
    if not lines:
        return shapely.Polygon()
    walls = shapely.union_all(shapely.buffer(lines, 0.005, cap_style="square"))
    inside = shapely.union_all([shapely.Polygon(ring) for p in shapely.get_parts(walls) for ring in p.interiors])
    over = shapely.polygons(triangles[above.min(1) > 0][:, :, [0, 2]])
    cover = shapely.union_all(over[shapely.area(over) > 1e-6], grid_size=0.001)
    faces = shapely.get_parts(inside.difference(walls))
    return shapely.union_all([face for face in faces if face.intersection(cover).area > face.area / 2])


def measure(path: Path) -> dict[str, float | None]:
    buildings = Scene(path).buildings()
    heights = np.concatenate([np.zeros(0), *(triangles[:, :, 1].ravel() for triangles in buildings)])
    return {
        "buildings": len(buildings),
        "top": round(float(heights.max()), 2) if heights.size else None,
        "bottom": round(float(heights.min()), 2) if heights.size else None,
        "footprint": round(shapely.union_all([enclosed(triangles) for triangles in buildings]).area, 1),
    }
