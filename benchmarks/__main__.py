"""Run the benchmarks, and print a Markdown table."""

import argparse
import logging

from benchmarks import mining, rivals, scale, workflow
from etmm.support.compiled import thread_count

BENCHMARKS = {
    "mine": mining.against_plain,
    "threads": mining.two_threads,
    "options": mining.other_options,
    "first": mining.first_call,
    "orders": mining.by_order,
    "tmm": rivals.raphtory_motifs,
    "netsimile": rivals.netrd_netsimile,
    "csv": rivals.pandas_csv,
    "linear": scale.linear_cost,
    "huge": scale.fifty_million,
    "workflow": workflow.clean_run,
    "bluetooth": workflow.bluetooth_sized,
}

parser = argparse.ArgumentParser(prog="benchmarks/run")
parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(BENCHMARKS))
names = parser.parse_args().names or list(BENCHMARKS)
for name in set(names) - BENCHMARKS.keys():
    parser.error(f"there is no benchmark {name!r}")
logging.disable(logging.WARNING)
print(f"On {thread_count(None)} cores.\n\n| work | measured |\n|---|---|")
for name in names:
    for row in BENCHMARKS[name]():
        print(f"| {row.work} | {row.measured} |", flush=True)
