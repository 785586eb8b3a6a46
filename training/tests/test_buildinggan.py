import json
import subprocess

import numpy as np
import pytest
import torch

from training.buildinggan.__main__ import main
from training.buildinggan.data import open_designs
from training.buildinggan.model import Generator, neighbour_sum
from training.buildinggan.score import frechet
from training.buildinggan.tool import build_tool
from training.buildinggan.train import label_loss, warm_up
from training.loop import Schedule


@pytest.fixture(scope="module")
def work(tmp_path_factory):
    return tmp_path_factory.mktemp("buildinggan")


@pytest.fixture(scope="module")
def designs(work):
    with open_designs(build_tool(work), 50, torch.device("cpu")) as opened:
        yield opened


def test_the_quick_gradient_of_the_neighbour_sum_is_the_true_one(designs):
    neighbours = designs.batch(1, 60, 2)[0].neighbours.reshape(-1, 6).long()
    values, weights = torch.randn(len(neighbours), 3, requires_grad=True), torch.randn(len(neighbours), 3)
    sums = neighbour_sum(values, neighbours), values[neighbours].sum(1)
    quick, true = (torch.autograd.grad((total * weights).sum(), values)[0] for total in sums)
    assert torch.allclose(quick, true, atol=1e-5)


def test_the_warm_up_learns_a_batch(designs, tmp_path, monkeypatch):
    torch.manual_seed(1)
    generator, (graphs, labels) = Generator(), designs.batch(1, 100, 2)
    monkeypatch.setattr(designs, "batch", lambda *_: (graphs, labels))
    before = label_loss(generator(graphs), graphs, labels)
    warm_up(generator, designs, Schedule(20, 0.03, 1), tmp_path / "warm-up.pt")
    assert label_loss(generator(graphs), graphs, labels) < 0.9 * before


def test_both_phases_train_and_go_designs_with_the_result(work, monkeypatch):
    monkeypatch.setattr("training.buildinggan.train.BATCH_VOXELS", 256)
    folder = work / "mod" / "models" / "buildinggan"
    main(["--out", str(folder), "--work", str(work), "--designs", "50", "--warm-up", "2", "--adversarial", "2"])
    assert len({path.read_bytes() for path in work.glob("*/models/buildinggan/generator.onnx")}) == 3
    scores = json.loads(subprocess.check_output([build_tool(work), "score", "-designs", "2", work / "mod"]))
    assert [design["Connectivity"] for design in scores["Repaired"]] == [1, 1]
    assert all(design["Connectivity"] < 0.6 for design in scores["Raw"])  # so these are not the shipped weights


def test_the_frechet_distance_of_a_shift_is_its_square():
    data = np.random.default_rng(1).normal(size=(500, 3))
    assert frechet(data, data + np.array([2 * data[:, 0].std(), 0, 0])) == pytest.approx(4, abs=1e-4)
