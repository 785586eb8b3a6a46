"""One stage of CityGPT: a transformer encodes the scene once, and a decoder answers each question asked in it."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from training.citygpt.data import Batch, Shape

HEADS = 4
ENCODER_LAYERS = 2
DECODER_WIDTH = 192
DECODER_LAYERS = 2


class FeedForward(nn.Module):
    def __init__(self, width: int, hidden: int) -> None:
        super().__init__()
        self.layers = nn.Sequential(nn.LayerNorm(width), nn.Linear(width, hidden), nn.ReLU(), nn.Linear(hidden, width))

    def forward(self, x: Tensor) -> Tensor:
        out: Tensor = x + self.layers(x)
        return out


class EncoderLayer(nn.Module):
    """Self-attention. The last layer updates only the summary token, since only that is read."""

    def __init__(self, width: int, tokens: int, queries: int) -> None:
        super().__init__()
        self.width, self.tokens, self.queries = width, tokens, queries
        self.norm = nn.LayerNorm(width)
        self.query, self.key, self.value, self.out = (nn.Linear(width, width) for _ in range(4))
        self.feed_forward = FeedForward(width, 2 * width)

    def forward(self, x: Tensor) -> Tensor:
        def heads(y: Tensor, tokens: int) -> Tensor:
            return y.reshape(-1, tokens, HEADS, self.width // HEADS).transpose(1, 2)

        normed = self.norm(x)
        query = heads(self.query(normed[:, : self.queries]), self.queries)
        key, value = heads(self.key(normed), self.tokens), heads(self.value(normed), self.tokens)
        # Keys come first because PyTorch's softmax over a short last axis is slow on a CPU.
        weights = (key @ query.transpose(2, 3) * (self.width // HEADS) ** -0.5).softmax(2)
        mixed = (weights.transpose(2, 3) @ value).transpose(1, 2).reshape(-1, self.queries, self.width)
        out: Tensor = self.feed_forward(x[:, : self.queries] + self.out(mixed))
        return out


class Encoder(nn.Module):
    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.shape = shape
        width, tokens = shape.context, 1 + shape.neighbours + shape.patches
        self.fabric = nn.Embedding(shape.fabrics + 1, width)  # row 0 is the unknown fabric
        self.summary = nn.Sequential(nn.Linear(shape.summary - 1, 2 * width), nn.ReLU(), nn.Linear(2 * width, width))
        self.neighbour = nn.Sequential(nn.Linear(shape.neighbour_size, width), nn.ReLU(), nn.Linear(width, width))
        self.patch = nn.Linear(shape.patch_size, width)
        self.place = nn.Parameter(0.1 * torch.randn(tokens, width))
        nn.init.normal_(self.fabric.weight, std=0.1)
        queries = [tokens] * (ENCODER_LAYERS - 1) + [1]
        self.layers = nn.Sequential(*(EncoderLayer(width, tokens, n) for n in queries), nn.LayerNorm(width))

    def forward(self, scene: Tensor) -> Tensor:
        s = self.shape
        fabric, summary, neighbours, raster = torch.split(
            scene, [1, s.summary - 1, s.neighbours * s.neighbour_size, s.patches * s.patch_size], dim=1
        )
        tokens = [
            self.summary(summary).unsqueeze(1) + self.fabric((fabric * s.fabric_scale + 0.5).long()),
            self.neighbour(neighbours.reshape(-1, s.neighbours, s.neighbour_size)),
            self.patch(raster.reshape(-1, s.patches, s.patch_size)),
        ]
        context: Tensor = self.layers(torch.cat(tokens, dim=1) + self.place).reshape(-1, s.context)
        return context


class Decoder(nn.Module):
    """Reads a scene's context followed by a question's features, which describe all that was drawn so far."""

    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.layers = nn.Sequential(
            nn.Linear(shape.context + shape.step, DECODER_WIDTH),
            *(FeedForward(DECODER_WIDTH, DECODER_WIDTH) for _ in range(DECODER_LAYERS)),
            nn.LayerNorm(DECODER_WIDTH),
            nn.Linear(DECODER_WIDTH, sum(shape.kinds.values())),
        )

    def forward(self, question: Tensor) -> Tensor:
        logits: Tensor = self.layers(question)
        return logits


class Stage(nn.Module):
    kind_of_token: Tensor

    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.shape = shape
        self.encoder = Encoder(shape)
        self.decoder = Decoder(shape)
        kinds = torch.repeat_interleave(torch.tensor(list(shape.kinds.values())))
        self.register_buffer("kind_of_token", kinds, persistent=False)

    def forward(self, batch: Batch) -> tuple[Tensor, Tensor]:
        """Return each step's kind, and the negative log of the probability that its right tokens have together."""
        context = functional.dropout(self.encoder(batch.scenes), 0.1, self.training)
        logits = self.decoder(torch.cat([context[batch.owners], batch.steps], dim=1)).float()
        kinds = self.kind_of_token[batch.tokens[:, 0]]
        chances = logits.masked_fill(self.kind_of_token != kinds[:, None], -1e4).log_softmax(1)
        right = chances.gather(1, batch.tokens.clamp(min=0)).masked_fill(batch.tokens < 0, -1e4)
        return kinds, -right.logsumexp(1)
