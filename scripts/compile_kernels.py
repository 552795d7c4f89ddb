"""Fill Numba's cache once, before the jobs that would each compile the same kernels."""

from pathlib import Path

from _job import run

from etmm.baselines import temporal_motifs
from etmm.egocentric import nulls
from etmm.support.files import write_text


@run
def main(rule: str, done: Path) -> None:
    if rule == "mine":
        nulls.compile_kernels()
    else:
        temporal_motifs.compile_kernels()
    write_text(done, "")
