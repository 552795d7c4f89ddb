"""Which figures a run has: their titles, and the tables that each is drawn from."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from etmm.comparing.methods import BASELINES, METHODS
from etmm.core.settings import MINING, Settings
from etmm.core.suite import Suite
from etmm.figures.kinds import KINDS
from etmm.figures.wording import in_words
from etmm.report.paper import PAPER_NULLS

_COMPARING = (*MINING, "motif_set", "metric")
_BASELINES = ("tmm_classes", "tmm_static_filter", "laplacian_diagonal")
_EXPLAINERS = {1: "encoding", 2: "snapshots", 3: "isomorphism"}
_COPIES = {4: "temporal_gallery", 5: "gallery", 6: "discriminative", 8: "sensitivity"}
_MATRICES = {
    7: ("proximity", [*BASELINES, "etm", "etm_top3"]),
    9: ("communication", [*BASELINES, "etm"]),
    10: ("synthetic", [*BASELINES, "etm"]),
}


class Figure(NamedTuple):
    kind: str
    title: str
    subtitle: str
    tables: dict[str, str]  # by the name of a panel or part; paths are under the results folder
    suite: str | None = None  # whose datasets it shows
    columns: int = 0


def of_suite(
    name: str, suite: Suite, labelled: Sequence[str], is_generated: bool, in_seconds: bool
) -> dict[str, Figure]:
    """By path, without a suffix."""

    def figure(kind: str, settings: Settings, shown: Iterable[str], **tables: str) -> Figure:
        subtitle = in_words(settings, [*shown, *["synthetic_seed"] * is_generated], in_seconds)
        paths = {part: f"{name}/{table}.tsv" for part, table in (tables or {"table": kind}).items()}
        return Figure(kind, f"{KINDS[kind].title}: {name}", subtitle, paths, name)

    temporal = figure("temporal_gallery", suite.settings, ["gap"])
    panels = {method.title: f"distances/{key}" for key, method in METHODS.items()}
    figures = [
        temporal._replace(subtitle=temporal.subtitle.replace("snapshots", "windows")),
        figure("gallery", suite.gallery, MINING),
        figure("discriminative", suite.settings, MINING),
        figure("distances", suite.settings, _COMPARING + _BASELINES, **panels),
    ]
    if cells := list(suite.grid.values()):
        grid = {
            in_words(s, ["gap", "order"], in_seconds): f"sensitivity/{t}"
            for t, s in suite.grid.items()
        }
        shared = [key for key in _COMPARING if key not in ("gap", "order")]
        gaps = len({cell.gap for cell in cells})
        drawn = figure("sensitivity", cells[0], shared, **grid)
        figures.append(drawn._replace(columns=gaps if gaps > 1 else 0))
    if suite.blocks:
        figures.append(figure("blocks", suite.blocks[-1], MINING))
    if suite.kinds:
        figures.append(figure("recognition", suite.settings, _COMPARING + _BASELINES))
    if labelled:
        tables = {each: f"{name}/roles/{each}/motifs.tsv" for each in labelled}
        figures.append(figure("labelled_gallery", suite.gallery, MINING)._replace(tables=tables))
    by_stem = {each.kind: each for each in figures}
    for each in labelled:
        parts = {table: f"roles/{each}/{table}" for table in ("profiles", "distances", "tests")}
        drawn = figure("roles", suite.gallery, MINING, **parts)
        by_stem[f"roles/{each}"] = drawn._replace(title=f"{KINDS['roles'].title}: {each}")
    return {f"{name}/figures/{stem}": each for stem, each in by_stem.items()}


def of_paper(
    drawn: Mapping[str, Figure],
    differs: Mapping[str, bool],
    seeds: Sequence[Settings],
    draws: Suite | None,
) -> dict[str, Figure]:
    """Beside those `drawn` for the suites. `differs` has the suites with published values."""

    def figure(kind: str, subtitle: str = "", **tables: str) -> Figure:
        return Figure(kind, KINDS[kind].title, subtitle, tables)

    figures = {numbered(number): figure(kind) for number, kind in _EXPLAINERS.items()}
    for number, (suite, methods) in _MATRICES.items():
        if whole := drawn.get(f"{suite}/figures/distances"):
            panels = {METHODS[key].title: whole.tables[METHODS[key].title] for key in methods}
            figures[numbered(number)] = whole._replace(tables=panels)
    said = "; ".join(f"{n}: {'other' if d else 'its own'} settings" for n, d in differs.items())
    figures["paper/checks/agreement"] = figure("agreement", said, table="reproduction.tsv")
    if seeds:
        subtitle = in_words(seeds[0], MINING, in_seconds=True)
        subtitle += f", seeds 0 to {len(seeds) - 1}"
        figures["paper/checks/seeds"] = figure("seeds", subtitle, table="paper/checks/seeds.tsv")
    if draws:
        subtitle = in_words(draws.settings.but(nulls=PAPER_NULLS), _COMPARING)
        tables = {"table": "synthetic/draws.tsv", "published": "reproduction.tsv"}
        figures["paper/checks/draws"] = figure(
            "draws", f"{subtitle}, {draws.draws} draws", **tables
        )
    return figures


def copies(drawn: Mapping[str, Figure]) -> dict[str, str]:
    """The numbered figures that are the proximity suite's, as they are."""
    stems = ((number, f"proximity/figures/{kind}") for number, kind in _COPIES.items())
    return {numbered(number): stem for number, stem in stems if stem in drawn}


def numbered(number: int) -> str:
    return f"paper/figure_{number:02}"


def of_one_file(name: str, suite: Suite, in_seconds: bool) -> dict[str, Figure]:
    """For a suite of one of the user's files, where there is nothing to compare."""
    (dataset,), said = suite.datasets, in_words(suite.settings, MINING, in_seconds)
    at_any_gap = in_words(suite.settings.but(nulls=PAPER_NULLS), set(MINING) - {"gap"})
    figures = {
        "motifs": (said, {"table": f"motifs/{dataset}"}),
        "timing": (said, {"occurrences": "occurrences", "activity": "activity"}),
        "scan": (at_any_gap, {"table": "scan"}),
    }
    return {
        f"{name}/figures/{kind}": Figure(
            kind,
            f"{KINDS[kind].title}: {dataset}",
            subtitle,
            {part: f"{name}/{table}.tsv" for part, table in tables.items()},
            name,
        )
        for kind, (subtitle, tables) in figures.items()
    }
