"""Print a table of how well sets of weights design unseen programs, before and after repair."""

import argparse
import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from training.buildinggan.tool import build_tool

COLUMNS = {
    "Connectivity": "Connectivity",
    "PiecesPerRoom": "Pieces a room",
    "Present": "Rooms present",
    "FARDistance": "FAR distance",
    "TPRAccuracy": "TPR accuracy",
    "Changed": "Changed",
    "Variety": "Variety",
}


def frechet(data: NDArray[np.float64], designs: NDArray[np.float64]) -> float:
    """Return the squared Fréchet distance between Gaussians fitted to rows of features, in the data's deviations."""
    scale = data.std(0) + 1e-9
    a, b = np.cov(data / scale, rowvar=False), np.cov(designs / scale, rowvar=False)
    overlap = np.sqrt(np.linalg.eigvals(a @ b).real.clip(0)).sum()
    return float((((data.mean(0) - designs.mean(0)) / scale) ** 2).sum() + np.trace(a + b) - 2 * overlap)


def row(name: str, records: list[dict[str, Any]], data: list[dict[str, Any]]) -> str:
    """A program that repair refused counts as having no connectivity, and is left out of the other figures."""
    means = {key: float(np.mean([r[key] for r in records if r[key] is not None])) for key in COLUMNS}
    means["Connectivity"] *= len(records) / len(data)
    distance = frechet(*(np.array([r["Features"] for r in group]) for group in (data, records)))
    cells = [name, *(f"{mean:.3f}" for mean in means.values()), f"{distance:.2f}", str(len(data) - len(records))]
    return f"| {' | '.join(cells)} |"


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m training.buildinggan.score", description=__doc__)
    parser.add_argument("mods", nargs="*", type=Path, help="mods with weights; none means the shipped weights")
    parser.add_argument("--programs", type=int, default=1000)
    parser.add_argument("--split", default="test", help="each name gives other programs")
    args = parser.parse_args(arguments)

    print(f"| Weights | {' | '.join(COLUMNS.values())} | Fréchet | Refused |\n{'|---' * (len(COLUMNS) + 3)}|")
    with tempfile.TemporaryDirectory() as folder:
        command = [str(build_tool(Path(folder))), "score", "-designs", str(args.programs), "-split", args.split]
        for mod in args.mods or [None]:
            scores = json.loads(subprocess.check_output(command + ([str(mod)] if mod else [])))
            for stage in ("Raw", "Repaired"):
                print(row(f"{mod.name if mod else 'shipped'}, {stage.lower()}", scores[stage], scores["Data"]))


if __name__ == "__main__":
    main()
