"""The generator and discriminator of Chang et al., "Building-GAN" (2021). Numbers in brackets are its equations."""

from typing import Any, NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional

from training.buildinggan.data import Graphs

VOXEL_FEATURES = 64
SITE_FEATURES = 8  # the first of a voxel's, which hold no noise
ROOM_FEATURES = 40
TYPES = 6
FACES = 6
PROGRAM_STEPS = 5
VOXEL_STEPS = 12
POINTER_WIDTHS = (4, 8, 8, 8, 8, 8, 24)  # one call before the steps, and one after every second
ABSENT = -1e4  # the score of a room that is only padding


class Choice(NamedTuple):
    """What one call of the pointer says of each voxel, as logits."""

    used: Tensor
    rooms: Tensor


class _NeighbourSum(torch.autograd.Function):
    """The graph is symmetric, so the gradient of this sum is the same sum: far faster than a scatter."""

    @staticmethod
    def forward(ctx: Any, values: Tensor, neighbours: Tensor) -> Tensor:  # noqa: ANN401
        ctx.neighbours = neighbours
        return functional.embedding_bag(neighbours, values.detach().contiguous(), mode="sum")

    @staticmethod
    def backward(ctx: Any, gradient: Tensor) -> tuple[Tensor, None]:  # noqa: ANN401
        return neighbour_sum(gradient, ctx.neighbours), None


def neighbour_sum(values: Tensor, neighbours: Tensor) -> Tensor:
    if torch.onnx.is_in_onnx_export():
        total = values[neighbours[:, 0]]
        for face in range(1, FACES):
            total = total + values[neighbours[:, face]]
        return total
    summed: Tensor = _NeighbourSum.apply(values, neighbours)  # type: ignore[no-untyped-call]
    return summed


def mlp(inputs: int, hidden: int, outputs: int, gain: float = 1) -> nn.Sequential:
    last = nn.Linear(hidden, outputs)
    last.weight.data *= gain
    last.bias.data *= gain
    return nn.Sequential(nn.Linear(inputs, hidden), nn.ReLU(inplace=True), last)


def positional_encoding(levels: Tensor, width: int) -> Tensor:
    rates = 100 ** -torch.linspace(0, 1, width // 2, device=levels.device)
    return 0.1 * torch.cat([torch.sin(levels * rates), torch.cos(levels * rates)], -1)


class ProgramGNN(nn.Module):
    """Embeds the rooms (1-4)."""

    def __init__(self, width: int) -> None:
        super().__init__()
        self.encode = mlp(ROOM_FEATURES, width, width, 2)
        self.updates = nn.ModuleList(mlp(3 * width + 1, width, width, 0.3) for _ in range(PROGRAM_STEPS))

    def forward(self, g: Graphs) -> Tensor:
        types, ratio, far = g.rooms[..., :TYPES].flatten(1, 2), g.rooms[..., 6:7], g.rooms[..., 7:8]
        to_masters = (types / types.sum(1, keepdim=True).clamp(min=1)).transpose(1, 2)
        x: Tensor = self.encode(g.rooms)
        degree = self._along_edges(g, torch.ones_like(ratio)).clamp(min=1)
        for update in self.updates:
            masters = (types @ (to_masters @ x.flatten(1, 2))).reshape_as(x)
            x = x + update(torch.cat([x, self._along_edges(g, x) / degree, ratio * masters, far], -1))
        return x

    @staticmethod
    def _along_edges(g: Graphs, x: Tensor) -> Tensor:
        # The lowest storey has no chains, so nothing comes of rolling round the ends.
        return g.doors @ x + g.chains @ x.roll(1, 1) + (g.chains.transpose(2, 3) @ x).roll(-1, 1)


class VoxelStep(nn.Module):
    """One round of messages (6, 7). The message layer is linear, so it is applied after the sum, within the update."""

    def __init__(self, width: int) -> None:
        super().__init__()
        self.update = mlp(2 * width + 8, width, width, 0.3)

    def forward(self, v: Tensor, neighbours: Tensor, offsets: Tensor) -> Tensor:
        change: Tensor = self.update(torch.cat([v, neighbour_sum(v, neighbours) / FACES, offsets], -1))
        return v + change


def voxel_edges(g: Graphs) -> tuple[Tensor, Tensor]:
    """Return each voxel's neighbours, and their relative positions padded to a width that multiplies quickly."""
    offsets = g.offsets.reshape(-1, FACES)
    return g.neighbours.reshape(-1, FACES).long(), torch.cat([offsets, 0 * offsets[:, :2]], -1)


class Pointer(nn.Module):
    """Lets each voxel choose among the rooms of its storey (8-12)."""

    def __init__(self, width: int, hidden: int) -> None:
        super().__init__()
        self.mask = mlp(width, 16, 1)
        self.room, self.voxel = nn.Linear(width, hidden), nn.Linear(width, hidden, bias=False)
        self.theta = nn.Parameter(1.5 * (-1.0) ** torch.arange(hidden))

    def forward(self, v: Tensor, x: Tensor, bias: Tensor) -> Choice:
        # With voxels on the last axis, each operation runs along long rows.
        voxels, rooms = self.voxel(v).transpose(2, 3).contiguous(), self.room(x)
        pairs = (voxels.unsqueeze(3) + rooms.transpose(2, 3).contiguous().unsqueeze(4)).tanh_()
        theta = self.theta.expand(v.shape[0], v.shape[1], 1, -1)
        scores = (theta @ pairs.flatten(3)).reshape(v.shape[0], v.shape[1], x.shape[2], -1)
        return Choice(4 * self.mask(v), (scores + bias).transpose(2, 3))


class Generator(nn.Module):
    def __init__(self, width: int = 48) -> None:
        super().__init__()
        self.width = width
        self.program = ProgramGNN(width)
        self.encode = mlp(VOXEL_FEATURES, 2 * width, width, 2)
        self.steps = nn.ModuleList(VoxelStep(width) for _ in range(VOXEL_STEPS))
        self.pointers = nn.ModuleList(Pointer(width, hidden) for hidden in POINTER_WIDTHS)

    def forward(self, g: Graphs) -> list[Choice]:
        """Return every pointer call's choice, before its Gumbel noise. The last is the design."""
        x = self.program(g)
        padding = ABSENT * (1 - g.rooms[..., :TYPES].sum(-1, keepdim=True))
        v = self.encode(g.voxels)
        v = v + positional_encoding(g.levels, self.width)
        edges, choices = voxel_edges(g), [self.pointers[0](v, x, padding)]
        for call in range(1, len(self.pointers)):
            scores = with_gumbel(choices[-1], g, call - 1).transpose(2, 3)
            attention = torch.softmax(scores, 2).transpose(2, 3) * torch.sigmoid(choices[-1].used)
            flat = (v + attention @ x).reshape(-1, self.width)
            v = self.steps[2 * call - 1](self.steps[2 * call - 2](flat, *edges), *edges).reshape_as(v)
            choices.append(self.pointers[call](v, x, padding))
        return choices


def with_gumbel(choice: Choice, g: Graphs, call: int = -1) -> Tensor:
    return choice.rooms + g.gumbel[..., call].unsqueeze(2)


def sample(choice: Choice, g: Graphs) -> Tensor:
    """Return the design as one-hot rooms, all zero where unused, with the gradient of the soft choice."""
    scores, valid = with_gumbel(choice, g), g.voxels[..., :1]
    soft = torch.softmax(scores, -1) * torch.sigmoid(choice.used)
    hard = functional.one_hot(scores.argmax(-1), scores.shape[-1]) * (choice.used > 0)
    design: Tensor = (hard + soft - soft.detach()) * valid
    return design


class Discriminator(nn.Module):
    """Scores a design as a whole and storey by storey (13, 14)."""

    def __init__(self, width: int = 32) -> None:
        super().__init__()
        self.width = width
        self.encode = mlp(SITE_FEATURES + TYPES + 2, width, width, 2)
        self.steps = nn.ModuleList(VoxelStep(width) for _ in range(VOXEL_STEPS))
        self.building, self.storey = mlp(width, width, 1), mlp(width, width, 1)

    def forward(self, g: Graphs, design: Tensor) -> Tensor:
        # Types alone would hide an office in two pieces, so each voxel also learns how much of its room is beside it.
        flat, sides = design.flatten(0, 2), g.neighbours.reshape(-1, FACES)[:, :4].long()
        together = (flat * neighbour_sum(flat, sides)).sum(-1).reshape_as(g.voxels[..., :1]) / 4
        types = design @ g.rooms[..., :TYPES]
        v = self.encode(torch.cat([g.voxels[..., :SITE_FEATURES], types, together, design.sum(-1, keepdim=True)], -1))
        v = v + positional_encoding(g.levels, self.width)
        flat, edges = v.reshape(-1, self.width), voxel_edges(g)
        for step in self.steps:
            flat = step(flat, *edges)
        valid = g.voxels[..., :1]
        sums, counts = (flat.reshape_as(v) * valid).sum(2), valid.sum(2)
        score: Tensor = self.building(sums.sum(1) / counts.sum(1)) + self.storey(sums / counts).mean(1)
        return score[:, 0] / 2
