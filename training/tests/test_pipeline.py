"""A few training steps on a made-up town, exported and run by the Go command."""

import json
import math
import random
import subprocess
import sys

import pytest
import torch

from training.citygpt.data import Examples, read_shape, write_examples
from training.citygpt.export import export, load_weights, probe
from training.citygpt.model import Stage
from training.citygpt.train import evaluate, train
from training.go import REPOSITORY, go
from training.loop import Schedule
from training.shell import quote

CPU = torch.device("cpu")


def feature(kind, coordinates, **tags):
    return {"type": "Feature", "properties": tags, "geometry": {"type": kind, "coordinates": coordinates}}


def lon_lat(x, y):
    return [10 + x / (111320 * math.cos(math.radians(50))), 50 + y / 111132]


@pytest.fixture(scope="module")
def town(tmp_path_factory):
    draw, features, steps = random.Random(1), [], range(0, 321, 80)
    for at in steps:
        features.append(feature("LineString", [lon_lat(at, y) for y in steps], highway="residential"))
        features.append(feature("LineString", [lon_lat(x, at) for x in steps], highway="residential"))
    for x in (block + 8 + 16 * i for block in steps[:-1] for i in range(4)):
        for y in (block + front for block in steps[:-1] for front in (8, 60)):
            width = draw.uniform(9, 12)
            ring = [(x, y), (x + width, y), (x + width, y + 12), (x, y + 12), (x, y)]
            features.append(feature("Polygon", [[lon_lat(*p) for p in ring]], building="house", height="7 m"))
    path = tmp_path_factory.mktemp("maps") / "Toytown.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


@pytest.fixture(scope="module")
def examples(town, tmp_path_factory):
    folder = tmp_path_factory.mktemp("examples")
    write_examples([town], folder, ["-buildings", "300"])
    return folder


def new_stage(examples, stage, seed=0):
    torch.manual_seed(seed)
    return Stage(read_shape(examples, stage))


def run(*command):
    done = subprocess.run([str(word) for word in command], cwd=REPOSITORY, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_training_lowers_the_loss(examples, tmp_path):
    model, data = new_stage(examples, 1), Examples(examples, "train", 1, CPU)
    before = evaluate(model, data, scenes=64)
    train(model, 1, examples, Schedule(steps=6, rate=0.1, seed=1), tmp_path / "outline.pt")
    after = evaluate(model, data, scenes=64)
    assert after["turn"] < 0.8 * before["turn"]
    assert after["length"] < before["length"]


def test_a_resumed_run_equals_an_unbroken_one(examples, tmp_path, monkeypatch):
    monkeypatch.setattr("training.citygpt.train.CHECKPOINT_STEPS", 2)
    schedule, whole, resumed = Schedule(3, 0.1, 1), new_stage(examples, 0), new_stage(examples, 0, seed=5)
    monkeypatch.setattr("training.citygpt.train.evaluate", lambda *_: {})
    train(whole, 0, examples, schedule, tmp_path / "whole.pt")
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr("training.citygpt.train.evaluate", lambda *_: 1 / 0)  # dies just after the first checkpoint
        train(new_stage(examples, 0), 0, examples, schedule, tmp_path / "broken.pt")
    train(resumed, 0, examples, schedule, tmp_path / "broken.pt")
    assert all(torch.equal(a, b) for a, b in zip(whole.parameters(), resumed.parameters(), strict=True))


def test_exported_weights_load_back(examples, tmp_path):
    model, other = new_stage(examples, 0), new_stage(examples, 0, seed=5)
    export(model, 0, tmp_path)
    load_weights(other, 0, tmp_path)
    scenes = probe(3, model.shape.scene)
    assert torch.equal(model.encoder(scenes), other.encoder(scenes))


def test_fine_tuning_makes_a_mod_that_go_loads(town, tmp_path):
    mod = tmp_path / "my mod"
    said = run(sys.executable, "-m", "training.citygpt.finetune", town, mod, "--steps", 2, "--work", tmp_path / "work")
    assert f"--mods {quote(str(mod))} --district toytown" in said
    city = run(go(), "run", "./cmd/sprawl", "map", "--mods", mod, "--district", "toytown", "--area", "0,0,200,200")
    buildings = [f["properties"] for f in json.loads(city)["features"] if "building" in f["properties"]]
    assert len(buildings) > 10
    assert {(b["district"], b["source"]) for b in buildings} == {("toytown", "citygpt")}
