"""Read a dataset's file into a graph."""

from _job import run

from etmm.data.prepare import read_dataset
from etmm.experiment.jobs import Job
from etmm.files import write_json
from etmm.graph import save_graph, size_of


def main(job: Job) -> None:
    graph, notes = read_dataset(job.spec["file"]["path"], job.spec["entry"])
    job.check_file_is_as_planned()
    save_graph(graph, job.output("npz"))
    write_json(job.output("json"), size_of(graph) | {"notes": notes})


if __name__ == "__main__":
    run(main)
