"""Weights to ONNX, as a network that writes one cell a call and keeps its keys and values outside."""

import json
from pathlib import Path

import numpy as np
import onnx
import torch

from training.onnx_file import at_half_size, round_to_half, trace
from training.tilegpt.data import Examples
from training.tilegpt.decoder import Decoder
from training.tilegpt.model import LAYERS, WIDTH, TileGPT

RECORDED_EVERY = 7


@torch.no_grad()
def export(model: TileGPT, examples: Examples, manifest: Path, folder: Path) -> None:
    """Write the network, its manifest, and PyTorch's logits for one design, for Go's to be checked against."""
    round_to_half(model.cpu().eval())
    steps, answers = examples.batch(np.array([len(examples.rows) // 2]))
    recorded = {
        "levels": steps[0, 0, 1:6].int().tolist(),
        "categories": answers[0].tolist(),
        "every": RECORDED_EVERY,
        "logits": [[round(v, 4) for v in row] for row in model(steps)[0, ::RECORDED_EVERY].tolist()],
    }
    described = json.loads(manifest.read_text(encoding="utf-8")) | {"layers": LAYERS, "cache": 2 * WIDTH}
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "tilegpt.onnx").write_bytes(_to_onnx(Decoder(model).eval()))
    for name, content in (("manifest", described), ("recorded", recorded)):
        (folder / f"{name}.json").write_text(json.dumps(content, separators=(",", ":")) + "\n", encoding="utf-8")


def _to_onnx(decoder: Decoder) -> bytes:
    pasts = [f"past{i}" for i in range(LAYERS)]
    traced = trace(
        decoder,
        decoder.inputs(),
        input_names=["numbers", "seen", "unsaid", *pasts],
        output_names=["logits", *(f"new{i}" for i in range(LAYERS))],
        dynamic_axes={name: {0: "written"} for name in pasts},
        do_constant_folding=False,  # so that every stored number is a weight, and exact at half the size
    )
    return at_half_size(onnx.load_from_string(traced))
