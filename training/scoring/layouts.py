"""Real and generated layouts, in the form that citystats.py reads them."""

import gzip
import importlib.util
import json
import os
import re
import subprocess
import sys
import tempfile
import xml.etree.ElementTree as ET
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

from training.go import REPOSITORY

WEST, EAST = (0.0, 0.75), (0.75, 1.0)  # the training and test splits, as shares of a map's width


@dataclass(frozen=True)
class Layout:
    buildings: list[Any]
    streets: list[tuple[Any, float]]
    window: Any
    invalid_share: float = 0  # of the outlines that the network drew

    def figures(self) -> dict[str, float]:
        described: dict[str, float] = citystats().describe(self.buildings, self.streets, self.window)
        return described


def data_folder() -> Path:
    if "SPRAWL_TESTDATA" not in os.environ:
        sys.exit("set SPRAWL_TESTDATA to the folder that holds cities/ and tools/citystats.py")
    return Path(os.environ["SPRAWL_TESTDATA"])


@cache
def citystats() -> ModuleType:
    spec = importlib.util.spec_from_file_location("citystats", data_folder() / "tools" / "citystats.py")
    assert spec and spec.loader
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def city_path(name: str) -> Path:
    return data_folder() / "cities" / f"{name}.geojson.gz"


def split_area(name: str, split: tuple[float, float]) -> list[float]:
    with gzip.open(city_path(name), "rt", encoding="utf-8") as file:
        west, south, east, north = json.load(file)["bbox"]
    return [west + split[0] * (east - west), south, west + split[1] * (east - west), north]


@cache
def real(name: str, split: tuple[float, float]) -> Layout:
    return Layout(*citystats().read(str(city_path(name)), split_area(name, split)))


def district_fabrics() -> dict[str, list[str]]:
    """Return the training districts of each kind of district."""
    files = sorted((REPOSITORY / "assets" / "districts").glob("*.xml"))
    return {path.stem: [fabric.attrib["name"] for fabric in ET.parse(path).iter("Fabric")] for path in files}


@dataclass(frozen=True)
class Generator:
    flags: list[str]

    def completed(self, name: str, split: tuple[float, float]) -> Layout:
        area = ",".join(map(str, split_area(name, split)))
        return self._run("complete", str(city_path(name)), "--fabric", name, "--replace", f"--area={area}")

    def endless(self, kind: str, side: float) -> Layout:
        return self._run("map", "--district", kind, f"--area=0,0,{side},{side}")

    def _run(self, *call: str) -> Layout:
        with tempfile.TemporaryDirectory() as folder:
            out = str(Path(folder) / "layout.geojson")
            command = ["go", "run", "./cmd/sprawl", *call, *self.flags, "-o", out]
            done = subprocess.run(command, cwd=REPOSITORY, capture_output=True, text=True, check=False)
            counts = re.search(r"Of (\d+) outlines from the network, (\d+) were invalid", done.stderr)
            if done.returncode or not counts:
                sys.exit(done.stderr)
            buildings, streets, window = citystats().read(out)
            return Layout(buildings, streets, window, int(counts[2]) / max(1, int(counts[1])))
