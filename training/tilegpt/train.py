"""The training loop: seeded, and resumable from its checkpoint."""

from pathlib import Path

import numpy as np
import torch
from torch.nn import functional
from tqdm import tqdm

from training.citygpt.train import Schedule, has_fast_bfloat16, optimizers
from training.tilegpt.data import Examples
from training.tilegpt.model import TileGPT

BATCH = 16
CHECKPOINT_STEPS = 500


def train(model: TileGPT, examples: Examples, schedule: Schedule, checkpoint: Path) -> None:
    device = model.words.weight.device
    steppers, first, losses = optimizers(model, 0.03), 0, []
    if checkpoint.exists():
        saved = torch.load(checkpoint, map_location=device)
        model.load_state_dict(saved["model"])
        for stepper, state in zip(steppers, saved["optimizers"], strict=True):
            stepper.load_state_dict(state)
        first = saved["step"]
    bar = tqdm(range(first, schedule.steps), "tilegpt", schedule.steps, initial=first, mininterval=1)
    for step in bar:
        # Seeding each step makes a resumed run equal to an unbroken one.
        steps, answers = examples.draw(np.random.default_rng([schedule.seed, step]), BATCH)
        with torch.autocast(device.type, torch.bfloat16, enabled=has_fast_bfloat16(device)):
            logits = model.train()(steps.to(device))
        loss = functional.cross_entropy(logits.float().flatten(0, 1), answers.to(device).flatten())
        model.zero_grad()
        torch.autograd.backward(loss)
        for stepper in steppers:
            stepper.param_groups[0]["lr"] = schedule.rate_at(step)
            stepper.step()
        losses.append(loss.item())
        if (step + 1) % CHECKPOINT_STEPS == 0 or step + 1 == schedule.steps:
            state = {"model": model.state_dict(), "optimizers": [s.state_dict() for s in steppers], "step": step + 1}
            torch.save(state, checkpoint.with_suffix(".part"))
            checkpoint.with_suffix(".part").replace(checkpoint)
            bar.write(f"step {step + 1}: {np.mean(losses):.4f} nats a cell")
            losses.clear()
