"""Give each node of a graph its label, from a file or from the event file's columns."""

from _job import run

from etmm.data.labels import read_labels
from etmm.egocentric.labelling import label_nodes
from etmm.experiment.jobs import Job
from etmm.files import write_json
from etmm.graph import load_graph


def main(job: Job) -> None:
    graph = load_graph(job.spec["graph"])
    known = graph.labels or {}
    if job.spec["file"]:
        known = read_labels(job.spec["file"]["path"], job.spec["encoding"])
        job.check_file_is_as_planned()
    notes: list[str] = []
    labels = dict(zip(graph.nodes, label_nodes(graph.nodes, known, notes.append), strict=True))
    write_json(job.output("json"), {"labels": labels, "notes": notes})


if __name__ == "__main__":
    run(main)
