"""A few training steps on a small archive, exported and run by Go."""

import os
import subprocess

import numpy as np
import pytest
import torch
from torch.nn import functional

from training.go import REPOSITORY, go, run_go
from training.loop import Schedule
from training.tilegpt.data import Examples
from training.tilegpt.export import export
from training.tilegpt.model import TileGPT
from training.tilegpt.train import train


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    work = tmp_path_factory.mktemp("sites")
    run_go("sites", "designs", f"--work={work}", "--count=100", "--genomes=256")
    run_go("sites", "examples", "elites", f"--work={work}")
    return work / "elites"


def new_model(examples, seed=0):
    torch.manual_seed(seed)
    return TileGPT(examples.shape)


@torch.no_grad()
def loss(model, examples):
    steps, answers = examples.batch(np.arange(8))
    return functional.cross_entropy(model.eval()(steps).flatten(0, 1), answers.flatten())


def test_a_few_steps_learn_and_go_reads_the_result(folder, tmp_path):
    examples = Examples(folder)
    model = new_model(examples)
    before = loss(model, examples)
    train(model, examples, Schedule(6, 0.3, 1), tmp_path / "model.pt")
    assert loss(model, examples) < 0.8 * before
    export(model, examples, folder / "manifest.json", tmp_path / "mod/models/tilegpt")
    command = [go(), "test", "./internal/gen/site/tilegpt", "-count=1", "-v", "-run", "PyTorch"]
    environment = os.environ | {"SPRAWL_TEST_MOD": str(tmp_path / "mod")}
    done = subprocess.run(command, cwd=REPOSITORY, env=environment, capture_output=True, text=True, check=False)
    assert "--- PASS" in done.stdout, done.stdout + done.stderr


def test_a_resumed_run_equals_an_unbroken_one(folder, tmp_path, monkeypatch):
    examples, schedule = Examples(folder), Schedule(3, 0.1, 1)
    whole, resumed = new_model(examples), new_model(examples, seed=5)
    monkeypatch.setattr("training.tilegpt.train.CHECKPOINT_STEPS", 2)
    train(whole, examples, schedule, tmp_path / "whole.pt")
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr("tqdm.tqdm.write", lambda *_: 1 / 0)  # dies just after the first checkpoint
        train(new_model(examples), examples, schedule, tmp_path / "broken.pt")
    train(resumed, examples, schedule, tmp_path / "broken.pt")
    assert all(torch.equal(a, b) for a, b in zip(whole.parameters(), resumed.parameters(), strict=True))


def test_a_cell_sees_no_later_cell(folder):
    examples = Examples(folder)
    model, steps = new_model(examples).eval(), examples.batch(np.arange(1))[0]
    changed = steps.clone()
    changed[:, 100:, -1] = (changed[:, 100:, -1] + 1) % examples.shape.categories
    first, second = model(steps), model(changed)
    assert torch.equal(first[:, :100], second[:, :100])
    assert not torch.equal(first[:, 100:], second[:, 100:])
