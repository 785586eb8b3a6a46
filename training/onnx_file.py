"""Networks as ONNX files."""

import io
import warnings
from typing import Any

import numpy as np
import onnx
import torch
from onnx import helper, numpy_helper
from torch import Tensor, nn

HALF = ".half"  # ends the name of a weight that is stored in float16


def trace(network: nn.Module, inputs: tuple[Tensor, ...], **options: Any) -> bytes:  # noqa: ANN401
    """The options are those of torch.onnx.export."""
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        warnings.filterwarnings("ignore", module="training.tilegpt")  # whose tracing fixes the sizes on purpose
        torch.onnx.export(network, inputs, buffer, opset_version=17, dynamo=False, **options)  # type: ignore[arg-type]
    return buffer.getvalue()


def round_to_half(model: nn.Module) -> None:
    """Give the weights the values that at_half_size will store."""
    for parameter in model.parameters():
        parameter.data = parameter.data.half().float()


def at_half_size(model: onnx.ModelProto) -> bytes:
    """Serialise with float16 weights. They are widened once, when the file is loaded."""
    for weight in model.graph.initializer:
        name = weight.name
        weight.CopyFrom(numpy_helper.from_array(numpy_helper.to_array(weight).astype(np.float16), name + HALF))
        model.graph.node.insert(0, helper.make_node("Cast", [name + HALF], [name], to=onnx.TensorProto.FLOAT))
    for node in model.graph.node:
        node.doc_string = ""
    onnx.checker.check_model(model)
    data: bytes = model.SerializeToString()
    return data
