"""The repository's Go commands, which make the networks' inputs with the code that runs in a game."""

import subprocess
import sys
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[1]


def run_go(package: str, *arguments: str) -> None:
    if subprocess.run(["go", "run", f"./training/{package}", *arguments], cwd=REPOSITORY, check=False).returncode:
        sys.exit(1)  # the command has said why
