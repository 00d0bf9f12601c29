"""Times Midrib's whole process, one run at a time, and prints Markdown. Use a quiet machine.

modes:
  peers    beside clingo and the thesis's separator and MTZ models, on the same inputs (the default)
  engines  the automatic method beside each single engine
  seeds    the median and the worst of several seeds, on leaves of several shapes and lattices
  scaling  first vein, gap and peak memory on ovate leaves of 10,000 to 100,000 cells
  largest  the largest ovate leaf that is proven within the time limit, for each k
  threads  the arborescence engine on one thread and on all
  proofs   the time to write and to check a certificate, and its size

The exit code is 1 if two solvers contradict each other or one fails. Ctrl-C sums up the cases so far.
"""

from __future__ import annotations

import argparse
import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from .cases import FAMILIES, LATTICES, Case, all_graphs
from .certificates import run_certificates
from .contest import AHEAD_OF_PEERS, LEVEL_WITH_ENGINES, run_contest
from .process import Failure, cli
from .scaling import run_largest, run_scaling
from .seeds import run_seeds
from .solvers import ENGINES, PEERS, SOLVERS, Rules
from .threads import run_threads

QUICK_SECONDS = 5
SECONDS = {"peers": 120, "engines": 30, "seeds": 10, "scaling": 60, "largest": 60, "threads": 30, "proofs": 30}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "scripts/benchmark", description=__doc__, epilog="To score drafts, see scripts/benchmark veins --help.",
        formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("words", nargs="*", metavar="MODE | FOLDER", help="a mode, and any folders of further graphs")
    add("--quick", action="store_true", help=f"fewer cases and {QUICK_SECONDS} s for each run: a few minutes in all")
    add("--family", nargs="+", choices=FAMILIES, help="only these families")
    add("--name", nargs="+", metavar="TEXT", default=[""], help="only graphs whose name holds one of these")
    add("-k", nargs="+", type=int, metavar="K", help="the reaches (default: 1 2 3, or 1 2 when quick)")
    add("--variant", choices=("rooted", "connected", "plain"), default="rooted")
    add("--peers", nargs="*", choices=[name for name in SOLVERS if name != "midrib"], metavar="NAME",
        help=f"the rivals, from {', '.join(list(SOLVERS)[1:])} (default: {', '.join(PEERS)}; or all engines)")
    add("--time-limit", type=float, metavar="SECONDS",
        help=f"for each run (default: {', '.join(f'{mode} {limit}' for mode, limit in SECONDS.items())})")
    add("--threads", type=int, default=0, metavar="N", help="for Midrib (default: all cores)")
    add("--repeats", type=int, default=3, metavar="N", help="of each run under a second (default: 3)")
    add("--seeds", type=int, default=5, metavar="N", help="for the mode seeds (default: 5)")
    add("--cells", nargs="+", type=int, metavar="N", help="the sizes for scaling, or the most for largest")
    add("--lattice", choices=LATTICES, default="hex", help="the cells, for scaling and largest (default: hex)")
    goals = parser.add_mutually_exclusive_group()
    for flag, value in (("--detour", "D"), ("--transport", "G"), ("--areole", "A")):
        goals.add_argument(flag, metavar=value, help="the goal, for scaling")
    asked = parser.parse_intermixed_args()

    asked.mode = asked.words.pop(0) if asked.words and asked.words[0] in SECONDS else "peers"
    asked.folders = [Path(word) for word in asked.words]
    for folder in asked.folders:
        if not folder.is_dir():
            parser.error(f"{folder} is neither a mode nor a folder")
    asked.family = asked.family or (("shapes", "folder") if asked.mode == "seeds" else set(FAMILIES) - {"shapes"})
    asked.k = asked.k or ([1, 2] if asked.quick else [1, 2, 3])
    asked.time_limit = asked.time_limit or (QUICK_SECONDS if asked.quick else SECONDS[asked.mode])
    return asked


def print_heading(asked: argparse.Namespace) -> None:
    processor = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    gigabytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    versions = [cli("--version").strip()]
    if any(rival.startswith("clingo") for rival in rivals_of(asked)):
        versions.append(subprocess.check_output(["clingo", "--version"], text=True).splitlines()[0])
    print(f"# Benchmark\n\n`{shlex.join(['scripts/benchmark', *sys.argv[1:]])}`, with {asked.time_limit:g} s for each "
          f"run, on {processor[1] if processor else os.uname().machine}, {len(os.sched_getaffinity(0))} cores and "
          f"{gigabytes:.0f} GB; {', '.join(versions)}.")


def rivals_of(asked: argparse.Namespace) -> list[str]:
    usual = {"peers": PEERS, "engines": ENGINES}.get(asked.mode, ())
    return list(dict.fromkeys(usual if asked.peers is None else asked.peers))


def chosen_cases(asked: argparse.Namespace, scratch: Path) -> list[Case]:
    cases = [
        Case(graph, k, asked.variant)
        for graph in all_graphs(asked.folders, asked.quick, scratch)
        if graph.family in asked.family and any(text in graph.name for text in asked.name)
        for k in asked.k
    ]
    if not cases:
        raise Failure("No case passes the filters")
    if any(case.graph.family == "leaves" for case in cases):
        print("\nThe sample leaves are stand-ins for those of the thesis, and the GNM graphs are drawn afresh.")
    return cases


def run(asked: argparse.Namespace, rules: Rules) -> list[str]:
    print_heading(asked)
    if asked.mode == "scaling":
        sizes = [10_000, 100_000] if asked.quick else [10_000, 20_000, 50_000, 100_000]
        goal = next(((f"--{key}", value) for key in ("detour", "transport", "areole")
                     if (value := getattr(asked, key))), ())
        return run_scaling(asked.cells or sizes, asked.lattice, asked.k, goal, rules)
    if asked.mode == "largest":
        return run_largest(max(asked.cells or [20_000]), asked.lattice, asked.k, rules)
    if asked.mode == "seeds":
        return run_seeds(chosen_cases(asked, rules.scratch), max(1, asked.seeds), rules)
    if asked.mode == "threads":
        return run_threads(chosen_cases(asked, rules.scratch), rules)
    if asked.mode == "proofs":
        return run_certificates(chosen_cases(asked, rules.scratch), rules)
    target = AHEAD_OF_PEERS if asked.mode == "peers" else LEVEL_WITH_ENGINES
    return run_contest(chosen_cases(asked, rules.scratch), rivals_of(asked), target, rules)


def main() -> int:
    asked = parse_arguments()
    with tempfile.TemporaryDirectory(prefix="midrib-benchmark-") as scratch:
        try:
            faults = run(asked, Rules(asked.time_limit, asked.threads, asked.repeats, Path(scratch)))
        except (Failure, OSError) as failure:
            faults = [str(failure)]
        except KeyboardInterrupt:
            faults = ["Interrupted"]
    for fault in faults:
        print(f"- **{fault}**")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
