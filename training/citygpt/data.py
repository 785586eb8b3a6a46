"""The examples that the Go command training/examples writes."""

import json
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor

from training.go import run_go

FIXED_POINT = 2048
MOST_TOKENS = 6
STAGES = ("position", "outline")


@dataclass(frozen=True)
class Shape:
    """The sizes of one stage's inputs and outputs."""

    summary: int
    neighbours: int
    neighbour_size: int
    patches: int
    patch_size: int
    step: int
    context: int
    fabric_scale: int
    fabrics: int
    kinds: dict[str, int]

    @property
    def scene(self) -> int:
        return self.summary + self.neighbours * self.neighbour_size + self.patches * self.patch_size


def read_shape(folder: Path, stage: int) -> Shape:
    manifest = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
    sizes = manifest["shape"]
    return Shape(
        summary=sizes["summary"],
        neighbours=sizes["neighbours"],
        neighbour_size=sizes["neighbourSize"],
        patches=sizes["patches"],
        patch_size=sizes["patchSize"],
        step=sizes["step"],
        context=sizes["context"],
        fabric_scale=sizes["fabricScale"],
        fabrics=len(manifest["fabrics"]),
        kinds={kind["name"]: kind["size"] for kind in sizes["kinds"][stage]},
    )


@dataclass(frozen=True)
class Batch:
    scenes: Tensor
    steps: Tensor
    owners: Tensor  # the scene that each step is asked in
    tokens: Tensor  # each step's right tokens, padded with -1


class Examples:
    """One split of one stage, mapped from disk."""

    def __init__(self, folder: Path, split: str, stage: int, device: torch.device) -> None:
        self.shape = read_shape(folder, stage)
        self.device = device
        self.scenes = _rows(folder / f"{split}.{stage}.scenes", self.shape.scene + 1)
        self.steps = _rows(folder / f"{split}.{stage}.steps", self.shape.step + MOST_TOKENS)
        self.counts = self.scenes[:, -1].astype(np.int64)
        self.starts = np.cumsum(self.counts) - self.counts

    def __len__(self) -> int:
        return len(self.scenes)

    def batch(self, chosen: NDArray[np.int64]) -> Batch:
        counts = self.counts[chosen]
        owners = np.repeat(np.arange(len(chosen)), counts)
        within = np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]
        scenes = torch.from_numpy(self.scenes[chosen, :-1]).to(self.device)
        steps = torch.from_numpy(self.steps[self.starts[chosen][owners] + within]).to(self.device)
        return Batch(
            scenes=scenes / FIXED_POINT,
            steps=steps[:, :-MOST_TOKENS] / FIXED_POINT,
            owners=torch.from_numpy(owners).to(self.device),
            tokens=steps[:, -MOST_TOKENS:].long(),
        )


def _rows(path: Path, width: int) -> NDArray[np.int16]:
    if path.stat().st_size == 0:
        return np.zeros((0, width), dtype=np.int16)
    return np.asarray(np.memmap(path, dtype="<i2", mode="r")).reshape(-1, width)


def write_examples(maps: list[Path], folder: Path, flags: list[str]) -> None:
    """Run the Go command, unless the folder already holds its output for the same maps and flags."""
    if missing := [path for path in maps if not path.is_file()]:
        sys.exit(f"{missing[0]}: no such file")
    call = [*flags, *(str(path.resolve()) for path in maps)]
    stamp = json.dumps([call, [path.stat().st_mtime for path in maps]])
    done = folder / "done"
    if done.exists() and done.read_text(encoding="utf-8") == stamp:
        return
    for stale in [done, *(path for stage in STAGES for path in folder.glob(f"{stage}-*.pt"))]:
        stale.unlink(missing_ok=True)
    run_go("examples", "-out", str(folder.resolve()), *call)
    done.write_text(stamp, encoding="utf-8")
