"""What was understood of a file, for `etmm info`."""

from etmm.core.graph import time_span
from etmm.reading.read import Reading


def summarise(reading: Reading) -> dict[str, object]:
    graph, (first, last) = reading.graph, time_span(reading.graph)

    def column(index: int) -> str:
        return f"{index + 1} ({reading.header[index]})" if reading.header else str(index + 1)

    dropped = {"self-loop": graph.self_loops} | reading.skipped
    return {
        "events": graph.n_events,
        "nodes": graph.n_nodes,
        "edges": graph.n_edges,
        "first time": f"{first:f}",
        "last time": f"{last:f}",
        "time span": f"{last - first:f}",
        "form": reading.form,
        **{f"{role} column": column(index) for role, index in reading.layout.roles.items()},
        **{f"rows dropped: {reason}": rows for reason, rows in dropped.items()},
        "layout": reading.layout.name or "none of the known ones",
        "time unit": "s, from dates" if graph.clock.dates else graph.clock.unit or "not given",
        **(
            {}
            if graph.end_ticks is None
            else {"ends": "open" if graph.clock.open_ends else "closed"}
        ),
    }
