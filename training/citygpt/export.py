"""Weights to ONNX and back."""

import json
from pathlib import Path

import onnx
import torch
from onnx import numpy_helper
from torch import Tensor, nn

from training.citygpt.data import STAGES
from training.citygpt.model import Stage
from training.onnx_file import HALF, at_half_size, round_to_half, trace

RECORDED_TOKENS = 16


def probe(rows: int, width: int) -> Tensor:
    """Return an input that Go's test can make too. Its first column selects the unknown fabric."""
    values = torch.sin(torch.arange(rows * width, dtype=torch.float64) * 0.7).float().reshape(rows, width)
    values[:, 0] = 0
    return values


def export(model: Stage, stage: int, folder: Path) -> None:
    """Write a stage's two networks, and outputs recorded from PyTorch for Go's to be checked against."""
    round_to_half(model.cpu().eval())
    shape, recorded = model.shape, {}
    for part, width in (("encoder", shape.scene), ("decoder", shape.context + shape.step)):
        network: nn.Module = getattr(model, part)
        (folder / f"{STAGES[stage]}-{part}.onnx").write_bytes(_to_onnx(network, probe(2, width)))
        recorded[part] = [[round(v, 5) for v in row] for row in network(probe(2, width))[:, :RECORDED_TOKENS].tolist()]
    (folder / f"{STAGES[stage]}-recorded.json").write_text(json.dumps(recorded) + "\n", encoding="utf-8")


def _to_onnx(network: nn.Module, example: Tensor) -> bytes:
    traced = trace(
        network,
        (example,),
        input_names=["input"],
        output_names=["output"],
        dynamic_axes={"input": {0: "batch"}, "output": {0: "batch"}},
        do_constant_folding=False,  # keeps the weights' names, for load_weights
        keep_initializers_as_inputs=True,  # keeps equal weights from being merged under one name
    )
    model = onnx.load_from_string(traced)
    del model.graph.input[1:]
    return at_half_size(model)


def load_weights(model: Stage, stage: int, folder: Path) -> None:
    """Start from exported weights. Fabrics that they lack start as the unknown one."""
    weights = {}
    for part in ("encoder", "decoder"):
        for weight in onnx.load(folder / f"{STAGES[stage]}-{part}.onnx").graph.initializer:
            weights[f"{part}.{weight.name.removesuffix(HALF)}"] = torch.tensor(numpy_helper.to_array(weight)).float()
    known = weights["encoder.fabric.weight"]
    weights["encoder.fabric.weight"] = torch.cat([known, known[:1].expand(model.shape.fabrics + 1 - len(known), -1)])
    model.load_state_dict(weights)
