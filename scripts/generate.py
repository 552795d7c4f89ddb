"""Generate a synthetic graph."""

from _job import run

from etmm.data.synthetic import generate, seed_of_stream
from etmm.experiment.jobs import Job
from etmm.files import write_json
from etmm.graph import save_graph, size_of


def main(job: Job) -> None:
    options = dict(job.spec["generator"])
    seed = seed_of_stream(job.spec["seed"], options.pop("stream", 0))
    graph = generate(**options, seed=seed)
    save_graph(graph, job.output("npz"))
    write_json(job.output("json"), size_of(graph) | {"notes": []})


if __name__ == "__main__":
    run(main)
