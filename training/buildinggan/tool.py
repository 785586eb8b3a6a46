"""The Go command that makes and measures designs."""

from pathlib import Path

from training.go import build_go


def build_tool(work: Path) -> Path:
    return build_go("training/buildinggan/designs", work)
