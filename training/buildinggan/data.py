"""Batches of the synthetic data set, made on demand by the Go code that also feeds the network in a game."""

import struct
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor


class Graphs(NamedTuple):
    """The network's inputs, whose first axes are building and storey. internal/gen/massing/buildinggan fills them."""

    voxels: Tensor
    neighbours: Tensor
    offsets: Tensor
    levels: Tensor
    rooms: Tensor
    doors: Tensor
    chains: Tensor
    gumbel: Tensor


class Designs:
    def __init__(self, process: subprocess.Popen[bytes], device: torch.device) -> None:
        assert process.stdin and process.stdout
        self.requests, self.answers, self.device = process.stdin, process.stdout, device

    def batch(self, seed: int, voxels: int, window: int = 0, fresh: bool = False) -> tuple[Graphs, Tensor]:
        """Return graphs of about so many voxels, and each voxel's room or -1.

        A window takes that many consecutive storeys of each building, and 0 all. Unless fresh, the noise is that from
        which each design was made.
        """
        self.requests.write(f"{seed} {voxels} {window} {fresh}\n".encode())
        self.requests.flush()
        return Graphs(*(self._tensor() for _ in Graphs._fields)), self._tensor()[..., 0].long()

    def probe(self) -> Graphs:
        """Return the data set's first design, whole."""
        return self.batch(0, 0)[0]

    def _tensor(self) -> Tensor:
        header = self.answers.read(16)
        if len(header) < 16:
            raise RuntimeError("the process that makes the designs has stopped")
        shape = struct.unpack("<4i", header)
        values = np.frombuffer(self.answers.read(4 * int(np.prod(shape))), "<f4")
        return torch.from_numpy(values.reshape(shape).copy()).to(self.device)


@contextmanager
def open_designs(tool: Path, count: int, device: torch.device) -> Iterator[Designs]:
    command = [str(tool), "serve", "-designs", str(count)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        yield Designs(process, device)
