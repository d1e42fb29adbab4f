package igal.internal.analysis;

import igal.internal.io.casefile.CaseFile;
import igal.internal.parallel.Workers;
import igal.internal.solution.ErrorNorms;
import igal.internal.solution.Probe;
import igal.internal.solution.Probes;
import igal.internal.solution.SolvedField;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A solved case, for tests. A setting with no table in its key belongs to the discretization. */
public record Solved(Job job, Outcome outcome) {
    public static final Workers WORKERS = Workers.of(2);
    public static final String LSQR = "solver.type=lsqr";
    public static final String CHOLESKY = "solver.type=cholesky";

    /** {@code source} is a file under runs, without its ending, or the text of a case. */
    public static Job job(String source, String... settings) {
        List<String> overrides = new ArrayList<>();
        for (String setting : settings) {
            overrides.add(setting.split("=")[0].contains(".") ? setting : "discretization." + setting);
        }
        if (!source.contains("\n")) {
            return CaseFile.read(Path.of("runs", source + ".toml"), overrides).job();
        }
        try {
            Path file = Files.writeString(Files.createTempFile("case", ".toml"), source);
            try {
                return CaseFile.read(file, overrides).job();
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The geometry table of a file under runs. */
    public static String geometry(String name) {
        try {
            String text = Files.readString(Path.of("runs", name + ".toml"));
            return text.substring(text.indexOf("\n[") + 1, text.indexOf("[equation]"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One boundary entry; {@code more} holds further keys. */
    public static String side(String sides, String type, String... more) {
        String list = sides.equals("all") ? "\"all\"" : "[\"" + sides.replace(" ", "\", \"") + "\"]";
        return "[[boundary]]\nsides = " + list + "\ntype = \"" + type + "\"\n" + String.join("\n", more) + "\n";
    }

    public static Solved of(String source, String... settings) {
        Job job = job(source, settings);
        return new Solved(job, Pipeline.solve(job, Context.of(WORKERS)));
    }

    public SolvedField field() {
        return new SolvedField(outcome.field(), job.problem());
    }

    public double error(String norm) {
        return ErrorNorms.of(field(), WORKERS).get(norm);
    }

    public double l2() {
        return error("l2");
    }

    public Probe probe(double... point) {
        return new Probes(field()).at(List.of(point)).get(0);
    }

    public double at(double... point) {
        return probe(point).field()[0];
    }

    public String warnings() {
        return String.join("\n", outcome.warnings());
    }
}
