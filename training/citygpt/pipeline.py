"""What training from nothing and fine-tuning share: both stages, from examples to ONNX files."""

import shutil
from pathlib import Path

import torch

from training.citygpt.data import STAGES, read_shape
from training.citygpt.export import export, load_weights
from training.citygpt.model import Stage
from training.citygpt.train import train
from training.go import REPOSITORY
from training.loop import Schedule, best_device

SHIPPED = REPOSITORY / "assets" / "models" / "citygpt"


def train_stages(examples: Path, schedule: Schedule, out: Path, base: Path | None = None) -> None:
    """Checkpoints lie with the examples, and go when those are made anew."""
    models = []
    for stage, name in enumerate(STAGES):
        torch.manual_seed(schedule.seed)
        model = Stage(read_shape(examples, stage))
        if base:
            load_weights(model, stage, base)
        train(model.to(best_device()), stage, examples, schedule, examples / f"{name}-{schedule.steps}.pt")
        models.append(model)
    out.mkdir(parents=True, exist_ok=True)
    for stage, model in enumerate(models):
        export(model, stage, out)
    shutil.copyfile(examples / "manifest.json", out / "manifest.json")
