"""The training commands keep the flags of commit 22f7d1e."""

import re
import subprocess
import sys

import pytest

from training.go import REPOSITORY

RELEASED = {
    "citygpt": "--out --work --steps --buildings --threads --seed",
    "citygpt.finetune": "--like --steps --work --threads --seed",
    "tilegpt": "--out --work --data --mods --steps --threads --seed",
    "buildinggan": "--out --work --designs --warm-up --adversarial --threads --seed",
    "scoring": "--test --seed --mods --picture",
}


@pytest.mark.parametrize("command", RELEASED)
def test_no_flag_goes(command):
    call = [sys.executable, "-m", f"training.{command}", "--help"]
    usage = subprocess.run(call, cwd=REPOSITORY, check=True, capture_output=True, text=True).stdout
    assert set(RELEASED[command].split()) <= set(re.findall(r"--[\w-]+", usage))
