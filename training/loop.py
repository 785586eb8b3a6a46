"""What the training of all three networks shares: the schedule, the optimizers, and resuming from a checkpoint."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from tqdm import tqdm

from training.muon import StackedMuon


@dataclass(frozen=True)
class Schedule:
    steps: int
    rate: float
    seed: int

    def rate_at(self, step: int) -> float:
        """Warm up, hold, then fall to nothing over the second half."""
        return self.rate * min((step + 1) / 100, 1, 2 * (1 - step / self.steps))


class Run:
    """One phase of training, which saves its networks and optimizers every so many steps."""

    def __init__(
        self, checkpoint: Path, schedule: Schedule, parts: list[nn.Module | torch.optim.Optimizer], every: int
    ) -> None:
        self.checkpoint, self.schedule, self.parts, self.every = checkpoint, schedule, parts, every
        self.figures: dict[str, list[float]] = defaultdict(list)

    def steps(self, *stream: int, report: Callable[[], str] = str) -> Iterator[tuple[int, np.random.Generator]]:
        """Yield the steps that remain, each with its own random numbers, so that a resumed run equals an unbroken one.

        The stream tells apart runs that have one seed. The report is printed at each checkpoint.
        """
        first, name = 0, self.checkpoint.stem
        if self.checkpoint.exists():
            first, states = torch.load(self.checkpoint, map_location="cpu")
            for part, state in zip(self.parts, states, strict=True):
                part.load_state_dict(state)
        bar = tqdm(range(first, self.schedule.steps), name, self.schedule.steps, initial=first, mininterval=1)
        for step in bar:
            yield step, np.random.default_rng([self.schedule.seed, *stream, step])
            if (step + 1) % self.every == 0 or step + 1 == self.schedule.steps:
                torch.save((step + 1, [part.state_dict() for part in self.parts]), self.checkpoint.with_suffix(".part"))
                self.checkpoint.with_suffix(".part").replace(self.checkpoint)
                means = ", ".join(f"{figure} {np.mean(values):.4f}" for figure, values in self.figures.items())
                bar.write(f"{name} step {step + 1}: {means}{report()}")
                self.figures.clear()

    def note(self, **figures: Tensor) -> None:
        for name, value in figures.items():
            self.figures[name].append(value.item())


def seed_torch(random: np.random.Generator) -> None:
    torch.manual_seed(random.integers(1 << 62))


def best_device() -> torch.device:
    return torch.device("cuda" if torch.cuda.is_available() else "cpu")


def bfloat16_if_fast(device: torch.device) -> torch.autocast:
    fast = torch.cuda.is_bf16_supported() if device.type == "cuda" else torch.cpu._is_avx512_bf16_supported()
    return torch.autocast(device.type, torch.bfloat16, enabled=fast)


def optimizers(model: nn.Module, decay: float) -> list[torch.optim.Optimizer]:
    matrices = [m.weight for m in model.modules() if isinstance(m, nn.Linear)]
    others = [p for p in model.parameters() if all(p is not m for m in matrices)]
    return [StackedMuon(matrices, decay, 0.95), torch.optim.AdamW(others, weight_decay=0, fused=True)]


def step_all(steppers: list[torch.optim.Optimizer], rate: float) -> None:
    for stepper in steppers:
        for group in stepper.param_groups:
            group["lr"] = rate
        stepper.step()
