"""The supervised warm-up and the adversarial phase: seeded, and resumable from their checkpoints."""

from pathlib import Path

import torch
from torch import Tensor, nn
from torch.nn import functional

from training.buildinggan.data import Designs, Graphs
from training.buildinggan.model import Choice, Discriminator, Generator, sample
from training.loop import Run, Schedule, seed_torch, step_all
from training.muon import StackedMuon

CHECKPOINT_STEPS = 100
WARM_UP_STREAM, CONTEST_STREAM = 3, 5  # of random numbers
BATCH_VOXELS = 2048
OFFICE = 4
PENALTY = 10
CRITIC_STEPS = 2
CRITIC_HEAD_START = 0.15  # the share of the adversarial phase in which only the discriminator learns
LABEL_WEIGHT = 10


def optimizers(model: nn.Module) -> list[torch.optim.Optimizer]:
    matrices = [m.weight for m in model.modules() if isinstance(m, nn.Linear) and m.out_features > 1]
    others = [p for p in model.parameters() if all(p is not m for m in matrices)]
    return [StackedMuon(matrices, 0.05, 0.9), torch.optim.AdamW(others, weight_decay=0, fused=True)]


def descend(model: nn.Module, loss: Tensor, steppers: list[torch.optim.Optimizer], rate: float) -> None:
    model.zero_grad()
    loss.backward(inputs=list(model.parameters()))  # type: ignore[no-untyped-call]
    nn.utils.clip_grad_norm_(model.parameters(), 1, foreach=True)
    step_all(steppers, rate)


def one_hot(g: Graphs, labels: Tensor) -> Tensor:
    return functional.one_hot(labels + 1, g.rooms.shape[2] + 1)[..., 1:].float()


def label_loss(choices: list[Choice], g: Graphs, labels: Tensor) -> Tensor:
    """Cross-entropy of every pointer call, the last counting most. Offices, being most of the voxels, count half."""
    valid, used = g.voxels[..., 0], (labels >= 0).float()
    target = one_hot(g, labels) * (2 - g.rooms[..., OFFICE]).unsqueeze(2)
    total = torch.zeros((), device=labels.device)
    for choice, weight in zip(choices, [0.02, 0.03, 0.05, 0.05, 0.1, 0.15, 0.6], strict=True):
        mask = functional.binary_cross_entropy_with_logits(choice.used[..., 0], used, 2 * valid, reduction="sum")
        total = total + weight * (mask - (target * torch.log_softmax(choice.rooms.mT, -2).mT).sum())
    return total / valid.sum()


@torch.no_grad()
def accuracy(choice: Choice, g: Graphs, labels: Tensor) -> Tensor:
    valid = g.voxels[..., 0]
    return ((torch.where(choice.used[..., 0] > 0, choice.rooms.argmax(-1), -1) == labels) * valid).sum() / valid.sum()


def warm_up(generator: Generator, designs: Designs, schedule: Schedule, checkpoint: Path) -> None:
    """Storeys of one building are much alike, so most steps take only two of each, and see more buildings."""
    steppers = optimizers(generator)
    run = Run(checkpoint, schedule, [generator, *steppers], CHECKPOINT_STEPS)
    for step, random in run.steps(WARM_UP_STREAM):
        seed_torch(random)
        window = 2 if step < 0.75 * schedule.steps else (3, 5, 0)[step % 3]
        g, labels = designs.batch(int(random.integers(1 << 62)), BATCH_VOXELS, window)
        choices = generator(g)
        loss = label_loss(choices, g, labels)
        descend(generator, loss, steppers, schedule.rate_at(step))
        run.note(loss=loss, accuracy=accuracy(choices[-1], g, labels))


def critic_loss(critic: Discriminator, g: Graphs, real: Tensor, fake: Tensor) -> tuple[Tensor, Tensor]:
    """Return the estimate of the Wasserstein distance, and the penalty on the gradient between the two designs."""
    between = torch.lerp(real, fake, torch.rand(len(real), 1, 1, 1, device=real.device)).requires_grad_()
    (slope,) = torch.autograd.grad(critic(g, between).sum(), between, create_graph=True)
    return (critic(g, real) - critic(g, fake)).mean(), ((slope.flatten(1).norm(dim=1) - 1) ** 2).mean()


def contest(
    generator: Generator, critic: Discriminator, designs: Designs, schedule: Schedule, checkpoint: Path
) -> None:
    """WGAN-GP on fresh noise, which the warm-up never saw. The label loss stays on, to keep rooms to their program."""
    steppers = optimizers(generator)
    critic_stepper = torch.optim.Adam(critic.parameters(), betas=(0.5, 0.9), fused=True)
    run = Run(checkpoint, schedule, [generator, critic, critic_stepper, *steppers], CHECKPOINT_STEPS)
    for step, random in run.steps(CONTEST_STREAM):
        seed_torch(random)
        learns = step >= CRITIC_HEAD_START * schedule.steps
        for turn in range(CRITIC_STEPS):
            g, labels = designs.batch(int(random.integers(1 << 62)), BATCH_VOXELS // 2, fresh=True)
            with torch.set_grad_enabled(learns and turn == CRITIC_STEPS - 1):
                fake = sample(generator(g)[-1], g)
            distance, penalty = critic_loss(critic, g, one_hot(g, labels), fake.detach())
            descend(critic, PENALTY * penalty - distance, [critic_stepper], 1e-3)
            run.note(distance=distance, penalty=penalty)
        if learns:
            paired, labels = designs.batch(int(random.integers(1 << 62)), BATCH_VOXELS // 2, 3)
            score, choices = critic(g, fake).mean(), generator(paired)
            loss = label_loss(choices, paired, labels)
            descend(generator, loss - score / LABEL_WEIGHT, steppers, schedule.rate_at(step))
            run.note(loss=loss)
