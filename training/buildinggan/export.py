"""The generator as ONNX, with values recorded from PyTorch for Go's to be checked against."""

import copy
import json
from pathlib import Path

import torch
from torch import Tensor, nn

from training.buildinggan.data import Graphs
from training.buildinggan.model import Generator, with_gumbel
from training.onnx_file import trace

VERSION = 1  # of the inputs' meaning; internal/gen/massing/buildinggan refuses another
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
    network = Exported(copy.deepcopy(generator)).cpu().eval()
    inputs = tuple(tensor.cpu() for tensor in probe)
    rows = {"levels": {}, "rooms": {2: "rooms"}, "gumbel": {2: "rooms"}, "choices": {2: "voxels", 3: "rooms"}}
    rows["doors"] = rows["chains"] = {2: "rooms", 3: "rooms"}
    outputs = ["used", "choices"]
    axes = {name: {1: "storeys"} | rows.get(name, {2: "voxels"}) for name in [*Graphs._fields, *outputs]}
    traced = trace(network, inputs, input_names=list(Graphs._fields), output_names=outputs, dynamic_axes=axes)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "generator.onnx").write_bytes(traced)
    recorded = {
        name: [round(v, 6) for v in values[0, -1, :RECORDED_VOXELS].flatten().tolist()]
        for name, values in zip(outputs, network(*inputs), strict=True)
    }
    (folder / "manifest.json").write_text(json.dumps({"version": VERSION, **recorded}) + "\n", encoding="utf-8")
