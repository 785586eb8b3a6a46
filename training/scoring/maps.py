"""The real districts: where they are kept, and how one is cut from an OpenStreetMap extract."""

import gzip
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import shapely
from shapely.geometry import mapping, shape

from training.scoring.layouts import Layout, Shape, Split, load, read
from training.shell import find_tool

Tags = dict[str, Any]

BUILDING_TAGS = ("building", "height", "building:levels", "roof:shape", "min_height")
ROAD_TAGS = ("highway", "lanes", "width", "oneway")
OPEN_LAND = {
    "leisure": {"park", "garden", "pitch", "playground", "common", "nature_reserve", "golf_course"},
    "landuse": {"grass", "meadow", "allotments", "village_green", "basin", "forest", "recreation_ground", "cemetery"},
    "natural": {"wood", "water", "scrub", "grassland", "wetland", "beach"},
}


def district_file(name: str) -> Path:
    if "SPRAWL_TESTDATA" not in os.environ:
        sys.exit("set SPRAWL_TESTDATA to the folder that holds cities/; see docs/scoring.md")
    return Path(os.environ["SPRAWL_TESTDATA"]).resolve() / "cities" / f"{name}.geojson.gz"


def city_path(name: str) -> Path:
    path = district_file(name)
    return path if path.exists() else sys.exit(f"{path}: no such map; docs/scoring.md says how to make it")


@cache
def real(name: str, split: Split) -> Layout:
    return read(city_path(name), split=split)


def features(path: Path) -> Iterator[tuple[Tags, Shape]]:
    """Yield the features of a GeoJSON file, or of any file that osmium reads."""
    if path.name.lower().removesuffix(".gz").endswith("json"):
        city = load(path)
    else:
        osmium = find_tool("osmium", "install the package osmium-tool")
        with tempfile.TemporaryDirectory() as folder:
            out = Path(folder) / "map.geojson"
            command = [osmium, "export", "--geometry-types=linestring,polygon", "-o", str(out), str(path)]
            if subprocess.run(command, check=False).returncode:
                sys.exit(1)  # osmium has said why
            city = load(out)
    return ((f["properties"] or {}, shape(f["geometry"])) for f in city["features"] if f["geometry"])


def is_hidden(tags: Tags) -> bool:
    """Report whether a thing is below the ground or indoors."""
    below = str(tags.get("layer", "")).startswith("-") or tags.get("location") == "underground"
    return below or tags.get("tunnel", "no") != "no" or tags.get("indoor", "no") != "no"


def select(tags: Tags, geometry: Shape, window: Shape) -> Iterator[tuple[Tags, Shape]]:
    """Yield what a district keeps of a feature: a building whole, and roads, parks and water cut to the window."""
    if is_hidden(tags) or not geometry.is_valid or not geometry.intersects(window):
        return
    dimensions, keys = shapely.get_dimensions(geometry), tuple(k for k in OPEN_LAND if tags.get(k) in OPEN_LAND[k])
    if dimensions == 2 and tags.get("building", "no") != "no":
        keys = BUILDING_TAGS
    elif dimensions == 1:
        is_road = tags.get("highway") not in (None, "proposed", "construction") and tags.get("area") != "yes"
        keys = ROAD_TAGS if is_road else ()
    if keys:
        parts = shapely.get_parts(geometry if keys == BUILDING_TAGS else geometry.intersection(window))
        kept = {key: tags[key] for key in keys if key in tags}
        yield from ((kept, part) for part in parts if shapely.get_dimensions(part) == dimensions)


def cut(extract: Path, area: Sequence[float], out: Path, buildings: Path | None = None) -> None:
    """Write a district. The buildings of a second file, with PLATEAU's measuredHeight, replace the extract's."""
    found = list(features(extract))
    if buildings:
        found = [(tags, geometry) for tags, geometry in found if "building" not in tags]
        for tags, geometry in features(buildings):
            height = {"height": str(tags["measuredHeight"])} if "measuredHeight" in tags else {}
            found.append(({"building": "yes", **height, **tags}, geometry))
    window = shapely.box(*area)
    kept = {(part.normalize().wkb, "building" in t): (t, part) for pair in found for t, part in select(*pair, window)}
    if not kept:
        raise ValueError(f"{extract}: nothing lies in the area, which is WEST,SOUTH,EAST,NORTH in degrees")
    written = [{"type": "Feature", "properties": tags, "geometry": mapping(part)} for tags, part in kept.values()]
    out.parent.mkdir(parents=True, exist_ok=True)
    city = {"type": "FeatureCollection", "bbox": list(area), "features": written}
    out.write_bytes(gzip.compress(json.dumps(city).encode()))
