import json
import shutil

import pytest

from training.go import build_go
from training.scoring import mapcases

# The cases that the reader handles. docs/models.md lists the others among its limits.
HANDLED = [
    "control",
    "control-geojson",
    "height-comma",
    "height-feet",
    "high-latitude",
    "josm-delete",
    "missing-nodes",
    "overpass-repeat",
    "pbf-plain-nodes",
    "qgis-z",
    "split-multipolygon",
    "tunnel",
    "underground",
]


@pytest.fixture(scope="module")
def sprawl(tmp_path_factory):
    return build_go("cmd/sprawl", tmp_path_factory.mktemp("bin"))


@pytest.mark.parametrize("name", HANDLED)
def test_a_map_comes_out_as_it_is_tagged(sprawl, name):
    outcome = mapcases.run(sprawl, mapcases.FOLDER / name)
    assert outcome.passed, outcome


@pytest.mark.parametrize("checks", [{"top": 13}, {"bottom": 1}, {"buildings": 3}, {"footprint": 320}, {"refused": ""}])
def test_a_wrong_result_fails(sprawl, tmp_path, checks):
    shutil.copy(mapcases.FOLDER / "control" / "map.osm", tmp_path)
    (tmp_path / "expected.json").write_text(json.dumps({"input": "map.osm", "checks": checks}))
    assert not mapcases.run(sprawl, tmp_path).passed


@pytest.mark.parametrize(("word", "passes"), [("EMPTY", True), ("nothing", False)])
def test_a_refusal_must_give_its_cause_outside_the_path(sprawl, tmp_path, word, passes):
    (tmp_path / "nothing.osm").touch()
    (tmp_path / "expected.json").write_text(json.dumps({"input": "nothing.osm", "checks": {"refused": word}}))
    assert mapcases.run(sprawl, tmp_path).passed == passes
