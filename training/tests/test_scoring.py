import numpy as np
import pytest
from shapely import box

from training.scoring import paper, tolerances
from training.scoring.layouts import Layout


def scattered(seed):
    corners = np.random.default_rng(seed).uniform(0, 300, (150, 2))
    return Layout([box(x, y, x + 14, y + 14) for x, y in corners], [], box(0, 0, 320, 320))


def test_tolerances():
    assert tolerances.allowed("coverage", 0.5) == (0.4, 0.625)
    assert tolerances.allowed("touching", 0.5, times=2) == pytest.approx((0.2, 0.8))
    assert tolerances.allowed("aligned", 0.5) == (0.4, 1)
    assert tolerances.allowed("setback_step", 1) == (0, 1.7)


def test_a_layout_without_buildings_misses_every_figure():
    assert tolerances.row("empty", {"buildings": 0}, dict.fromkeys(tolerances.FIGURES, 1))[1] == 8


def test_the_copy_check_finds_a_copy_and_only_a_copy():
    assert min(paper.nearest_overlaps(scattered(1), scattered(1))) == pytest.approx(1)
    assert max(paper.nearest_overlaps(scattered(2), scattered(1))) < 0.5


def test_similarity_of_a_square_to_itself_is_its_mean_size():
    square = np.array([[0.1, 0.1, 0.01], [0.8, 0.5, 0.04]])
    assert paper.similarity(square, square[::-1]) == pytest.approx(0.15)
