"""The kernels under JMH, against roofs measured in the same run."""

import json
import statistics
from pathlib import Path

from .figures import Cell, Goal, Plot, Section, Table
from .session import PERF, RING, ROOT, TWISTED_BAR, WORK, Json, Session, execute

JMH = PERF / "jmh"
MAVEN = ["mvn", "-B", "-q"]
NAMES = {
    "assemblyInPlace": "assembly",
    "assembly": "assembly with allocation",
    "sparseProduct": "sparse product",
    "matrixFreeProduct": "matrix-free product",
}


def _roofs(session: Session) -> dict[int, Json]:
    driver = session.driver("machine", "gcc", ["-march=native", "-ffp-contract=fast", "-fopenmp"])
    command = [driver, session.pick("1024", "64")]
    counts = sorted({1, session.cores})
    return {count: json.loads(execute(command, {"OMP_NUM_THREADS": str(count)})) for count in counts}


def _build() -> None:
    """igal's jar is installed as the launcher built it, so that the class archive stays valid."""
    jar = ROOT / "target" / "igal.jar"
    execute([*MAVEN, "-f", str(JMH), "install:install-file", f"-Dfile={jar}", f"-DpomFile={ROOT / 'pom.xml'}"])
    execute([*MAVEN, "-f", str(JMH), "compile"])


def _jmh(session: Session, pattern: str, degree: int, elements: int, *more: str) -> list[Json]:
    paths = [JMH / "target" / "classes", JMH / "target" / "dependency" / "*", ROOT / "target" / "igal.jar"]
    # The launcher's collector, with a heap that is already mapped.
    flags = "--add-modules jdk.incubator.vector -XX:+UseSerialGC -XX:+UseTransparentHugePages -XX:+AlwaysPreTouch"
    java = [session.java(), f"@{ROOT / 'native-config' / 'jvm.options'}", *flags.split()]
    java += session.pick(["-Xms1g", "-Xmx1g"], ["-Xmx1g"]) + ["-cp", ":".join(map(str, paths))]
    results = WORK / "jmh.json"
    options = ["-p", f"degree={degree}", "-p", f"elements={elements}", *(more or ["-p", f"file={RING},{TWISTED_BAR}"])]
    options += ["-foe", "true", "-rf", "json"]
    options += session.pick([], ["-wi", "0", "-i", "1", "-r", "100ms"])
    execute([*java, "org.openjdk.jmh.Main", pattern, *options, "-rff", str(results)], {"OPENBLAS_NUM_THREADS": "1"})
    return list(json.loads(results.read_text()))


def _starts(session: Session, roof: Json) -> list[float]:
    """The matrix-free product's share of its roofline, in each of several processes."""
    only = ["-p", f"file={RING}", "-p", "kernels=vector", "-f", session.pick("10", "1")]
    metrics = _jmh(session, "matrixFree", 5, session.pick(63, 4), *only)[0]["secondaryMetrics"]
    return [
        100 * max(statistics.mean(flops) / roof["flops"], statistics.mean(traffic) / roof["read"])
        for flops, traffic in zip(metrics["flops"]["rawData"], metrics["bytes"]["rawData"])
    ]


def rooflines(session: Session) -> Section:
    session.platform()
    _build()
    roofs = _roofs(session)
    roof = roofs[1]
    results = _jmh(session, "assembly|sparseProduct", 5, session.pick(24, 4))
    results += _jmh(session, "assemblyInPlace", 7, session.pick(23, 4))
    for degree in (5, 7):
        results += _jmh(session, "matrixFree", degree, session.pick(63, 4))
    rows: list[dict[str, Cell]] = []
    goals = []
    calls = {}
    for result in results:
        kernel = NAMES[result["benchmark"].rsplit(".", 1)[1]]
        case = f"{Path(result['params']['file']).stem}, degree {result['params']['degree']}"
        kind = result["params"].get("kernels", "")
        flops, traffic = (result["secondaryMetrics"][counter]["score"] for counter in ("flops", "bytes"))
        share = 100 * max(flops / roof["flops"], traffic / roof["write" if kernel.startswith("assembly") else "read"])
        calls[case, kind] = result["primaryMetric"]["score"]
        rows.append({
            "Kernel": ", ".join(filter(None, [kernel, kind, case])),
            "Elements": int(result["params"]["elements"]),
            "ms": 1e3 / calls[case, kind],
            "GFLOP/s": flops / 1e9 or None,
            "GB/s": traffic / 1e9,
            "Share of roofline (%)": share,
        })
        if kernel == "assembly":
            goals.append(Goal(f"Assembly into preallocated rows, {case}: % of the write bandwidth", share, 30, 60))
        elif kind == "vector":
            goals.append(Goal(f"Matrix-free product, {case}: % of its roofline", share, 30, 60))
    for case in [case for case, kind in calls if kind == "vector"]:
        gain = calls[case, "vector"] / calls[case, "plain"]
        goals.append(Goal(f"Matrix-free product, {case}: vector over plain", gain, 2, 4))
    starts = _starts(session, roof)
    title = f"Matrix-free product, ring, degree 5: % of its roofline in the slowest of {len(starts)} JVM starts"
    goals.append(Goal(title, min(starts), 30, 60))
    machine: list[dict[str, Cell]] = [
        {"Threads": count, "Read (GB/s)": rates["read"] / 1e9, "Write (GB/s)": rates["write"] / 1e9}
        | {"First write (GB/s)": rates["first_write"] / 1e9, "FMA (GFLOP/s)": rates["flops"] / 1e9}
        for count, rates in roofs.items()
    ]
    return Section(
        "Kernels",
        "The machine's roofs, then each kernel under JMH on one thread. A product is A and Aᵀ together, "
        "as in one LSQR iteration. In separate JVM starts, the ring's matrix-free product at degree 5 reached "
        f"{', '.join(f'{share:.0f}' for share in starts)}% of its roofline.",
        [Table(machine), Table(rows, Plot("Share of roofline (%)", "Kernel"))],
        goals,
    )
