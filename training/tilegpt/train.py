"""The training loop: seeded, and resumable from its checkpoint."""

from pathlib import Path

import torch
from torch.nn import functional

from training.loop import Run, Schedule, bfloat16_if_fast, optimizers, step_all
from training.tilegpt.data import Examples
from training.tilegpt.model import TileGPT

BATCH = 16
CHECKPOINT_STEPS = 500


def train(model: TileGPT, examples: Examples, schedule: Schedule, checkpoint: Path) -> None:
    device = model.words.weight.device
    steppers = optimizers(model, 0.03)
    run = Run(checkpoint, schedule, [model, *steppers], CHECKPOINT_STEPS)
    for step, random in run.steps():
        steps, answers = examples.draw(random, BATCH)
        with bfloat16_if_fast(device):
            logits = model.train()(steps.to(device))
        loss = functional.cross_entropy(logits.float().flatten(0, 1), answers.to(device).flatten())
        model.zero_grad()
        torch.autograd.backward(loss)
        step_all(steppers, schedule.rate_at(step))
        run.note(loss=loss)
