"""Print the tables of docs/models.md."""

import argparse
from pathlib import Path

import numpy as np

from training.scoring import paper, picture, tolerances
from training.scoring.layouts import EAST, WEST, Generator, district_fabrics, real

SCORED = ("manhattan_midtown", "geneva", "porto_centre", "tokyo_nerima", "lauf", "berlin_lichterfelde")
FAULTS = ("invalid", "overlaps", "on_road")


def score_completion(generator: Generator, split: tuple[float, float]) -> None:
    print(tolerances.header("District"))
    total, faults = 0, 0.0
    for name in SCORED:
        figures = generator.completed(name, split).figures()
        text, misses = tolerances.row(name, figures, real(name, split).figures())
        total, faults = total + misses, faults + sum(figures.get(fault, 0) for fault in FAULTS)
        print(text, flush=True)
    print(f"\n{total} of {len(SCORED) * len(tolerances.FIGURES)} missed; {faults:.0f} faults")


def score_districts(generator: Generator, image: Path | None) -> None:
    print(tolerances.header("Kind (training district)"))
    total, rows, panels = 0, 0, []
    for kind, fabrics in district_fabrics().items():
        layout = generator.endless(kind, 1200)
        figures = layout.figures()
        for fabric in fabrics:
            text, misses = tolerances.row(f"{kind} ({fabric})", figures, real(fabric, WEST).figures(), times=2)
            total, rows = total + misses, rows + 1
            print(text, flush=True)
        panels += [(f"{fabrics[0]}, real", real(fabrics[0], WEST)), (f"{kind}, generated", layout)]
    print(f"\n{total} of {rows * len(tolerances.FIGURES)} missed")
    if image:
        picture.save(panels, image)


def score_as_paper(generator: Generator, split: tuple[float, float]) -> None:
    name = SCORED[0]
    generated, truth, training = generator.completed(name, split), real(name, split), real(name, WEST)
    print(f"invalid polygons {100 * generated.invalid_share:.3f}%")
    between_real = paper.distances(training, truth)
    for measure, distance in paper.distances(generated, truth).items():
        print(f"Wasserstein distance of {measure} {distance:.4f}; the real training area's {between_real[measure]:.4f}")
    for label, layout in (("generated", generated), ("real", truth)):
        overlaps = paper.nearest_overlaps(layout, training) or [0]
        print(f"{label}: CitySim to the training area {paper.city_sim(layout, training):.4f}", end=", ")
        print(f"best overlap with it: mean {np.mean(overlaps):.2f}, highest {max(overlaps):.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.scoring", description=__doc__)
    parser.add_argument("table", choices=["completion", "districts", "paper"])
    parser.add_argument("--test", action="store_true", help="use the test split, which nothing may be tuned on")
    parser.add_argument("--seed", default="0")
    parser.add_argument("--mods", type=Path, help="a mod with other weights")
    parser.add_argument("--picture", type=Path, help="with districts: draw real beside generated")
    args = parser.parse_args()
    generator = Generator(["--seed", args.seed, *(["--mods", str(args.mods.resolve())] if args.mods else [])])
    split = EAST if args.test else WEST
    if args.table == "completion":
        score_completion(generator, split)
    elif args.table == "districts":
        score_districts(generator, args.picture)
    else:
        score_as_paper(generator, split)


if __name__ == "__main__":
    main()
