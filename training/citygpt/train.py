"""The training loop: seeded, and resumable from its checkpoint."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch import nn
from tqdm import tqdm

from training.citygpt.data import STAGES, Examples
from training.citygpt.model import Stage

BATCH = 256
CHECKPOINT_STEPS = 500


@dataclass(frozen=True)
class Schedule:
    steps: int
    rate: float
    seed: int

    def rate_at(self, step: int) -> float:
        """Warm up, hold, then fall to nothing over the second half."""
        return self.rate * min((step + 1) / 100, 1, 2 * (1 - step / self.steps))


def has_fast_bfloat16(device: torch.device) -> bool:
    if device.type == "cuda":
        return bool(torch.cuda.is_bf16_supported())
    return bool(torch.cpu._is_avx512_bf16_supported())


def optimizers(model: nn.Module, decay: float) -> list[torch.optim.Optimizer]:
    matrices = [m.weight for m in model.modules() if isinstance(m, nn.Linear)]
    others = [p for p in model.parameters() if all(p is not m for m in matrices)]
    return [
        torch.optim.Muon(matrices, weight_decay=decay, adjust_lr_fn="match_rms_adamw"),
        torch.optim.AdamW(others, weight_decay=0, fused=True),
    ]


def train(model: Stage, stage: int, examples: Path, schedule: Schedule, checkpoint: Path) -> None:
    device = model.kind_of_token.device
    training, validation = (Examples(examples, split, stage, device) for split in ("train", "valid"))
    steppers, first = optimizers(model, 0.2), 0
    if checkpoint.exists():
        saved = torch.load(checkpoint, map_location=device)
        model.load_state_dict(saved["model"])
        for stepper, state in zip(steppers, saved["optimizers"], strict=True):
            stepper.load_state_dict(state)
        first = saved["step"]
    bar = tqdm(range(first, schedule.steps), STAGES[stage], schedule.steps, initial=first, mininterval=1)
    for step in bar:
        # Seeding each step makes a resumed run equal to an unbroken one.
        random = np.random.default_rng([schedule.seed, stage, step])
        torch.manual_seed(random.integers(1 << 62))
        batch = training.batch(random.integers(len(training), size=BATCH))
        with torch.autocast(device.type, torch.bfloat16, enabled=has_fast_bfloat16(device)):
            _, losses = model.train()(batch)
        model.zero_grad()
        (losses.sum() / BATCH).backward()
        for stepper in steppers:
            stepper.param_groups[0]["lr"] = schedule.rate_at(step)
            stepper.step()
        if (step + 1) % CHECKPOINT_STEPS == 0 or step + 1 == schedule.steps:
            state = {"model": model.state_dict(), "optimizers": [s.state_dict() for s in steppers], "step": step + 1}
            torch.save(state, checkpoint.with_suffix(".part"))
            checkpoint.with_suffix(".part").replace(checkpoint)
            bar.write(f"{STAGES[stage]} step {step + 1}: training {evaluate(model, training)}")
            bar.write(f"{STAGES[stage]} step {step + 1}: validation {evaluate(model, validation)}")


@torch.no_grad()
def evaluate(model: Stage, examples: Examples, scenes: int = 2048) -> dict[str, float]:
    """Return the mean loss of each kind of question, in nats, on a fixed sample."""
    if not len(examples):
        return {}
    kinds, losses = model.eval()(examples.batch(np.random.default_rng(0).integers(len(examples), size=scenes)))
    return {name: round(losses[kinds == i].mean().item(), 3) for i, name in enumerate(model.shape.kinds)}
