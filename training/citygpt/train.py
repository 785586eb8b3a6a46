"""The training loop: seeded, and resumable from its checkpoint."""

from pathlib import Path

import numpy as np
import torch

from training.citygpt.data import Examples
from training.citygpt.model import Stage
from training.loop import Run, Schedule, bfloat16_if_fast, optimizers, seed_torch, step_all

BATCH = 256
CHECKPOINT_STEPS = 500


def train(model: Stage, stage: int, examples: Path, schedule: Schedule, checkpoint: Path) -> None:
    device = model.kind_of_token.device
    training, validation = (Examples(examples, split, stage, device) for split in ("train", "valid"))
    steppers = optimizers(model, 0.2)
    run = Run(checkpoint, schedule, [model, *steppers], CHECKPOINT_STEPS)

    def report() -> str:
        return f"\n  training {evaluate(model, training)}\n  validation {evaluate(model, validation)}"

    for step, random in run.steps(stage, report=report):
        seed_torch(random)
        batch = training.batch(random.integers(len(training), size=BATCH))
        with bfloat16_if_fast(device):
            _, losses = model.train()(batch)
        model.zero_grad()
        (losses.sum() / BATCH).backward()
        step_all(steppers, schedule.rate_at(step))
        run.note(loss=losses.mean())


@torch.no_grad()
def evaluate(model: Stage, examples: Examples, scenes: int = 2048) -> dict[str, float]:
    """Return the mean loss of each kind of question, in nats, on a fixed sample."""
    if not len(examples):
        return {}
    kinds, losses = model.eval()(examples.batch(np.random.default_rng(0).integers(len(examples), size=scenes)))
    return {name: round(losses[kinds == i].mean().item(), 3) for i, name in enumerate(model.shape.kinds)}
