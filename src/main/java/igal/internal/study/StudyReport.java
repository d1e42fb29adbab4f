package igal.internal.study;

import igal.internal.cluster.Disk;
import igal.internal.study.LinePlot.PlotAxis;
import igal.internal.study.LinePlot.Scale;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Merges whatever runs of a study are finished into results.csv, orders.txt and report.html. */
public final class StudyReport {
    private static final int MOST_PICTURES = 30;
    private static final int MOST_PROBE_COLUMNS = 4;

    private record FinishedRun(StudyRun run, RunSummary summary) {}

    private final Study study;
    private final List<StudyRun> runs;
    private final int axes;
    private final Map<Integer, FinishedRun> results = new LinkedHashMap<>();
    private final Set<String> measures = new LinkedHashSet<>();

    public StudyReport(Study study, List<StudyRun> runs) {
        this.study = study;
        this.runs = runs;
        axes = study.axes().size();
        for (StudyRun run : runs) {
            run.summary().ifPresent(summary -> {
                results.put(run.number(), new FinishedRun(run, summary));
                summary.measures().forEach((name, value) -> {
                    // A single patch has no interface residual to show.
                    if (value > 0 || !name.endsWith("_residual")) {
                        measures.add(name);
                    }
                });
            });
        }
    }

    public List<StudyRun> unfinished() {
        return runs.stream().filter(run -> !results.containsKey(run.number())).toList();
    }

    public List<String> failures() {
        return unfinished().stream()
                .map(run -> label(run) + run.failure().message())
                .toList();
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (FinishedRun result : results.values()) {
            result.summary.list("warnings").forEach(warning -> warnings.add(label(result.run) + warning));
        }
        return warnings;
    }

    private String label(StudyRun run) {
        return "run " + run.number() + " (" + study.describe(run) + "): ";
    }

    /** Writes the three files, and returns the table of orders. */
    public String write() {
        Sheet all = Sheet.of(rows());
        Sheet orders = all.only(tableColumns(all));
        Disk.replace(study.folder().resolve("results.csv"), all.csv());
        Disk.replace(study.folder().resolve("orders.txt"), orders.text());
        Disk.replace(study.folder().resolve("report.html"), page(orders).html());
        return orders.text();
    }

    private List<Map<String, Object>> rows() {
        List<Map<String, Object>> rows = new ArrayList<>();
        Map<String, FinishedRun> previous = new LinkedHashMap<>();
        for (StudyRun run : runs) {
            Map<String, Object> row = new LinkedHashMap<>(Map.of("run", run.number()));
            for (int a = 0; a < axes; a++) {
                row.put(study.axes().get(a), run.labels().get(a));
            }
            FinishedRun result = results.get(run.number());
            row.put("status", result == null ? "failed" : "converged");
            row.put("h", run.h());
            if (result == null) {
                row.put("message", run.failure().message());
            } else {
                fill(row, result, previous.getOrDefault(curve(run), result));
                previous.put(curve(run), result);
            }
            rows.add(row);
        }
        return rows;
    }

    private void fill(Map<String, Object> row, FinishedRun result, FinishedRun coarser) {
        RunSummary summary = result.summary;
        for (String key : List.of("unknowns", "rows", "solver", "iterations", "threads")) {
            row.put(key, summary.tree().getOrDefault(key, ""));
        }
        row.put("seconds", summary.seconds());
        for (String measure : measures) {
            double value = value(result, measure);
            row.put(measure, value);
            if (study.refines()) {
                double fall = Math.log(value(coarser, measure) / value);
                row.put(measure + "_order", fall / Math.log(coarser.run.h() / result.run.h()));
            }
        }
        row.putAll(summary.readings());
        row.put(
                "message",
                String.join(
                        "; ",
                        summary.list("warnings").stream().map(String::valueOf).toList()));
        row.put("folder", study.folder().relativize(result.run.folder()).toString());
    }

    private static double value(FinishedRun result, String measure) {
        return result.summary.measures().getOrDefault(measure, Double.NaN);
    }

    /** Runs that differ only on the last axis lie on one curve. */
    private String curve(StudyRun run) {
        return study.describe(run, 0, axes - 1);
    }

    private List<String> tableColumns(Sheet all) {
        List<String> columns = new ArrayList<>(study.axes());
        columns.addAll(List.of("unknowns", "iterations", "seconds"));
        boolean exact = measures.contains("l2");
        for (String measure : measures) {
            if (!measure.equals("max") && exact != measure.endsWith("_residual")) {
                columns.addAll(List.of(measure, measure + "_order"));
            }
        }
        all.columns().stream()
                .filter(name -> !exact && name.matches("boundary\\d+_(flow|force).*"))
                .filter(name -> results.values().stream()
                        .anyMatch(result -> result.summary.readings().get(name) instanceof Number total
                                && total.doubleValue() != 0))
                .limit(MOST_PROBE_COLUMNS)
                .forEach(columns::add);
        all.columns().stream()
                .filter(name -> name.matches("mode\\d+_.*"))
                .limit(MOST_PROBE_COLUMNS)
                .forEach(columns::add);
        all.columns().stream()
                .filter(name -> name.startsWith("probe") && !name.contains("gradient"))
                .limit(MOST_PROBE_COLUMNS)
                .forEach(columns::add);
        if (results.size() < runs.size()) {
            columns.add("status");
        }
        return columns;
    }

    private Page page(Sheet orders) {
        Page page = new Page(study.title())
                .paragraph(results.size() + " of " + runs.size() + " runs are finished.")
                .list("Runs with no result", failures());
        if (!measures.isEmpty()) {
            page.heading("Convergence")
                    .paragraph("Errors are relative, except max. h is one over the number of elements. Time is assembly"
                            + " and solve, without error norms and output.")
                    .gallery(convergence());
        }
        Map<String, List<Map<String, Object>>> pictures = pictures();
        if (!pictures.isEmpty()) {
            page.heading("Field and error").gallery(pictures);
        }
        page.heading(study.refines() ? "Observed orders" : "Results")
                .table(orders)
                .list("Warnings", warnings());
        results.values().stream().findFirst().ifPresent(first -> page.provenance(first.summary));
        return page;
    }

    /** With three axes or more, plots against size are split by the first axis, and those against time by the others. */
    private Map<String, List<Map<String, Object>>> convergence() {
        int split = axes > 2 ? 1 : 0;
        Function<StudyRun, String> head = run -> study.describe(run, 0, split);
        // With one axis that does not refine, each run is a point of its own.
        int end = axes == 1 && !study.refines() ? 1 : axes - 1;
        Function<StudyRun, String> tail = run -> study.describe(run, split, end);
        PlotAxis size = study.refines() ? new PlotAxis("h", Scale.LOG2) : new PlotAxis("unknowns", Scale.LOG10);
        ToDoubleFunction<FinishedRun> sizeOf = r -> study.refines() ? r.run.h() : r.summary.number("unknowns");
        PlotAxis time = new PlotAxis("seconds", Scale.LOG10);
        Map<String, List<Map<String, Object>>> sets = new LinkedHashMap<>();
        for (String measure : measures) {
            List<Map<String, Object>> figures = new ArrayList<>(charts(measure, size, sizeOf, head, tail));
            figures.addAll(
                    charts(measure, time, r -> r.summary.seconds(), split > 0 ? tail : head, split > 0 ? head : tail));
            sets.put(axisName(measure), figures);
        }
        return sets;
    }

    private List<Map<String, Object>> charts(
            String measure,
            PlotAxis x,
            ToDoubleFunction<FinishedRun> xOf,
            Function<StudyRun, String> panel,
            Function<StudyRun, String> line) {
        Map<String, LinePlot> charts = new LinkedHashMap<>();
        for (FinishedRun result : results.values()) {
            charts.computeIfAbsent(
                            panel.apply(result.run),
                            title -> new LinePlot(title, x, new PlotAxis(axisName(measure), Scale.LOG10)))
                    .add(line.apply(result.run), xOf.applyAsDouble(result), value(result, measure));
        }
        return charts.values().stream()
                .filter(chart -> !chart.isEmpty())
                .map(LinePlot::tree)
                .toList();
    }

    private static String axisName(String measure) {
        return measure.endsWith("_residual") ? measure.replace('_', ' ') : measure + " error";
    }

    /** Of the last mesh on each curve, or of every run where the mesh is not swept. */
    private Map<String, List<Map<String, Object>>> pictures() {
        Map<String, StudyRun> chosen = new LinkedHashMap<>();
        for (FinishedRun result : results.values()) {
            chosen.put(study.refines() ? curve(result.run) : study.describe(result.run), result.run);
        }
        Map<String, List<Map<String, Object>>> sets = new LinkedHashMap<>();
        chosen.values().stream().limit(MOST_PICTURES).forEach(run -> sets.put(study.describe(run), Pictures.of(run)));
        sets.values().removeIf(List::isEmpty);
        return sets;
    }
}
