"""Small maps as other tools save them, exported by Sprawl and held to the checks of their expected.json."""

import json
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from training.scoring import glb

FOLDER = Path(__file__).parent / "map-cases"
TIME_LIMIT = 120  # seconds

# The default style without what stands on a roof, so that a building's top is its tagged height.
BARE_STYLE = """<style name="bare"><BuilderModules>
  <BuilderModule builderType="Machinery" assembly="none"/>
  <BuilderModule builderType="Parapet" assembly="none"/>
  <BuilderModule builderType="Chimney" assembly="none"/>
</BuilderModules></style>"""


@dataclass(frozen=True)
class Outcome:
    passed: bool
    got: str
    expected: str
    said: str = ""


def is_close(check: str, got: float | None, want: float) -> bool:
    slack = {"top": 0.5, "bottom": 0.5, "buildings": 0, "footprint": max(3, 0.03 * want)}[check]
    return got is not None and abs(got - want) <= slack


def run(sprawl: Path, case: Path) -> Outcome:
    spec = json.loads((case / "expected.json").read_text(encoding="utf-8"))
    checks, source = spec["checks"], (case / spec["input"]).resolve()
    expected = json.dumps(checks)
    with tempfile.TemporaryDirectory() as folder:
        out, style = Path(folder) / "out.glb", Path(folder) / "bare.xml"
        style.write_text(BARE_STYLE)
        command = [str(word) for word in (sprawl, "export", "--from", source, "--lod=far", "--style", style, "-o", out)]
        try:
            done = subprocess.run(command, capture_output=True, text=True, timeout=TIME_LIMIT, check=False)
        except subprocess.TimeoutExpired:
            return Outcome(False, f"no end in {TIME_LIMIT} s", expected)
        lines = done.stderr.replace(str(source), "INPUT").splitlines()  # a word in the path is no explanation
        said = " | ".join(line for line in lines if line.strip() and not line.startswith(("Planning", "Writing")))
        if done.returncode or "refused" in checks:
            explained = "refused" in checks and checks["refused"].lower() in said.lower()
            passed = explained and done.returncode == 1 and not out.exists()
            return Outcome(passed, f"exit {done.returncode}", expected, said)
        got = glb.measure(out)
    passed = all(is_close(check, got[check], want) for check, want in checks.items())
    return Outcome(passed, json.dumps({check: got[check] for check in checks}), expected, said)
