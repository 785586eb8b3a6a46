"""One stage of CityGPT: a transformer encodes the scene once, and a decoder answers each question asked in it."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from training.citygpt.data import Batch, Shape

HEADS = 4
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
    """Self-attention over rows of tokens, scene after scene.

    At run time a batch is a scene or two, so each operator's fixed cost counts. Hence the flat rows, for which ONNX
    Runtime joins a product, its bias and its ReLU in one operator.
    """

    def __init__(self, width: int, tokens: int) -> None:
        super().__init__()
        self.width, self.tokens, self.head = width, tokens, width // HEADS
        self.norm = nn.LayerNorm(width)
        self.query, self.key, self.value, self.out = (nn.Linear(width, width) for _ in range(4))
        self.feed_forward = FeedForward(width, 2 * width)

    def forward(self, x: Tensor) -> Tensor:
        normed = self.norm(x)
        query, key, value = (
            project(normed).reshape(-1, self.tokens, HEADS, self.head).transpose(1, 2)
            for project in (self.query, self.key, self.value)
        )
        if torch.onnx.is_in_onnx_export():
            weights = (query @ key.transpose(2, 3) * self.head**-0.5).softmax(3)
        else:  # PyTorch's softmax over a short last axis is slow on a CPU
            weights = (key @ query.transpose(2, 3) * self.head**-0.5).softmax(2).transpose(2, 3)
        mixed = (weights @ value).transpose(1, 2).reshape(-1, self.width)
        out: Tensor = self.feed_forward(x + self.out(mixed))
        return out


class SummaryLayer(EncoderLayer):
    """The last layer, which updates only the summary token, since only that is read.

    With one query it is cheaper to take that back through the keys' weights, and to mix the tokens before the values'.
    """

    def __init__(self, width: int, tokens: int) -> None:
        super().__init__(width, tokens)
        self.key = nn.Linear(width, width, bias=False)  # a bias would drop out of the softmax

    def forward(self, x: Tensor) -> Tensor:
        x = x.reshape(-1, self.tokens, self.width)
        normed = self.norm(x)
        own = torch.eye(HEADS).repeat_interleave(self.head, 1).to(x)  # each head's part of a row
        query = self.query(normed[:, 0]).unsqueeze(1) * own
        weights = (query @ self.key.weight @ normed.transpose(1, 2) * self.head**-0.5).softmax(2)
        mixed = (self.value((weights @ normed).reshape(-1, self.width)).reshape(-1, HEADS, self.width) * own).sum(1)
        out: Tensor = self.feed_forward(x[:, 0] + self.out(mixed))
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
        self.layers = nn.Sequential(EncoderLayer(width, tokens), SummaryLayer(width, tokens), nn.LayerNorm(width))

    def forward(self, scene: Tensor) -> Tensor:
        s = self.shape
        fabric, summary, neighbours, raster = torch.split(
            scene, [1, s.summary - 1, s.neighbours * s.neighbour_size, s.patches * s.patch_size], dim=1
        )
        tokens = [
            self.summary(summary) + self.fabric((fabric * s.fabric_scale + 0.5).long().reshape(-1)),
            self.neighbour(neighbours.reshape(-1, s.neighbour_size)).reshape(-1, s.neighbours * s.context),
            self.patch(raster.reshape(-1, s.patch_size)).reshape(-1, s.patches * s.context),
        ]
        context: Tensor = self.layers((torch.cat(tokens, dim=1) + self.place.reshape(-1)).reshape(-1, s.context))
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
