import gzip
import json
import os

import pytest
import shapely
from shapely import LineString, box

from training.scoring import footprints, maps, picture, streets, tolerances
from training.scoring.generator import Generator
from training.scoring.layouts import EAST, WEST, Layout, read


def write_map(path, features, **members):
    listed = [{"properties": tags, "geometry": shapely.geometry.mapping(geometry)} for tags, geometry in features]
    path.write_text(json.dumps({"features": listed, **members}))
    return path


def grid(step):
    lines = [LineString([(at, -50), (at, 1050)]) for at in range(step // 2, 1000, step)]
    lines += [LineString([(-50, at), (1050, at)]) for at in range(step // 2, 1000, step)]
    return Layout([], [(line, 0) for line in lines], box(0, 0, 1000, 1000))


def test_a_row_of_houses():
    houses = [box(10, 15, 20, 25), box(20, 15, 30, 25), box(40, 17, 60, 37)]
    layout = Layout(houses, [(LineString([(0, 10), (100, 10)]), 6)], box(0, 0, 100, 100))
    assert footprints.describe(layout) == {
        **{"buildings": 3, "coverage": 0.06, "area_median": 100, "area_weighted": 400, "corners": 4},
        **{"right_angles": 1, "touching": 0.667, "aligned": 1, "setback_step": 0},
        **{"invalid": 0, "overlaps": 0, "on_road": 0},
    }


def test_faults_are_counted():
    bow_tie = shapely.Polygon([(50, 50), (60, 60), (60, 50), (50, 60)])
    buildings = [bow_tie, box(10, 12, 20, 25), box(19, 15, 30, 25)]
    figures = footprints.describe(Layout(buildings, [(LineString([(0, 10), (100, 10)]), 6)], box(0, 0, 100, 100)))
    assert [figures[name] for name in ("buildings", "invalid", "overlaps", "on_road")] == [2, 1, 1, 1]


def test_a_perfect_grid_of_streets():
    assert streets.describe(grid(100)) == {
        **{"density": 20, "junctions": pytest.approx(100 / 0.94**2, abs=0.001), "dead_ends": 0, "four_way": 1},
        **{"order": 1, "circuity": 0, "block_median": 1, "block_spread": 1},
    }


def test_a_coarser_grid_misses_in_size_alone():
    fine, coarse = streets.describe(grid(100)), streets.describe(grid(200))
    assert tolerances.street_misses(fine, fine) == []
    assert tolerances.street_misses(coarse, fine) == ["density", "junctions", "block_median"]


def test_too_few_streets_are_refused():
    with pytest.raises(ValueError, match="no block"):
        streets.describe(Layout([], [], box(0, 0, 100, 100)))


def test_degrees_become_metres_and_the_splits_share_out_the_buildings(tmp_path):
    houses = [({"building": "yes"}, box(x, 60, x + 0.0002, 60.0001)) for x in (0.001, 0.002, 0.009)]
    shed = ({"building": "shed"}, box(0.005, 60, 0.00502, 60.00001))
    path = write_map(tmp_path / "map.geojson", [*houses, shed], bbox=[0, 59.99, 0.01, 60.01])
    assert [b.area for b in read(path, split=EAST).buildings] == [pytest.approx(11.132 * 11.1132)]
    assert len(read(path, split=WEST).buildings) == 2
    picture.save_whole(read(path), tmp_path / "map.png")
    assert (tmp_path / "map.png").read_bytes().startswith(b"\x89PNG")


def test_a_map_without_bounds_is_refused_by_name(tmp_path):
    with pytest.raises(ValueError, match=r"map\.geojson: there is no bbox"):
        read(write_map(tmp_path / "map.geojson", []))


def test_a_district_keeps_buildings_whole_and_cuts_the_rest(tmp_path):
    house, road = box(0.9, 0.1, 1.1, 0.2), LineString([(0.5, 0.5), (2, 0.5)])
    extract = [
        *[({"building": "house", "name": "Twice"}, house)] * 2,
        ({"building": "house"}, house.exterior),
        ({"building": "yes", "location": "underground"}, box(0.1, 0.1, 0.2, 0.2)),
        ({"highway": "primary"}, road),
        ({"highway": "primary", "tunnel": "yes"}, LineString([(0, 0), (1, 1)])),
        ({"leisure": "park"}, box(0.5, 0.6, 2, 0.7)),
    ]
    source, out = write_map(tmp_path / "extract.geojson", extract), tmp_path / "cities" / "town.geojson.gz"
    maps.cut(source, [0, 0, 1, 1], out)
    assert [(tags, geometry.bounds) for tags, geometry in maps.features(out)] == [
        ({"building": "house"}, house.bounds),
        ({"highway": "primary"}, (0.5, 0.5, 1, 0.5)),
        ({"leisure": "park"}, (0.5, 0.6, 1, 0.7)),
    ]
    maps.cut(source, [0, 0, 1, 1], out, write_map(tmp_path / "survey.geojson", [({"measuredHeight": 7.2}, house)]))
    tags = [feature["properties"] for feature in json.loads(gzip.decompress(out.read_bytes()))["features"]]
    assert [t for t in tags if "building" in t] == [{"building": "yes", "height": "7.2"}]


@pytest.mark.parametrize("seed", "123" if os.environ.get("SPRAWL_LONG") else "1")
def test_the_generated_city_has_no_faults(seed):
    reach, least = (1000, 3000) if os.environ.get("SPRAWL_LONG") else (200, 120)
    layout = Generator(["--seed", seed]).run("map", f"--area=-{reach},-{reach},{reach},{reach}")
    figures = footprints.describe(layout)
    assert figures["buildings"] >= least
    assert figures["invalid"] == figures["overlaps"] == figures["on_road"] == 0
