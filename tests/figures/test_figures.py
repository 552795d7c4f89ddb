import math
from itertools import combinations, pairwise
from types import SimpleNamespace

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import etmm
from etmm.comparing.matrix import Matrix
from etmm.figures import explainers
from etmm.figures.discriminative import draw_discriminative
from etmm.figures.galleries import draw_gallery
from etmm.figures.matrices import draw_matrices
from etmm.figures.page import Heading
from etmm.figures.style import NEAR_TO_FAR, render

HEADING = Heading("A title about $x_$ and <b>", "gap 300, order 4")
DOZEN = "-".join(sorted(f"{n:05b}" for n in range(20, 32)))
ODD = ["=1+1", "$x_$", "<b>"]
MANY = [*ODD, *(f"A rather long name of a dataset from the year {2000 + n}" for n in range(17))]


def drawn(draw):
    """The figure's texts, once it is seen that none is clipped and no level two overlap."""
    kept = []

    def measure():
        figure = draw()
        renderer = FigureCanvasAgg(figure).get_renderer()
        texts = [text for ax in figure.axes for text in ax.texts if text.get_text()]
        kept.extend((text, text.get_window_extent(renderer), figure.bbox) for text in texts)
        return figure

    render(measure, [])
    for text, box, page in kept:
        assert page.contains(box.x0, box.y0) and page.contains(box.x1, box.y1), text
    level = [(text, box.padded(-1)) for text, box, _ in kept if not text.get_rotation()]
    for (one, a), (other, b) in combinations(level, 2):
        assert not a.overlaps(b), (one, other)
    return [text.get_text() for text, *_ in kept]


@pytest.mark.parametrize("names", [ODD[:2], MANY], ids=["2", "20"])
def test_figures_stay_legible(names):
    matrix = Matrix.of(names, lambda a, b: 1000 * abs(names.index(a) - names.index(b)))
    assert "$x_$" in drawn(lambda: draw_matrices(HEADING, {"One": matrix, "Two": matrix}, names))
    motifs = [{"signature": each, "count": 10**7} for each in (DOZEN, "11111")]
    assert "$x_$" in drawn(lambda: draw_gallery(HEADING, [(name, motifs) for name in names]))
    rows = [{"dataset": name, "share": "0.5", **motif} for name in names for motif in motifs]
    assert "50.0%" in drawn(lambda: draw_discriminative(HEADING, rows, names, names))


def test_missing_and_undefined_look_different():
    matrix = Matrix.of("abc", lambda a, b: math.nan if a + b == "ab" else 0.5)
    texts = drawn(lambda: draw_matrices(HEADING, {"ETM": matrix}, list("abcd")))
    assert {"d (not available)", "NA", "undefined"} <= set(texts) and texts.count("0.50") == 2


def test_the_colour_scale_darkens_all_the_way():
    luminance = NEAR_TO_FAR(np.linspace(0, 1, 30))[:, :3] ** 2.2 @ [0.2126, 0.7152, 0.0722]
    assert np.all(np.diff(luminance) < 0)


@pytest.mark.parametrize("signature", ["011-100-111", DOZEN, "-".join(["111"] * 12)])
def test_no_edge_runs_through_another_node(signature):
    ax = etmm.draw_signature(signature, ax=Figure().subplots())
    contacts, _, nodes = ax.collections
    boxes = [path.get_extents() for path in nodes.get_paths()]
    assert len(contacts.get_segments()) == signature.count("1")
    assert len(boxes) == signature.count("1") + signature.index("-")
    for curve in contacts.get_segments():
        points = np.concatenate([np.linspace(a, b, 9) for a, b in pairwise(curve)])
        gaps = [np.hypot(*(points - (b.p0 + b.p1) / 2).T).min() / b.width for b in boxes]
        assert sum(gap < 0.5 for gap in gaps) == 2
    assert ax.texts[-1].get_text().replace("\n", "") == signature


def test_labels_are_drawn_as_text_and_bad_input_is_refused():
    ax = etmm.draw_signature(
        "11-11", ax=Figure().subplots(), ego_label="$x_$", labels='["a", "<b>"]'
    )
    ax.figure.draw_without_rendering()
    assert [text.get_text() for text in ax.texts] == ["$x_$", "a", "<b>", "11-11"]
    for signature, options in (("11-1", {}), ("00", {}), ("11", {"labels": ["a", "b"]})):
        with pytest.raises(etmm.InputError):
            etmm.draw_signature(signature, ax=ax, **options)


def test_the_explaining_figures_show_the_papers_signatures():
    first, content = "011-100-110-111", SimpleNamespace(title="A title")
    assert first in drawn(lambda: explainers.encoding_figure(content))
    assert first in drawn(lambda: explainers.snapshots_figure(content))
    shown = [text for text in drawn(lambda: explainers.isomorphism_figure(content)) if "-" in text]
    assert shown == [first, "010-011-100-101", "001-010-100-110-111", first]
