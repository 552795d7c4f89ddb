import math
from itertools import combinations, groupby, pairwise
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import etmm
from etmm.comparing.matrix import Matrix
from etmm.figures.content import Content
from etmm.figures.discriminative import draw_discriminative
from etmm.figures.galleries import draw_gallery, gallery_figure
from etmm.figures.matrices import draw_matrices
from etmm.figures.moves import draw_moves
from etmm.figures.null_models import null_models_figure
from etmm.figures.page import Heading
from etmm.figures.style import NEAR_TO_FAR, render
from etmm.paper.figures import explainers
from etmm.paper.figures.agreement import agreement_figure
from etmm.paper.plan.config import read_experiment
from etmm.report import drawing
from etmm.report.contents import plan_figures
from etmm.studies.facts import Facts
from etmm.support.tables import write_rows
from tests.support import ROOT, bursty_events, graph_of, table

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
        figure.draw_without_rendering()  # which lays out the plots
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


@pytest.mark.parametrize("names", [ODD[:2], MANY[:12], MANY], ids=["2", "12", "20"])
def test_figures_stay_legible(names):
    matrix = Matrix.of(names, lambda a, b: 1000 * abs(names.index(a) - names.index(b)))
    assert "$x_$" in drawn(lambda: draw_matrices(HEADING, {"One": matrix, "Two": matrix}, names))
    motifs = [{"signature": each, "count": 10**7} for each in (DOZEN, "11111")]
    assert "$x_$" in drawn(lambda: draw_gallery(HEADING, [(name, motifs) for name in names]))
    rows = [{"dataset": name, "share": "0.5", **motif} for name in names for motif in motifs]
    assert "50.0%" in drawn(lambda: draw_discriminative(HEADING, rows, names, names))


@pytest.mark.parametrize("n_panels", [1, 7])
def test_many_logs_are_clustered_on_one_page(n_panels):
    names = [f"{'ab'[n % 2]}{n}" for n in range(30)]
    matrix = Matrix.of(names[:-1], lambda a, b: math.nan if "a0" in (a, b) else float(a[0] != b[0]))
    panels = dict.fromkeys("ABCDEFG"[:n_panels], matrix)
    shown = [text for text in drawn(lambda: draw_matrices(HEADING, panels, names)) if text in names]
    assert "".join(name[0] for name in shown[:28]) in ("a" * 14 + "b" * 14, "b" * 14 + "a" * 14)
    figure = draw_matrices(HEADING, panels, names)
    assert shown[28] == "a0" and (figure.get_size_inches() < (8.27, 11)).all()
    assert "1.0" in [label.get_text()[:3] for label in figure.axes[-1].get_xticklabels()]


@pytest.mark.parametrize(
    ("zero", "options"),
    [(0, {}), (1386000000, {}), (0, {"time_unit": "s"}), (1386000000, {"time_zone": "Asia/Tokyo"})],
)
def test_a_course_folds_its_nights_and_has_plain_ticks(zero, options):
    rows = [
        (zero + day * 86400 + 20 * t, a, b) for day in range(4) for t, a, b in bursty_events(day)
    ]
    frame = pd.DataFrame(rows, columns=["time", "source", "target"])
    graph = etmm.TemporalGraph.from_frame(frame, **options)
    course = etmm.course(graph, gap=20, order=2, every=1200)
    assert "111" in drawn(lambda: etmm.plot_course(course))
    shares, _, lowest, _ = etmm.plot_course(course).axes[1:]  # one state gets no strip
    assert [line.get_label().split()[0] for line in lowest.lines] == ["distance", "unusual"]
    x = shares.lines[1].get_xdata()
    assert np.isnan(x).sum() >= 3 and np.diff(x[~np.isnan(x)]).max() < 0.1 * lowest.get_xlim()[1]
    ticks = [label.get_text() for label in lowest.get_xticklabels()]
    assert len(ticks) >= 4 and not any("e+" in tick for tick in ticks)
    assert ("Dec" in ticks[0]) == ("time_zone" in options)
    if "time_zone" in options:
        assert sum("\n" in tick for tick in ticks) == 4  # one for each day
    else:
        assert not any(":" in tick for tick in ticks)
        assert (lowest.get_xlabel() == "hours from the start") == bool(options)


@pytest.mark.parametrize("zone", [None, "Europe/Paris"])
def test_a_month_has_a_tick_for_each_day_and_a_key_for_each_mark(zone):
    rows = []
    for day in range(28):
        rows += [(1560384000 + day * 86400 + 150 * t, a, b) for t, a, b in bursty_events(day)]
    frame = pd.DataFrame(rows, columns=["time", "source", "target"])
    graph = etmm.TemporalGraph.from_frame(frame, time_unit="s", time_zone=zone)
    course = etmm.course(graph, gap="150s", order=1, every="2h")
    figure = etmm.plot_course(course)
    *shares, _, lowest, _ = figure.axes[1:]
    days = [label.get_text().split()[0] for label in lowest.get_xticklabels()]
    assert len(shares) == 5 and len(days) == 28 and days[0] == ("13" if zone else "0")
    keys = {
        text.get_text() for ax in figure.axes if ax.get_legend() for text in ax.get_legend().texts
    }
    assert {"their mean number of neighbours", "share in a stretch too small to judge"} <= keys
    drawn(lambda: etmm.plot_course(course.drop(columns="mean_neighbours")))  # as it was stored


def test_a_contrasts_bars_are_those_of_students_t():
    a, b = (graph_of(bursty_events(seed, nodes=5)) for seed in (0, 1))
    rows = etmm.contrast(a, b, gap=1, order=1)
    (ax,) = etmm.plot_contrast(rows).axes[1:]
    (left, _), (right, _) = ax.collections[0].get_segments()[0]
    assert (right - left) / 2 == pytest.approx(2.306004 * rows.standard_error[0])  # 4 + 4 degrees


def test_names_that_are_cut_stay_apart():
    names = [f"a long name of a recording from {year} at the same old place" for year in (11, 12)]
    old, new = (Matrix.of(names, lambda a, b, value=value: value) for value in (0.1, 0.2))
    (named,) = [
        text for text in drawn(lambda: draw_moves(HEADING, {"": (old, new)})) if "–" in text
    ]
    assert "11" in named.split(" – ")[0] and "12" in named.split(" – ")[1]
    texts = drawn(lambda: draw_matrices(HEADING, {"": old}, names))
    assert any("11" in text for text in texts) and any("12" in text for text in texts)


def test_a_strip_shows_the_files_of_stretches():
    file_of = {f"{file}, day {day}": file for file in ("office", "school") for day in range(7)}
    matrix = Matrix.of(file_of, lambda a, b: float(a[0] != b[0]))
    canvas = draw_matrices(HEADING, {"": matrix}, matrix.names, file_of=file_of).axes[0]
    colours = [patch.get_facecolor() for patch in canvas.patches]
    assert [len(list(run)) for _, run in groupby(colours)] == [7, 7]
    assert [text.get_text() for text in canvas.get_legend().texts] == ["office", "school"]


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


def test_the_largest_moves_are_named():
    old = Matrix.of("abcd", lambda a, b: 0.1)
    new = Matrix.of("abcd", lambda a, b: {"ab": 0.2, "cd": 0.9}.get(a + b, 0.1))
    figure = draw_moves(HEADING, {"ETM": (old, new)})
    texts = [text.get_text() for ax in figure.axes for text in ax.texts]
    assert texts[-4:] == ["1", "1: c – d", "2", "2: a – b"]


def content_of(*tables, **facts):
    suites = read_experiment({}, ROOT).suites
    datasets = suites[facts["suite"]].datasets if facts else []
    return Content(
        title="A title",
        tables=list(tables),
        suites={facts["suite"]: suites[facts["suite"]]} if facts else suites,
        available=datasets,
        unit="s",
        zone=None,
        is_generated=False,
    )


def test_the_agreement_names_its_settings_and_keeps_its_key_out_of_the_plots(tmp_path):
    published = table(ROOT / "workflow/published_distances.tsv")
    rows = [(*row.values(), row["distance"]) for row in published]
    write_rows(tmp_path / "t.tsv", [*list(published[0])[:4], "published", "reproduced"], rows)
    canvas, *plots = agreement_figure(content_of(tmp_path / "t.tsv")).axes
    subtitle = " ".join(canvas.texts[1].get_text().split())
    assert "proximity: 5-minute snapshots, order 4" in subtitle and "1-hour" in subtitle
    assert canvas.get_legend() and not any(ax.get_legend() for ax in plots)


def test_the_null_models_bars_have_one_scale():
    tables = [ROOT / f"tests/reference/proximity/null_models{end}.tsv" for end in ("", "_gallery")]
    _, *plots = null_models_figure(content_of(*tables, suite="proximity")).axes
    assert len(plots) == 6 and len({ax.get_xlim() for ax in plots}) == 1


def test_a_gallery_names_its_gap_in_hours_though_some_datasets_are_missing(tmp_path):
    write_rows(
        tmp_path / "c/gallery.tsv", ["dataset", "signature", "count"], [("Email_EU", 111, 7)]
    )
    suites = {"c": read_experiment({}, ROOT).suites["communication"]}
    (figure,) = plan_figures(["c/gallery.tsv"], suites, []).values()
    facts = [Facts("Email_EU", unit="s"), Facts("DTU_SMS", reason="it is not there")]
    content = drawing.content_of(figure, tmp_path, suites, facts, names=False)
    assert drawn(lambda: gallery_figure(content))[1].startswith("1-hour snapshots")


def test_panels_are_lettered_in_reading_order():
    matrix = Matrix.of("ab", lambda a, b: 0.1)
    texts = drawn(lambda: draw_matrices(HEADING, {"one": matrix, "two": matrix}, "ab"))
    assert {"(a) one", "(b) two"} <= set(texts)
    content = SimpleNamespace(title="")
    for draw in (explainers.encoding_figure, explainers.snapshots_figure):
        titles = [text for text in draw(content).axes[0].texts if text.get_text().startswith("(")]
        titles.sort(key=lambda text: text.get_position()[::-1])
        assert "".join(text.get_text()[1] for text in titles) in ("abc", "abcd")


@pytest.mark.parametrize("n_kinds", [2, 500])
def test_a_motif_of_very_many_neighbours_is_drawn_in_bounded_room(n_kinds):
    signature = "-".join(sorted(f"{1 + n % n_kinds:010b}" for n in range(10_000)))
    figure = etmm.plot_motifs(pd.DataFrame({"signature": [signature], "count": 1}))
    assert max(figure.get_size_inches()) < 9
    texts = [text.get_text() for text in figure.axes[0].texts]
    assert texts.count(f"× {10_000 // n_kinds:,}") == min(n_kinds, 16)
    assert ("9,680 more" in " ".join(" ".join(texts).split())) == (n_kinds == 500)
    assert len(etmm.draw_signature(signature, ax=Figure().subplots()).texts) < 20
