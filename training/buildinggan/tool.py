"""The Go command that makes and measures designs."""

import subprocess
from pathlib import Path


def build_tool(work: Path) -> Path:
    work.mkdir(parents=True, exist_ok=True)
    tool = work.resolve() / "designs.exe"
    subprocess.run(["go", "build", "-o", tool, "./designs"], cwd=Path(__file__).parent, check=True)
    return tool
