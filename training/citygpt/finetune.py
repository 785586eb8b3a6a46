"""Fine-tune CityGPT on your own map, and write a mod with a district that is laid out like it."""

import argparse
import re
import xml.etree.ElementTree as ET
from pathlib import Path

import torch

from training.citygpt.data import write_examples
from training.citygpt.pipeline import SHIPPED, train_stages
from training.go import REPOSITORY
from training.loop import Schedule
from training.shell import quote

DISTRICTS = REPOSITORY / "assets" / "districts"


def write_district(like: str, fabric: str, mod: Path) -> str:
    """Copy a shipped district with the fabric in place of its own, and return the copy's name."""
    name = re.sub(r"[^a-z0-9_-]+", "-", fabric.lower()).strip("-") or "own"
    district = ET.parse(DISTRICTS / f"{like}.xml")
    district.getroot().set("name", name)
    for fabrics in district.iter("Fabrics"):
        fabrics[:] = [ET.Element("Fabric", name=fabric)]
    for housing in district.findall("Housing"):  # its modular sites are not like the map
        district.getroot().remove(housing)
    ET.indent(district)
    path = mod / "districts" / f"{name}.xml"
    if not path.exists():  # its owner may have edited it since an earlier run
        path.parent.mkdir(parents=True, exist_ok=True)
        district.write(path, encoding="UTF-8", xml_declaration=True)
    return name


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.citygpt.finetune", description=__doc__)
    parser.add_argument("map", type=Path, help=".geojson, .osm or .osm.pbf; the file's name becomes the fabric's")
    parser.add_argument("mod", type=Path, help="the mod folder to write")
    kinds = sorted(path.stem for path in DISTRICTS.glob("*.xml"))
    parser.add_argument("--like", choices=kinds, default="blocks", help="the district to take streets and styles from")
    parser.add_argument("--steps", type=int, default=400, help="for each stage")
    parser.add_argument("--work", type=Path, default=Path("out/finetune"), help="folder for examples and checkpoints")
    parser.add_argument("--threads", type=int, default=torch.get_num_threads())
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()

    torch.set_num_threads(args.threads)
    write_examples(
        [args.map], args.work, ["-base", str(SHIPPED / "manifest.json"), "-to", "1", "-seed", str(args.seed)]
    )
    weights = args.mod / "models" / "citygpt"
    train_stages(args.work, Schedule(args.steps, 3e-4, args.seed), weights, base=SHIPPED)
    fabric = args.map.name.split(".")[0]
    district = write_district(args.like, fabric, args.mod)
    print(f"Walk through it: go run ./demo --mods {quote(str(args.mod))} --district {district}")


if __name__ == "__main__":
    main()
