"""Train CityGPT on real maps and export it. Run the same command again to resume."""

import argparse
from pathlib import Path

import torch

from training.citygpt.data import write_examples
from training.citygpt.pipeline import train_stages
from training.loop import Schedule


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.citygpt", description=__doc__)
    parser.add_argument("maps", nargs="+", type=Path, help="one file for each district")
    parser.add_argument("--out", type=Path, required=True, help="folder for the ONNX files")
    parser.add_argument("--work", type=Path, default=Path("out/citygpt"), help="folder for examples and checkpoints")
    parser.add_argument("--steps", type=int, default=5000, help="for each stage; 0 exports untrained weights")
    parser.add_argument("--buildings", type=int, default=30000, help="examples to aim for from each map")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()

    torch.set_num_threads(args.threads)
    write_examples(args.maps, args.work, ["-seed", str(args.seed), "-buildings", str(args.buildings)])
    train_stages(args.work, Schedule(args.steps, 3e-3, args.seed), args.out)


if __name__ == "__main__":
    main()
