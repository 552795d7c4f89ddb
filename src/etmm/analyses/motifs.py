"""Which gap to choose, which signatures are motifs, and who is in one and when."""

from collections.abc import Mapping, Sequence

from etmm.analyses.answer import Answer
from etmm.core.graph import Graph
from etmm.core.histories import Histories, Labels
from etmm.core.settings import COUNTING, MINING, Settings
from etmm.core.time_words import unit_of
from etmm.core.wording import in_words, scan_in_words
from etmm.egocentric import occurrences
from etmm.egocentric.nulls import null_statistics
from etmm.egocentric.scan import scan_table
from etmm.egocentric.significance import motif_table
from etmm.support.errors import plural
from etmm.support.tables import Table


def scan(
    graph: Graph, settings: Settings, gaps: Sequence[str] | None, threads: int
) -> Answer[Table]:
    return Answer(scan_table(graph, settings, gaps, threads), scan_in_words(settings))


def mine(
    graph: Graph,
    settings: Settings,
    labels: Labels | None,
    groups: Mapping[str, str] | None,
    threads: int,
) -> Answer[Table]:
    table = motif_table(null_statistics(graph, settings, threads, labels, groups), settings)
    motifs = plural(sum(table["is_motif"]), "motif")
    tested = plural(len(table["count"]), "signature")
    closing = [f"{motifs} among {tested} seen {settings.gamma} times or more"]
    if settings.fdr is None:
        closing.append("without an fdr, this test finds motifs even in noise")
    closing += caveats_of(settings, labels)
    subtitle = in_words(settings, MINING, graph.clock.unit == "s")
    return Answer(table, subtitle if groups is None else f"{subtitle}, within groups", closing)


def caveats_of(settings: Settings, labels: Labels | None) -> list[str]:
    if settings.null_model != "labels" or not isinstance(labels, Histories):
        return []
    return [
        "an excess shows that it matters who has which label, and not why: contagion gives one, "
        "but so do friends who are alike, and active people who change first"
    ]


def find(
    graph: Graph, signature: str, settings: Settings, labels: Labels | None = None
) -> Answer[Table]:
    """The settings must have the signature's order and direction, as `settings_for` gives them."""
    table = occurrences.find(graph, signature, settings, labels)
    details = {
        "signature": signature,
        "activity": occurrences.as_text(occurrences.activity(graph)),
        "unit": unit_of(graph, settings.gap),
        "zone": graph.clock.zone,
    }
    return Answer(table, in_words(settings, COUNTING, graph.clock.unit == "s"), details=details)
