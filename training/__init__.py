"""Training of Sprawl's networks. Never needed to run or embed Sprawl."""
