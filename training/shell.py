"""Outside programs, and command lines that a person will paste."""

import os
import re
import shlex
import shutil
import sys


def find_tool(name: str, remedy: str) -> str:
    """Return the path of a program, or exit and say how to get it."""
    return shutil.which(name) or sys.exit(f"{name} is not installed: {remedy}")


def quote(word: str, windows: bool = os.name == "nt") -> str:
    """Return text that the shell reads as one word, by the rules of internal/files/shell."""
    if not windows:
        return shlex.quote(word)
    if re.fullmatch(r"[\w./:+\\-]+", word):
        return word
    if re.search('[$`"\u201c\u201d]|%.*%', word):
        return "'" + re.sub("(['\u2018\u2019])", r"\1\1", word) + "'"
    return '"' + re.sub(r"(\\+)$", r"\1\1", word) + '"'
