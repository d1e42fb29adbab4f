package igal.internal.cli;

import igal.internal.analysis.Checkpoints;
import igal.internal.analysis.Context;
import igal.internal.analysis.Details;
import igal.internal.analysis.Outcome;
import igal.internal.analysis.Phase;
import igal.internal.analysis.Pipeline;
import igal.internal.blas.Blas;
import igal.internal.cluster.Disk;
import igal.internal.cluster.Hardware;
import igal.internal.cluster.OutputFolder;
import igal.internal.cluster.Resources;
import igal.internal.fault.Fault;
import igal.internal.io.casefile.Case;
import igal.internal.io.casefile.Output;
import igal.internal.io.page.Drawing;
import igal.internal.io.page.PartPage;
import igal.internal.io.report.AnalysisReport;
import igal.internal.io.report.Json;
import igal.internal.io.report.SolveReport;
import igal.internal.io.report.SolvedCase;
import igal.internal.io.report.Summary;
import igal.internal.io.stored.StoredSolution;
import igal.internal.io.vtk.CellLimit;
import igal.internal.io.vtk.FieldFile;
import igal.internal.io.vtk.SeriesFile;
import igal.internal.kernel.Simd;
import igal.internal.parallel.Communicator;
import igal.internal.parallel.Workers;
import igal.internal.parallel.mpi.Mpi;
import igal.internal.solution.ErrorNorms;
import igal.internal.solution.Probe;
import igal.internal.solution.Probes;
import igal.internal.solution.SolvedField;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of a case into an output folder. Every rank goes through it in step. */
final class Solve {
    /** Says why the last run has no result. It is not the summary, so that an earlier result stays whole. */
    static final String FAILURE = "failure.json";

    private final Case source;
    private final String title;
    private final Resources resources;
    private final ProgressDisplay progress;
    private final Communicator world = Mpi.world();
    private final Workers workers;
    private final long start;
    private final List<Phase> phases = new ArrayList<>();
    private long phaseStart;
    private @Nullable Drawing drawing;

    /** {@code start} is the {@link System#nanoTime} at which reading the case began. */
    Solve(Case source, String title, Resources resources, ProgressDisplay progress, long start) {
        this.source = source;
        this.title = title;
        this.resources = resources;
        this.progress = progress;
        this.workers = Workers.of(resources.threads());
        this.start = start;
        this.phaseStart = start;
    }

    void into(Path path, double checkpointSeconds) {
        progress.warn(source.warnings());
        progress.warn(source.job().problem().warnings());
        try (OutputFolder folder = OutputFolder.open(path, world)) {
            Checkpoints checkpoints = folder.checkpoints(source.fingerprint(), checkpointSeconds, new Warner());
            endPhase("read", "read case");
            Outcome outcome;
            try {
                outcome = Pipeline.solve(
                        source.job(),
                        new Context(
                                workers,
                                world,
                                resources.memoryBytes(),
                                new OutputCheck(source, progress),
                                checkpoints));
            } catch (Fault fault) {
                throw fault.kind() == Fault.Kind.NOT_SOLVED ? recorded(fault, path, folder.holdsResult()) : fault;
            }
            SolvedCase result;
            try {
                result = publish(outcome, folder, path);
            } catch (Fault fault) {
                if (outcome.details() != null && !(outcome.details() instanceof Details.Evolution)) {
                    throw fault;
                }
                throw new Fault(
                        fault.kind(),
                        fault.key(),
                        fault.getMessage() + "\nThe solution is kept in " + path + ": the same command, with the same"
                                + " folder, writes the results without solving again.");
            }
            List<String> files = new ArrayList<>(List.of(OutputFolder.SUMMARY));
            files.addAll(result.files());
            progress.say(SolveReport.closing(result) + "\nWrote " + String.join(", ", files) + " in " + path);
            if (outcome.fallsShort()) {
                throw Fault.of(Fault.Kind.NOT_ACCURATE, "the result in %s is less accurate than was asked", path);
            }
        }
    }

    private SolvedCase publish(Outcome outcome, OutputFolder folder, Path path) {
        SolvedCase result = finish(outcome, folder.staging());
        if (world.rank() == 0) {
            Map<String, Object> summary = Summary.of(result, machine());
            write(folder.staging().resolve(OutputFolder.SUMMARY), summary);
            writePage(folder.staging(), summary);
            Disk.discard(path.resolve(FAILURE));
        }
        folder.publish();
        return result;
    }

    private SolvedCase finish(Outcome outcome, Path staging) {
        phases.addAll(outcome.phases());
        progress.warn(outcome.warnings());
        warnOfSlowPaths();
        Output output = source.output();
        SolvedField solved =
                new SolvedField(outcome.field(), outcome.problem(source.job().problem()));
        Map<String, Double> errors = Map.of();
        if (output.errors() && solved.hasExact()) {
            beginPhase("error norms");
            errors = ErrorNorms.of(solved, workers);
            endPhase("errors", "error norms");
        }
        beginPhase("output");
        List<Probe> probes = output.probes().isEmpty() ? List.of() : new Probes(solved).at(output.probes());
        List<String> files = writeFields(solved, staging);
        files.addAll(writeSeries(outcome, staging));
        endPhase("output", "output");
        return new SolvedCase(
                source,
                outcome,
                solved.name(),
                errors,
                probes,
                phases,
                (System.nanoTime() - start) / 1e9,
                workers.threads(),
                world.size(),
                (long) world.max(Resources.peakMemoryBytes()),
                files,
                progress.warnings());
    }

    private void warnOfSlowPaths() {
        for (String warning : new String[] {Blas.load().warning(), Simd.obstacle()}) {
            if (warning != null) {
                progress.warn(List.of(warning));
            }
        }
    }

    private List<String> writeFields(SolvedField solved, Path staging) {
        List<String> files = new ArrayList<>();
        try {
            if (source.output().vtk()) {
                files.add(FieldFile.writeInto(staging, solved, workers, vtkCells(solved)));
            }
            if (source.output().solution()) {
                StoredSolution.writeInto(staging, solved);
                files.add(StoredSolution.NAME);
            }
        } catch (IOException e) {
            throw Disk.fault(staging, e);
        }
        if (source.output().page()) {
            drawing = Drawing.of(solved, workers);
            files.add(PartPage.NAME);
        }
        return files;
    }

    /** Refinement may have outgrown the count that the first mesh allowed. */
    private int vtkCells(SolvedField solved) {
        int asked = source.output().vtkCells();
        int cells = CellLimit.fitting(
                asked,
                solved.field().partition().mostElements(),
                solved.geometry().dimension());
        if (cells < asked) {
            progress.warn(List.of("output.vtk_cells = " + asked
                    + " is too many for the refined mesh, so the VTK file has the default number"));
        }
        return cells < asked ? 0 : asked;
    }

    private void writePage(Path staging, Map<String, Object> summary) {
        if (drawing != null) {
            Disk.replace(
                    staging.resolve(PartPage.NAME),
                    PartPage.html(title, drawing, source.job().problem().conditions(), source.resolved(), summary));
        }
    }

    private List<String> writeSeries(Outcome outcome, Path staging) {
        List<String> files = new ArrayList<>();
        if (outcome.details() instanceof Details.Evolution course) {
            if (world.rank() == 0) {
                Disk.replace(
                        staging.resolve(AnalysisReport.HISTORY),
                        AnalysisReport.history(course, source.output().probes().size()));
            }
            files.add(AnalysisReport.HISTORY);
        }
        try {
            if (source.output().vtk()) {
                files.addAll(SeriesFile.writeInto(
                        staging,
                        outcome.details(),
                        workers,
                        vtkCells(new SolvedField(outcome.field(), source.job().problem()))));
            }
        } catch (IOException e) {
            throw Disk.fault(staging, e);
        }
        return files;
    }

    private Map<String, Object> machine() {
        Map<String, Object> machine = Summary.object("hardware", Hardware.describe());
        if (world.size() > 1) {
            machine.put("mpi", Mpi.traffic());
        }
        return machine;
    }

    /** Leaves the cause in the folder, for a job whose log is lost. */
    private Fault recorded(Fault fault, Path folder, boolean holdsResult) {
        String message = String.valueOf(source.origins().locate(fault).getMessage());
        if (world.rank() == 0) {
            Map<String, Object> failure = Summary.object("format", Summary.FORMAT, "status", "not-converged");
            failure.putAll(Summary.object("message", message, "warnings", progress.warnings()));
            failure.put("case", source.resolved());
            write(folder.resolve(FAILURE), failure);
        }
        return Fault.of(
                fault.kind(), holdsResult ? "%s\nThe result in %s is that of an earlier run." : "%s", message, folder);
    }

    private static void write(Path file, Map<String, Object> tree) {
        Disk.replace(file, Json.write(tree));
    }

    private void beginPhase(String name) {
        progress.phase(name);
        phaseStart = System.nanoTime();
    }

    private void endPhase(String group, String name) {
        phases.add(new Phase(group, name, (System.nanoTime() - phaseStart) / 1e9, 0, ""));
    }

    private final class Warner implements Consumer<String> {
        @Override
        public void accept(String warning) {
            progress.warn(List.of(warning));
        }
    }
}
