"""Making a surrogate log."""

import math
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation
from etmm.core.wording import in_words
from etmm.reading.direction import Direction
from etmm.support.errors import log, plural
from etmm.support.tables import Table

if TYPE_CHECKING:
    from etmm.core.graph import Graph
    from etmm.surrogates.fidelity import Behaviour


@click.command()
@click.argument("file")
@options.settings("gap")
@click.option("--nodes", metavar="N", help="by default, as many as FILE has")
@click.option("--days", metavar="N", help="by default, as long as FILE")
@click.option("--seed", default="0", show_default=True, metavar="N", help="seed of the draws")
@click.option("--directed", is_flag=True, hidden=True)  # so that its refusal can say why
@options.labels
@click.option(
    "--keep-rare-labels", is_flag=True, help="go on though a label has under five members"
)
@options.plot
@options.reading
@options.output
def surrogate(
    file: str, nodes: str | None, days: str | None, keep_rare_labels: bool, **values: Any
) -> None:
    """Make up a log that behaves like FILE. This is no guarantee of privacy."""
    call = Invocation([file], values)
    from etmm.surrogates.fidelity import behaviours, measures
    from etmm.surrogates.making import make_surrogate

    real = call.read(file, Direction.IGNORED).graph
    made = make_surrogate(real, call.settings, call.labels(real), nodes, days, keep_rare_labels)
    call.print_table(_as_table(made))
    of_real, of_made = behaviours(real, made, call.settings)
    _say_how_close(made, measures(of_real, of_made), is_resized=bool(nodes or days))
    _say_what_is_not_steered(of_real, of_made)
    log.warning(
        "this is no privacy guarantee: the dates, snapshots' sizes and people's totals are kept"
    )
    if call.plot:
        from etmm.figures.fidelity import draw_fidelity

        subtitle = in_words(call.settings, ["gap", "seed"], real.clock.unit == "s")
        call.draw(f"{Path(file).name} and its surrogate", subtitle, draw_fidelity, of_real, of_made)


def _as_table(made: "Graph") -> Table:
    from etmm.reading.writing import event_table

    table = event_table(made)
    if made.labels is not None:
        for end in ("source", "target"):
            table[f"{end}_label"] = [made.labels[node] for node in table[end]]
    return table


def _say_how_close(made: "Graph", found: Mapping[str, float], is_resized: bool) -> None:
    def listed(form: str, *names: str) -> str:
        shown = [name for name in names if not math.isnan(found[name])]
        return ", ".join(f"{name} {found[name]:{form}}" for name in shown)

    distances = "signatures_order2", "durations", "pauses", "degrees", "weights"
    size = f"{plural(made.n_events, 'contact')} among {plural(made.n_nodes, 'node')}"
    log.warning("made %s; as multiples of the real: %s", size, listed(".2f", "triangles", "edges"))
    log.warning("distances from the real, from 0 to 1: %s", listed(".3f", *distances))
    if is_resized:
        log.warning("these compare logs of different sizes, so some should differ")
    log.warning("the recipe steers by these measures, so they flatter it")
    if made.labels is None:
        log.warning("without --labels, communities come out too weak")


def _say_what_is_not_steered(real: "Behaviour", made: "Behaviour") -> None:
    line = f"modularity is {made.modularity:.2f} for the real {real.modularity:.2f}"
    if not math.isnan(real.days_present):
        line += f", and a node comes on {made.days_present:.1f} days for {real.days_present:.1f}"
    log.warning("it does not steer by these: %s", line)
