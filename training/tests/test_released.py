"""The training commands keep the flags of commit 22f7d1e."""

import re
import subprocess
import sys

import pytest

from training.go import REPOSITORY
from training.scoring.__main__ import parser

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


def test_the_scorers_flags_stand_on_either_side_of_the_table():
    for call in ("--test --seed 3 paper", "paper --test --seed 3", "--seed 3 paper --test"):
        args = parser().parse_args(call.split())
        assert (args.test, args.seed, args.mods) == (True, "3", None)
    assert not parser().parse_args(["paper"]).test
