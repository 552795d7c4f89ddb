"""Which figures a run has: their titles, and the tables that each is drawn from."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from etmm.comparing.methods import METHODS
from etmm.core.settings import COUNTING, MINING, Settings, spell
from etmm.core.suite import Suite
from etmm.figures.kinds import KINDS

_COMPARING = (*MINING, "motif_set", "metric")
_BASELINES = ("tmm_classes", "tmm_static_filter", "laplacian_diagonal")
_EXPLAINERS = {1: "encoding", 2: "snapshots", 3: "isomorphism"}
_OF_PROXIMITY = ("temporal_gallery", "gallery", "discriminative", "distances", "sensitivity")
_OF_OTHER_SUITES = {9: "communication", 10: "synthetic"}


class Figure(NamedTuple):
    kind: str
    title: str
    subtitle: str
    tables: dict[str, str]  # by the name of a panel or part; paths are under the results folder
    suite: str | None = None  # whose datasets it shows
    columns: int = 0


def of_suite(
    name: str, suite: Suite, labelled: Sequence[str], is_generated: bool
) -> dict[str, Figure]:
    """By path, without a suffix."""

    def figure(kind: str, settings: Settings, shown: Iterable[str], **tables: str) -> Figure:
        subtitle = spell(settings.pick(*shown, *["synthetic_seed"] * is_generated))
        paths = {part: f"{name}/{table}.tsv" for part, table in (tables or {"table": kind}).items()}
        return Figure(kind, f"{KINDS[kind].title}: {name}", subtitle, paths, name)

    temporal = figure("temporal_gallery", suite.settings, ["gap"])
    panels = {method.title: f"distances/{key}" for key, method in METHODS.items()}
    figures = [
        temporal._replace(subtitle=temporal.subtitle.replace("gap", "delta")),
        figure("gallery", suite.gallery, MINING),
        figure("discriminative", suite.settings, MINING),
        figure("distances", suite.settings, _COMPARING + _BASELINES, **panels),
    ]
    if cells := list(suite.grid.values()):
        grid = {spell(s.pick("gap", "order")): f"sensitivity/{t}" for t, s in suite.grid.items()}
        shared = [key for key in _COMPARING if key not in ("gap", "order")]
        gaps = len({cell.gap for cell in cells})
        drawn = figure("sensitivity", cells[0], shared, **grid)
        figures.append(drawn._replace(columns=gaps if gaps > 1 else 0))
    if suite.blocks:
        figures.append(figure("blocks", suite.blocks[-1], MINING))
    if labelled:
        tables = {each: f"{name}/roles/{each}/motifs.tsv" for each in labelled}
        figures.append(figure("labelled_gallery", suite.gallery, MINING)._replace(tables=tables))
    by_stem = {each.kind: each for each in figures}
    for each in labelled:
        parts = {table: f"roles/{each}/{table}" for table in ("profiles", "distances")}
        drawn = figure("roles", suite.gallery, MINING, **parts)
        by_stem[f"roles/{each}"] = drawn._replace(title=f"{KINDS['roles'].title}: {each}")
    return {f"{name}/figures/{stem}": each for stem, each in by_stem.items()}


def of_paper(
    drawn: Mapping[str, Figure], differs: Mapping[str, bool], seeds: Sequence[Settings]
) -> dict[str, Figure]:
    """Beside those `drawn` for the suites. `differs` has the suites with published values."""

    def figure(kind: str, subtitle: str = "", **tables: str) -> Figure:
        return Figure(kind, KINDS[kind].title, subtitle, tables)

    figures = {numbered(number): figure(kind) for number, kind in _EXPLAINERS.items()}
    for number, suite in _OF_OTHER_SUITES.items():
        if whole := drawn.get(f"{suite}/figures/distances"):
            five = {METHODS[key].title for key in METHODS if key != "etm_top3"}
            panels = {title: path for title, path in whole.tables.items() if title in five}
            figures[numbered(number)] = whole._replace(tables=panels)
    said = "; ".join(f"{n}: {'other' if d else 'its own'} settings" for n, d in differs.items())
    figures["paper/checks/agreement"] = figure("agreement", said, table="reproduction.tsv")
    if seeds:
        subtitle = spell(seeds[0].pick(*COUNTING, "nulls", "gamma"))
        subtitle += f", seeds 0 to {len(seeds) - 1}"
        figures["paper/checks/seeds"] = figure("seeds", subtitle, table="paper/checks/seeds.tsv")
    return figures


def copies(drawn: Mapping[str, Figure]) -> dict[str, str]:
    """Figures 4 to 8 are the proximity suite's."""
    stems = enumerate((f"proximity/figures/{kind}" for kind in _OF_PROXIMITY), start=4)
    return {numbered(number): stem for number, stem in stems if stem in drawn}


def numbered(number: int) -> str:
    return f"paper/figure_{number:02}"
