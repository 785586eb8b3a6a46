"""Make designs, train TileGPT on them and export it. Run the same command again to resume."""

import argparse
import sys
from pathlib import Path

import torch

from training.go import run_go
from training.loop import Schedule, best_device
from training.tilegpt.data import Examples
from training.tilegpt.export import export
from training.tilegpt.model import TileGPT
from training.tilegpt.train import train


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.tilegpt", description=__doc__)
    parser.add_argument("--out", type=Path, required=True, help="folder for the network, such as MOD/models/tilegpt")
    parser.add_argument("--work", type=Path, default=Path("out/tilegpt"), help="folder for designs and checkpoints")
    parser.add_argument("--data", choices=["elites", "sampled"], default="elites", help="the data set to learn")
    parser.add_argument("--mods", type=Path, action="append", default=[], help="a mod with its own tile set")
    parser.add_argument("--steps", type=int, nargs="+", default=[1500, 3000], help="of each round of training")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()

    torch.set_num_threads(args.threads)
    designs, folder = args.work / f"{args.data}.txt", args.work / args.data
    manifest, work = folder / "manifest.json", f"--work={args.work.resolve()}"
    if not designs.exists():
        mods = (f"--mods={mod.resolve()}" for mod in args.mods)
        run_go("sites", "designs", work, f"--seed={args.seed}", f"--workers={args.threads}", *mods)
    elif args.mods:
        print(f"using the designs in {designs}; delete them if the tile set has changed", file=sys.stderr)
    if not manifest.exists() or manifest.stat().st_mtime < designs.stat().st_mtime:
        for stale in folder.glob("tilegpt-*.pt"):
            stale.unlink()
        run_go("sites", "examples", args.data, work)
    examples = Examples(folder)
    torch.manual_seed(args.seed)
    model = TileGPT(examples.shape).to(best_device())
    for done, steps in enumerate(args.steps):
        name = "-".join(map(str, ["tilegpt", *args.steps[: done + 1], args.seed]))
        train(model, examples, Schedule(steps, 5e-3, args.seed + done), folder / f"{name}.pt")
    export(model, examples, manifest, args.out)


if __name__ == "__main__":
    main()
