"""The generator as ONNX, with values recorded from PyTorch for Go's to be checked against."""

import copy
import io
import json
import warnings
from pathlib import Path

import torch
from torch import Tensor, nn

from training.buildinggan.data import Graphs
from training.buildinggan.model import Generator, with_gumbel

VERSION = 1  # of the inputs' meaning; internal/buildinggan refuses another
RECORDED_VOXELS = 6


class Exported(nn.Module):
    def __init__(self, generator: Generator) -> None:
        super().__init__()
        self.generator = generator

    def forward(self, *inputs: Tensor) -> tuple[Tensor, Tensor]:
        g = Graphs(*inputs)
        choice = self.generator(g)[-1]
        return torch.sigmoid(choice.used), torch.softmax(with_gumbel(choice, g), -1)


def export(generator: Generator, probe: Graphs, folder: Path) -> None:
    """The probe is the first design of the data set, which Go's test can make too."""
    network, buffer = Exported(copy.deepcopy(generator)).cpu().eval(), io.BytesIO()
    inputs = tuple(tensor.cpu() for tensor in probe)
    rows = {"levels": {}, "rooms": {2: "rooms"}, "gumbel": {2: "rooms"}, "choices": {2: "voxels", 3: "rooms"}}
    rows["doors"] = rows["chains"] = {2: "rooms", 3: "rooms"}
    outputs = ["used", "choices"]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        torch.onnx.export(
            network,
            inputs,
            buffer,  # type: ignore[arg-type]
            input_names=list(Graphs._fields),
            output_names=outputs,
            dynamic_axes={n: {1: "storeys"} | rows.get(n, {2: "voxels"}) for n in [*Graphs._fields, *outputs]},
            opset_version=17,
            dynamo=False,
        )
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "generator.onnx").write_bytes(buffer.getvalue())
    recorded = {
        name: [round(v, 6) for v in values[0, -1, :RECORDED_VOXELS].flatten().tolist()]
        for name, values in zip(outputs, network(*inputs), strict=True)
    }
    (folder / "manifest.json").write_text(json.dumps({"version": VERSION, **recorded}) + "\n", encoding="utf-8")
