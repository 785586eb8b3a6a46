"""Layouts that Sprawl makes, in the endless city or on a real map's streets."""

import re
import subprocess
import sys
import tempfile
import xml.etree.ElementTree as ET
from dataclasses import dataclass, replace
from pathlib import Path

from training.go import REPOSITORY, go
from training.scoring.layouts import Layout, Split, load, read, split_area
from training.scoring.maps import city_path


def district_fabrics() -> dict[str, list[str]]:
    """Return the training districts of each kind of district."""
    files = sorted((REPOSITORY / "assets" / "districts").glob("*.xml"))
    return {path.stem: [fabric.attrib["name"] for fabric in ET.parse(path).iter("Fabric")] for path in files}


@dataclass(frozen=True)
class Generator:
    flags: list[str]

    def completed(self, name: str, split: Split) -> Layout:
        path = city_path(name)
        area = ",".join(map(str, split_area(load(path)["bbox"], split)))
        return self.run("complete", str(path), "--fabric", name, "--replace", f"--area={area}")

    def endless(self, kind: str, side: float) -> Layout:
        return self.run("map", "--district", kind, f"--area=0,0,{side},{side}")

    def run(self, *call: str) -> Layout:
        with tempfile.TemporaryDirectory() as folder:
            out = Path(folder) / "layout.geojson"
            command = [go(), "run", "./cmd/sprawl", *call, *self.flags, "-o", str(out)]
            done = subprocess.run(command, cwd=REPOSITORY, capture_output=True, text=True, check=False)
            counts = re.search(r"Of (\d+) outlines from the network, (\d+) were invalid", done.stderr)
            if done.returncode or not counts:
                sys.exit(done.stderr)
            return replace(read(out), invalid_share=int(counts[2]) / max(1, int(counts[1])))
