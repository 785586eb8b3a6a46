"""Tell districts apart with one linear layer on the frozen Stage I encoder, as the paper's linear probe does."""

import argparse
import json
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from training.citygpt.data import Examples, write_examples
from training.citygpt.export import load_weights
from training.citygpt.model import Encoder, Stage
from training.citygpt.pipeline import SHIPPED

# These features say what to build, and come from the fabric. The probe must not see them.
FABRIC = 0
TARGETS = slice(6, 15)
SCENES_A_PLACE = 32


@torch.no_grad()
def encode_places(encoder: Encoder, examples: Examples, places: int) -> tuple[Tensor, Tensor]:
    """Return the mean encoding of runs of consecutive scenes, each a walk of a few blocks, and their districts."""
    random = np.random.default_rng(0)
    encodings, districts = [], []
    for first in random.integers(len(examples) - SCENES_A_PLACE, size=places):
        scenes = examples.batch(np.arange(first, first + SCENES_A_PLACE)).scenes
        fabrics = torch.unique((scenes[:, FABRIC] * examples.shape.fabric_scale).round().long())
        if len(known := fabrics[fabrics > 0]) == 1:
            scenes[:, FABRIC], scenes[:, TARGETS] = 0, 0
            encodings.append(encoder(scenes).mean(0))
            districts.append(known[0] - 1)
    return torch.stack(encodings), torch.stack(districts)


def probe_accuracy(encoder: Encoder, training: Examples, held_out: Examples, places: int) -> float:
    inputs, labels = encode_places(encoder.eval(), training, places)
    mean, spread = inputs.mean(0), inputs.std(0) + 1e-6
    layer = nn.Linear(inputs.shape[1], training.shape.fabrics)
    optimizer = torch.optim.AdamW(layer.parameters(), lr=0.03, weight_decay=0.1)
    for _ in range(400):
        optimizer.zero_grad()
        nn.functional.cross_entropy(layer((inputs - mean) / spread), labels).backward()  # type: ignore[no-untyped-call]
        optimizer.step()
    inputs, labels = encode_places(encoder, held_out, places // 2)
    return float((layer((inputs - mean) / spread).argmax(1) == labels).float().mean())


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.citygpt.classifier", description=__doc__)
    parser.add_argument("maps", nargs="+", type=Path, help="one file for each district")
    parser.add_argument("--model", type=Path, default=SHIPPED)
    parser.add_argument("--work", type=Path, default=Path("out/classifier"))
    parser.add_argument("--places", type=int, default=4000, help="how many to fit the probe on")
    args = parser.parse_args()

    torch.set_num_threads(1)
    torch.manual_seed(0)
    parts = []
    for name, span in (("west", ["-from", "0", "-to", "0.75"]), ("east", ["-from", "0.75", "-to", "1"])):
        flags = ["-base", str((args.model / "manifest.json").resolve()), "-buildings", "0", *span]
        write_examples(args.maps, args.work / name, flags)
        parts.append(Examples(args.work / name, "train", 0, torch.device("cpu")))
    model = Stage(parts[0].shape)
    untrained = probe_accuracy(model.encoder, parts[0], parts[1], args.places)
    load_weights(model, 0, args.model)
    trained = probe_accuracy(model.encoder, parts[0], parts[1], args.places)
    print(json.dumps({"trained": round(trained, 3), "untrained": round(untrained, 3)}))


if __name__ == "__main__":
    main()
