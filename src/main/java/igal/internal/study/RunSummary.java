package igal.internal.study;

import igal.internal.cluster.OutputFolder;
import igal.internal.fault.Fault;
import igal.internal.io.casefile.Toml;
import igal.internal.io.report.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A finished run's summary.json. */
record RunSummary(Map<String, Object> tree) {
    /** Empty unless the folder holds a readable summary of a converged solve. */
    static Optional<RunSummary> in(Path folder) {
        Path file = folder.resolve(OutputFolder.SUMMARY);
        try {
            return Optional.of(file)
                    .filter(Files::isRegularFile)
                    .map(Json::read)
                    .filter(tree -> "converged".equals(tree.get("status")))
                    .map(RunSummary::new);
        } catch (Fault unreadable) {
            return Optional.empty();
        }
    }

    double number(String key) {
        return tree.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** The numbers in one of the summary's objects. */
    Map<String, Double> numbers(String key) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        if (tree.get(key) instanceof Map) {
            Toml.asTable(tree.get(key)).forEach((name, value) -> {
                if (value instanceof Number number) {
                    numbers.put(name, number.doubleValue());
                }
            });
        }
        return numbers;
    }

    /** The time to the coefficients, without error norms and files. */
    double seconds() {
        return numbers("seconds").getOrDefault("assemble", 0.0)
                + numbers("seconds").getOrDefault("solve", 0.0);
    }

    /** What should fall with refinement: the errors where the exact solution is known, and the residuals. */
    Map<String, Double> measures() {
        Map<String, Double> measures = new LinkedHashMap<>(numbers("errors"));
        numbers("residuals").forEach((name, value) -> measures.put(name + "_residual", value));
        return measures;
    }

    /** Every probe value, total and mode that is not rigid, named as probe1_displacement2, boundary1_flow or mode1_frequency. */
    Map<String, Object> readings() {
        Map<String, Object> values = flattened("probes", "probe");
        values.putAll(flattened("boundaries", "boundary"));
        boolean solid = tree.containsKey("frequencies");
        List<?> modes = list(solid ? "frequencies" : "eigenvalues");
        for (int mode = (int) number("zero_modes"); mode < modes.size(); mode++) {
            values.put("mode" + (mode + 1) + (solid ? "_frequency" : "_eigenvalue"), modes.get(mode));
        }
        return values;
    }

    private Map<String, Object> flattened(String key, String prefix) {
        Map<String, Object> values = new LinkedHashMap<>();
        List<?> rows = list(key);
        for (int r = 0; r < rows.size(); r++) {
            for (Map.Entry<String, Object> entry : Toml.asTable(rows.get(r)).entrySet()) {
                String name = prefix + r + "_" + entry.getKey();
                if (entry.getValue() instanceof Number) {
                    values.put(name, entry.getValue());
                } else if (entry.getValue() instanceof List<?> parts
                        && !entry.getKey().equals("point")) {
                    for (int c = 0; c < parts.size(); c++) {
                        values.put(name + c, parts.get(c));
                    }
                }
            }
        }
        return values;
    }

    List<?> list(String key) {
        return tree.get(key) instanceof List<?> list ? list : List.of();
    }

    /** What a reader needs to repeat the run. */
    Map<String, Object> provenance() {
        Map<String, Object> facts = new LinkedHashMap<>(tree);
        facts.keySet().retainAll(Set.of("version", "jvm", "blas", "vector_bits", "hardware", "case"));
        return facts;
    }
}
