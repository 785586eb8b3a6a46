"""The repository's Go commands, which make the networks' inputs with the code that runs in a game."""

import subprocess
import sys
from pathlib import Path

from training.shell import find_tool

REPOSITORY = Path(__file__).resolve().parents[1]


def go() -> str:
    return find_tool("go", "install it from https://go.dev/dl")


def _call_go(*arguments: str) -> None:
    if subprocess.run([go(), *arguments], cwd=REPOSITORY, check=False).returncode:
        sys.exit(1)  # the command has said why


def run_go(package: str, *arguments: str) -> None:
    _call_go("run", f"./training/{package}", *arguments)


def build_go(package: str, folder: Path) -> Path:
    """Build a command, given by its path in the repository, and return the program."""
    folder.mkdir(parents=True, exist_ok=True)
    program = folder.resolve() / f"{Path(package).name}.exe"  # Windows needs the ending, and no other system minds it
    _call_go("build", "-o", str(program), f"./{package}")
    return program
