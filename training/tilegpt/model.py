"""A causal transformer over tile categories, with cross-attention to the prompt (Gaier et al., 2024)."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from training.tilegpt.data import FEATURES, LEVELS, Shape

WIDTH = 64
HEADS = 2
HEAD = WIDTH // HEADS
LAYERS = 2
STEM = 192


def heads(x: Tensor) -> Tensor:
    return x.reshape(int(x.shape[0]), -1, HEADS, HEAD).transpose(1, 2)


def merge(x: Tensor) -> Tensor:
    return x.transpose(1, 2).flatten(2)


def attend(queries: Tensor, keys: Tensor, values: Tensor) -> Tensor:
    return torch.softmax(queries @ keys.transpose(2, 3) * HEAD**-0.5, -1) @ values


class Stem(nn.Module):
    """Turns one cell's input into a token."""

    least: Tensor
    span: Tensor
    categories: Tensor

    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.cells = shape.cells
        least, greatest = torch.tensor(shape.least).float(), torch.tensor(shape.greatest).float()
        self.register_buffer("least", least)
        self.register_buffer("span", (greatest - least).clamp(min=1))
        self.register_buffer("categories", torch.arange(shape.categories).float())
        self.place = nn.Embedding(shape.cells, STEM)
        nn.init.normal_(self.place.weight, std=0.02)
        self.register_buffer("axes", self._axes(shape), persistent=False)
        self.row_and_column = nn.Linear(shape.width + shape.height, STEM, bias=False)
        self.window = nn.Linear(len(shape.window) * shape.categories, STEM, bias=False)
        self.counts = nn.Linear(2 * shape.counts + 6 * FEATURES, STEM)
        self.out = nn.Linear(STEM, WIDTH)

    @staticmethod
    def _axes(shape: Shape) -> Tensor:
        cell = torch.arange(shape.cells)
        column, row = cell % (shape.width - 2), cell // (shape.width - 2)
        return torch.cat([functional.one_hot(column, shape.width), functional.one_hot(row, shape.height)], 1).float()

    def places(self) -> Tensor:
        places: Tensor = self.place.weight + self.row_and_column(self.get_buffer("axes"))
        return places

    def numbers(self, cell: Tensor, levels: Tensor, counts: Tensor) -> Tensor:
        # Where each feature stands within the third that was asked for, from 0 to 1, and how fast it must still grow.
        within = (counts[..., :FEATURES] - self.least) * (LEVELS / self.span) - levels
        pace = ((0.5 - within) * (self.cells / LEVELS) / (self.cells + 8 - cell)).clamp(-2, 3)
        edges = torch.tanh(6 * torch.cat([within, within - 1], -1))
        sizes, lean = [torch.log(counts + 1) * 0.4, (counts * 0.02).clamp(max=6)], levels - 1
        return torch.cat([*sizes, within, pace, edges, lean, lean.abs()], -1)

    def forward(self, cell: Tensor, levels: Tensor, counts: Tensor, window: Tensor) -> Tensor:
        counted = self.counts(self.numbers(cell, levels, counts))
        seen = (window[..., None] == self.categories).flatten(2).to(counted.dtype)
        token: Tensor = self.out(torch.relu(self.places().to(counted.dtype) + self.window(seen) + counted))
        return token


class Block(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.norms = nn.ModuleList(nn.LayerNorm(WIDTH) for _ in range(3))
        self.query, self.key_value = nn.Linear(WIDTH, WIDTH, False), nn.Linear(WIDTH, 2 * WIDTH, False)
        self.ask, self.prompt = nn.Linear(WIDTH, WIDTH, False), nn.Linear(WIDTH, 2 * WIDTH, False)
        self.heard, self.answered = nn.Linear(WIDTH, WIDTH, False), nn.Linear(WIDTH, WIDTH, False)
        self.feed = nn.Sequential(nn.Linear(WIDTH, 3 * WIDTH), nn.ReLU(), nn.Linear(3 * WIDTH, WIDTH))

    def forward(self, x: Tensor, words: Tensor, said: Tensor) -> Tensor:
        normed = self.norms[0](x)
        keys, values = map(heads, self.key_value(normed).split(WIDTH, -1))
        heard = functional.scaled_dot_product_attention(heads(self.query(normed)), keys, values, is_causal=True)
        x = x + self.heard(merge(heard))
        keys, values = map(heads, self.prompt(words)[said].split(WIDTH, -1))
        x = x + self.answered(merge(attend(heads(self.ask(self.norms[1](x))), keys, values)))
        return torch.add(x, self.feed(self.norms[2](x)))


class TileGPT(nn.Module):
    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.sizes = [1, FEATURES, shape.counts, len(shape.window)]
        self.stem = Stem(shape)
        self.words = nn.Embedding(FEATURES * LEVELS, WIDTH)  # the encoded prompt has one for each feature
        self.blocks = nn.ModuleList(Block() for _ in range(LAYERS))
        self.head = nn.Sequential(nn.LayerNorm(WIDTH), nn.Linear(WIDTH, shape.categories))

    def forward(self, steps: Tensor) -> Tensor:
        """Return the logits for every cell of whole designs."""
        cell, levels, counts, window = torch.split(steps, self.sizes, -1)
        said = levels[:, 0].long() + LEVELS * torch.arange(FEATURES, device=steps.device)
        x = self.stem(cell, levels, counts, window)
        for block in self.blocks:
            x = block(x, self.words.weight, said)
        logits: Tensor = self.head(x)
        return logits
