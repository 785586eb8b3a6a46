import shlex

import pytest

from training.go import go
from training.shell import quote


def test_a_path_is_quoted_for_each_system():
    assert shlex.split(quote("Bob's $5 mod", windows=False)) == ["Bob's $5 mod"]
    words = [r"C:\mods", "My Mods\\", "a&b", "Bob's $5"]
    assert [quote(word, windows=True) for word in words] == [r"C:\mods", r'"My Mods\\"', '"a&b"', "'Bob''s $5'"]


def test_a_missing_tool_says_how_to_get_it(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(SystemExit, match="go is not installed: install it from"):
        go()
