"""Runs the chosen sections, keeps each one's figures, and rewrites the report from all that are kept."""

import argparse
import sys
import time
from collections.abc import Callable

from . import analyses, calculix, growth, kernels, methods, parts, peers, release, report, scaling, structures
from .figures import Section
from .session import Failure, Session

SECTIONS: dict[str, Callable[[Session], Section]] = {
    "benchmarks": parts.benchmarks,
    "estimate": parts.estimate,
    "calculix": calculix.hook,
    "analyses": analyses.beside_calculix,
    "million": analyses.million,
    "release": release.compare,
    "peers": peers.petsc,
    "cholesky": peers.cholmod,
    "kernels": kernels.rooflines,
    "threads": scaling.threads,
    "large": scaling.large,
    "growth": growth.tenfold,
    "large-hook": growth.hook,
    "largest": scaling.largest,
    "methods": methods.compare,
    "iterations": structures.iterations,
    "ranks": scaling.ranks,
    "two-cores": scaling.two_cores,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="perf/run", description="Measures igal and writes perf/results.md.")
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"{', '.join(SECTIONS)}; default: all")
    parser.add_argument("--quick", action="store_true", help="tiny sizes, to try the harness; writes under target/perf")
    parser.add_argument("--search", action="store_true", help="search again for the sizes that reach each error")
    parser.add_argument("--report", action="store_true", help="measure nothing; rewrite the report and plots")
    options = parser.parse_args()
    for name in options.sections:
        if name not in SECTIONS:
            parser.error(f"no section is named {name}; choose from {', '.join(SECTIONS)}")
    session = Session(options.quick, options.search)
    failed = []
    for name in [] if options.report else options.sections or SECTIONS:
        start = time.monotonic()
        print(f"== {name}", flush=True)
        try:
            section = SECTIONS[name](session)
            if session.quick:
                section.goals.clear()  # They mean nothing at these sizes.
            report.keep(session.output, name, section, session.conditions())
            for goal in section.goals:
                print(f"   {goal.name}: {goal.measured:.3g}, {goal.verdict()}")
        except Failure as failure:
            print(f"   failed, so any earlier figures stay: {failure}", file=sys.stderr)
            failed.append(name)
        print(f"   took {time.monotonic() - start:.0f} s", flush=True)
    print(f"wrote {report.write(session.output, list(SECTIONS))}")
    if failed:
        print(f"failed: {', '.join(failed)}", file=sys.stderr)
    return 1 if failed else 0


sys.exit(main())
