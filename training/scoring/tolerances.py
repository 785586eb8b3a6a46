"""How far a generated figure may be from a real one."""

FIGURES = ("coverage", "area_median", "area_weighted", "corners", "right_angles", "touching", "aligned", "setback_step")
FACTORS = {"coverage": 0.25, "area_median": 0.35, "area_weighted": 0.6}
DIFFERENCES = {"corners": 1.2, "right_angles": 0.12, "touching": 0.15}


def allowed(figure: str, real: float, times: float = 1) -> tuple[float, float]:
    """Return the range that passes, at a multiple of the usual tolerance."""
    if figure in FACTORS:
        factor = 1 + times * FACTORS[figure]
        return real / factor, real * factor
    if figure in DIFFERENCES:
        return real - times * DIFFERENCES[figure], real + times * DIFFERENCES[figure]
    if figure == "aligned":
        return real - times * 0.1, 1
    return 0, real * (1 + times * 0.5) + times * 0.2


def row(name: str, generated: dict[str, float], real: dict[str, float], times: float = 1) -> tuple[str, int]:
    """Return a Markdown row of generated / real with misses in bold, and the number of misses."""
    cells, misses = [name], 0
    for figure in FIGURES:
        low, high = allowed(figure, real[figure], times)
        value = generated.get(figure, float("nan"))
        digits = 0 if figure.startswith("area") else 1 if figure == "corners" else 2
        cell = f"{value:.{digits}f} / {real[figure]:.{digits}f}"
        passed = low <= value <= high
        cells.append(cell if passed else f"**{cell}**")
        misses += not passed
    return "| " + " | ".join(cells) + " |", misses


def header(first: str) -> str:
    return "| " + " | ".join([first, *FIGURES]) + " |\n|" + "---|" * (1 + len(FIGURES))


def street_misses(made: dict[str, float], real: dict[str, float]) -> list[str]:
    """Return the figures of a street network that are too far from a real one's."""

    def factor(name: str, most: float, floor: float = 0) -> bool:
        return 1 / most <= (made[name] + floor) / (real[name] + floor) <= most

    def near(name: str, most: float) -> bool:
        return abs(made[name] - real[name]) <= most

    holds = {
        "density": factor("density", 1.3),
        "junctions": factor("junctions", 1.4),
        "dead_ends": near("dead_ends", 0.08),
        "four_way": near("four_way", 0.15),
        "order": near("order", 0.25),
        "circuity": factor("circuity", 2, floor=0.005),
        "block_median": factor("block_median", 1.7),
        "block_spread": made["block_spread"] >= min(6, real["block_spread"]),
    }
    return [name for name, held in holds.items() if not held]
