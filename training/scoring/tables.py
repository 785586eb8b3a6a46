"""The tables of docs/models.md."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from training.scoring import paper, picture, tolerances
from training.scoring.footprints import describe
from training.scoring.generator import Generator, district_fabrics
from training.scoring.layouts import WEST, Split
from training.scoring.maps import real

ABOUT = {
    "completion": "lay out real districts anew, and compare them with their own buildings",
    "districts": "compare each kind of district with those that it was trained on",
    "paper": "take the CityGPT paper's measures",
}
SCORED = ("manhattan_midtown", "geneva", "porto_centre", "tokyo_nerima", "lauf", "berlin_lichterfelde")
FAULTS = ("invalid", "overlaps", "on_road")


def score_completion(generator: Generator, split: Split, names: Sequence[str]) -> None:
    print(tolerances.header("District"))
    total, faults = 0, 0.0
    for name in names:
        figures = describe(generator.completed(name, split))
        text, misses = tolerances.row(name, figures, describe(real(name, split)))
        total, faults = total + misses, faults + sum(figures.get(fault, 0) for fault in FAULTS)
        print(text, flush=True)
    print(f"\n{total} of {len(names) * len(tolerances.FIGURES)} missed; {faults:.0f} faults")


def score_districts(generator: Generator, image: Path | None) -> None:
    print(tolerances.header("Kind (training district)"))
    total, rows, panels = 0, 0, []
    for kind, fabrics in district_fabrics().items():
        layout = generator.endless(kind, 1200)
        figures = describe(layout)
        for fabric in fabrics:
            text, misses = tolerances.row(f"{kind} ({fabric})", figures, describe(real(fabric, WEST)), times=2)
            total, rows = total + misses, rows + 1
            print(text, flush=True)
        panels += [(f"{fabrics[0]}, real", real(fabrics[0], WEST)), (f"{kind}, generated", layout)]
    print(f"\n{total} of {rows * len(tolerances.FIGURES)} missed")
    if image:
        picture.save(panels, image)


def score_as_paper(generator: Generator, split: Split) -> None:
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
