"""The examples that `go run ./training/sites examples` writes."""

import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor

FEATURES = 5
LEVELS = 3
# A prompt is drawn in proportion to its number of examples to this power, so rare ones are seen more often.
BALANCE = 0.35
# How much a design at the border between two levels counts, against one well inside. Imitating those would leave no
# room for error.
BORDERLINE = 0.2


@dataclass(frozen=True)
class Shape:
    width: int
    height: int
    categories: int
    counts: int
    window: list[list[int]]
    least: list[int]
    greatest: list[int]

    @property
    def cells(self) -> int:
        """The cells within the border, which are the ones that the network writes."""
        return (self.width - 2) * (self.height - 2)


def read_shape(folder: Path) -> Shape:
    manifest = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
    return Shape(**manifest["shape"], least=manifest["ranges"]["min"], greatest=manifest["ranges"]["max"])


class Examples:
    def __init__(self, folder: Path) -> None:
        self.shape = shape = read_shape(folder)
        self.sizes = [FEATURES, FEATURES, shape.width * shape.height, shape.cells * shape.counts]
        self.rows = np.memmap(folder / "examples.bin", "<i2", "r").reshape(-1, sum(self.sizes))
        y, x = np.mgrid[1 : shape.height - 1, 1 : shape.width - 1].reshape(2, -1, 1)
        east, south = np.array(shape.window).T
        self.inner = torch.tensor((y * shape.width + x)[:, 0])
        self.window = torch.tensor((y + south).clip(0) * shape.width + (x + east).clip(0, shape.width - 1))
        self.cumulative = self._weights().cumsum()

    def _weights(self) -> NDArray[np.float64]:
        levels, features = np.split(np.array(self.rows[:, : 2 * FEATURES], np.int64), 2, axis=1)
        least, greatest = np.array(self.shape.least), np.array(self.shape.greatest)
        thirds = LEVELS * (features - least) / np.maximum(greatest - least, 1)
        to_border = np.minimum(abs(thirds - 1), abs(thirds - 2))
        weights = np.interp(to_border, [0, 0.25], [BORDERLINE, 1]).prod(axis=1)
        _, prompt, examples = np.unique(levels, axis=0, return_inverse=True, return_counts=True)
        prompt = prompt.ravel()
        balanced: NDArray[np.float64] = weights * (examples**BALANCE / np.bincount(prompt, weights))[prompt]
        return balanced

    def draw(self, random: np.random.Generator, designs: int) -> tuple[Tensor, Tensor]:
        """Return the inputs and the right answers for some designs."""
        return self.batch(np.searchsorted(self.cumulative, random.random(designs) * self.cumulative[-1]))

    def batch(self, indices: NDArray[np.intp]) -> tuple[Tensor, Tensor]:
        levels, _, grid, counts = torch.split(torch.tensor(self.rows[indices]).float(), self.sizes, 1)
        designs, cells = len(indices), self.shape.cells
        parts = [
            torch.arange(cells).expand(designs, -1)[..., None],
            levels[:, None].expand(-1, cells, -1),
            counts.reshape(designs, cells, -1),
            grid[:, self.window],
        ]
        return torch.cat(parts, dim=2), grid[:, self.inner].long()
