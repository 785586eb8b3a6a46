"""Scores of generated layouts against real cities. SPRAWL_TESTDATA names the folder with cities/ and tools/."""
