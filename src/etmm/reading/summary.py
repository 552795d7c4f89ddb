"""What was understood of a file, for `etmm info`."""

from etmm.core.graph import time_span
from etmm.reading.read import Reading


def summarise(reading: Reading) -> dict[str, object]:
    graph = reading.graph
    first, last = time_span(graph)
    summary: dict[str, object] = {
        "events": graph.n_events,
        "nodes": graph.n_nodes,
        "edges": graph.n_edges,
        "first time": f"{first:f}",
        "last time": f"{last:f}",
        "time span": f"{last - first:f}",
        "form": reading.form,
    }
    for role, index in reading.layout.roles.items():
        name = f" ({reading.header[index]})" if reading.header else ""
        summary[f"{role} column"] = f"{index + 1}{name}"
    summary["rows dropped: self-loop"] = graph.self_loops
    for reason, rows in reading.skipped.items():
        summary[f"rows dropped: {reason}"] = rows
    summary["layout"] = reading.layout.name or "none of the known ones"
    summary["time unit"] = graph.clock.unit or "not given"
    if graph.clock.dates:
        summary["time unit"] = f"{graph.clock.unit}, from dates"
    if graph.end_ticks is not None:
        summary["ends"] = "open" if graph.clock.open_ends else "closed"
    return summary
