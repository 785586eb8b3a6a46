"""Train Building-GAN on synthetic designs and export it. Run the same command again to resume."""

import argparse
from pathlib import Path

import torch

from training.buildinggan.data import open_designs
from training.buildinggan.export import export
from training.buildinggan.model import Discriminator, Generator
from training.buildinggan.tool import build_tool
from training.buildinggan.train import contest, warm_up
from training.loop import Schedule, best_device

MODEL_FOLDER = Path("models", "buildinggan")


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m training.buildinggan", description=__doc__)
    parser.add_argument("--out", type=Path, required=True, help="folder for the ONNX file and its manifest")
    parser.add_argument(
        "--work",
        type=Path,
        default=Path("out/buildinggan"),
        help="folder for checkpoints, and for the weights after each phase, as mods",
    )
    parser.add_argument("--designs", type=int, default=40000, help="the size of the data set")
    parser.add_argument("--warm-up", type=int, default=8200, help="supervised steps")
    parser.add_argument("--adversarial", type=int, default=400, help="steps of WGAN-GP")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args(arguments)

    torch.set_num_threads(args.threads)
    torch.set_flush_denormal(True)
    torch.manual_seed(args.seed)
    device, name = best_device(), f"{args.seed}-{args.designs}-{args.warm_up}"
    generator, critic = Generator().to(device), Discriminator().to(device)
    with open_designs(build_tool(args.work), args.designs, device) as designs:
        probe = designs.probe()
        export(generator, probe, args.work / "untrained" / MODEL_FOLDER)
        warm_up(generator, designs, Schedule(args.warm_up, 4e-3, args.seed), args.work / f"warm-up-{name}.pt")
        export(generator, probe, args.work / "warmed-up" / MODEL_FOLDER)
        checkpoint = args.work / f"adversarial-{name}-{args.adversarial}.pt"
        contest(generator, critic, designs, Schedule(args.adversarial, 3e-4, args.seed), checkpoint)
    export(generator, probe, args.work / "adversarial" / MODEL_FOLDER)
    export(generator, probe, args.out)


if __name__ == "__main__":
    main()
