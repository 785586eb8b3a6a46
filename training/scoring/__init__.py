"""Scores of generated layouts and streets against real cities. docs/scoring.md says how to get the maps."""
