"""Weights to ONNX and back."""

import io
import json
import warnings
from pathlib import Path

import numpy as np
import onnx
import torch
from onnx import helper, numpy_helper
from torch import Tensor, nn

from training.citygpt.data import STAGES
from training.citygpt.model import Stage

HALF = ".half"
RECORDED_TOKENS = 16


def probe(rows: int, width: int) -> Tensor:
    """Return an input that Go's test can make too. Its first column selects the unknown fabric."""
    values = torch.sin(torch.arange(rows * width, dtype=torch.float64) * 0.7).float().reshape(rows, width)
    values[:, 0] = 0
    return values


def export(model: Stage, stage: int, folder: Path) -> None:
    """Write a stage's two networks, and outputs recorded from PyTorch for Go's to be checked against."""
    model = model.cpu().eval()
    for parameter in model.parameters():
        parameter.data = parameter.data.half().float()
    shape, recorded = model.shape, {}
    for part, width in (("encoder", shape.scene), ("decoder", shape.context + shape.step)):
        network: nn.Module = getattr(model, part)
        (folder / f"{STAGES[stage]}-{part}.onnx").write_bytes(_to_onnx(network, probe(2, width)))
        recorded[part] = [[round(v, 5) for v in row] for row in network(probe(2, width))[:, :RECORDED_TOKENS].tolist()]
    (folder / f"{STAGES[stage]}-recorded.json").write_text(json.dumps(recorded) + "\n", encoding="utf-8")


def _to_onnx(network: nn.Module, example: Tensor) -> bytes:
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        torch.onnx.export(
            network,
            (example,),
            buffer,  # type: ignore[arg-type]
            input_names=["input"],
            output_names=["output"],
            dynamic_axes={"input": {0: "batch"}, "output": {0: "batch"}},
            opset_version=17,
            do_constant_folding=False,  # keeps the weights' names, for load_weights
            keep_initializers_as_inputs=True,  # keeps equal weights from being merged under one name
            dynamo=False,
        )
    model = onnx.load_from_string(buffer.getvalue())
    del model.graph.input[1:]
    return at_half_size(model)


def at_half_size(model: onnx.ModelProto) -> bytes:
    """Serialise with float16 weights. ONNX Runtime widens them once, when it loads the file."""
    for weight in model.graph.initializer:
        name = weight.name
        weight.CopyFrom(numpy_helper.from_array(numpy_helper.to_array(weight).astype(np.float16), name + HALF))
        model.graph.node.insert(0, helper.make_node("Cast", [name + HALF], [name], to=onnx.TensorProto.FLOAT))
    for node in model.graph.node:
        node.doc_string = ""
    onnx.checker.check_model(model)
    data: bytes = model.SerializeToString()
    return data


def load_weights(model: Stage, stage: int, folder: Path) -> None:
    """Start from exported weights. Fabrics that they lack start as the unknown one."""
    weights = {}
    for part in ("encoder", "decoder"):
        for weight in onnx.load(folder / f"{STAGES[stage]}-{part}.onnx").graph.initializer:
            weights[f"{part}.{weight.name.removesuffix(HALF)}"] = torch.tensor(numpy_helper.to_array(weight)).float()
    known = weights["encoder.fabric.weight"]
    weights["encoder.fabric.weight"] = torch.cat([known, known[:1].expand(model.shape.fabrics + 1 - len(known), -1)])
    model.load_state_dict(weights)
