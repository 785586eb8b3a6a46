"""The same network as a step that writes one cell. That runs 299 times a design, at a cost for each operator.

So Go does the arithmetic on the inputs, and the engine works out on loading whatever depends on the weights alone.
"""

import torch
from torch import Tensor, nn
from torch.nn import functional

from training.tilegpt.data import FEATURES, LEVELS
from training.tilegpt.model import HEAD, HEADS, WIDTH, Block, TileGPT

WORDS = FEATURES * LEVELS


class Decoder(nn.Module):
    def __init__(self, model: TileGPT) -> None:
        super().__init__()
        self.model = model
        own = torch.eye(HEADS).repeat_interleave(HEAD, 1)  # a row for each head, which marks its columns
        self.keys, self.values = functional.pad(own, (0, WIDTH)) * HEAD**-0.5, functional.pad(own, (WIDTH, 0))

    def inputs(self) -> tuple[Tensor, ...]:
        """Return blank inputs of the right shapes."""
        stem = self.model.stem
        pasts = (torch.zeros(3, 2 * WIDTH) for _ in self.model.blocks)
        return (
            torch.zeros(1, stem.counts.in_features),
            torch.zeros(1, self.model.sizes[-1] + 1),
            torch.zeros(WORDS),
            *pasts,
        )

    def look_back(self, block: Block, x: Tensor, past: Tensor) -> tuple[Tensor, Tensor]:
        """Each row of the cache is keys and then values. Masks pick them out, so that it is never split or turned."""
        new = block.key_value(x)
        cache = torch.cat([past, new])
        queries = functional.linear(x, torch.cat([block.query.weight] * 2)) * self.keys
        heard = (functional.linear(queries, cache).softmax(-1) @ cache * self.values).sum(0, keepdim=True)
        return functional.linear(heard, torch.cat([block.heard.weight] * 2, 1)), new

    def listen(self, block: Block, x: Tensor, unsaid: Tensor) -> Tensor:
        """Attend to every word that a prompt may have, with the projections multiplied into the words."""
        words = block.prompt(self.model.words.weight)
        keys = (words * self.keys[:, None])[..., :WIDTH].reshape(HEADS * WORDS, WIDTH) @ block.ask.weight
        values = block.answered((words * self.values[:, None])[..., WIDTH:].reshape(HEADS * WORDS, WIDTH))
        attention = (functional.linear(x, keys).reshape(HEADS, WORDS) + unsaid).softmax(-1)
        answer: Tensor = attention.reshape(1, HEADS * WORDS) @ values
        return answer

    def forward(self, numbers: Tensor, seen: Tensor, unsaid: Tensor, *pasts: Tensor) -> tuple[Tensor, ...]:
        """Return the logits, and a new row for each layer's cache.

        `seen` numbers the window's categories and then the cell. `unsaid` is very low for the words not in the prompt.
        """
        stem, news = self.model.stem, []
        table = torch.cat([stem.window.weight.T, stem.places()])
        x = stem.out(torch.relu(table[seen.long()].sum(1) + stem.counts(numbers)))
        for block, past in zip(self.model.blocks, pasts, strict=True):
            assert isinstance(block, Block)
            heard, new = self.look_back(block, block.norms[0](x), past)
            news.append(new)
            x = x + heard
            x = x + self.listen(block, block.norms[1](x), unsaid)
            x = x + block.feed(block.norms[2](x))
        return self.model.head(x), *news
