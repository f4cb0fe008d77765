package org.pentaflow.solver.time;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.solver.run.RunContext;

/** How the loads of a steady run change from each level of its mesh to the next. */
final class MeshStudy {
    private static final String KEY = "study.";

    /** By level, the columns of its last row: the unknowns, and the loads. */
    private final NavigableMap<Integer, Map<String, Double>> levels = new TreeMap<>();

    private final List<String> prefixes;

    MeshStudy(RunContext run) {
        prefixes = run.setup().output().surfaces().stream()
                .map(surface -> surface.name() + ".")
                .toList();
        run.restored()
                .ifPresent(saved -> saved.section(KEY).forEach((key, value) -> {
                    String[] parts = key.split("\\.", 2);
                    levels.computeIfAbsent(Integer.valueOf(parts[0]), level -> new TreeMap<>())
                            .put(URLDecoder.decode(parts[1], StandardCharsets.UTF_8), Double.valueOf(value));
                }));
    }

    void take(int level, Map<String, Object> row) {
        Map<String, Double> columns = new TreeMap<>();
        row.forEach((name, value) -> {
            if (name.equals("unknowns") || prefixes.stream().anyMatch(name::startsWith)) {
                columns.put(name, ((Number) value).doubleValue());
            }
        });
        levels.put(level, columns);
    }

    /** A load of first order still errs by as much as the last level has changed it, and one of second order by a third of that. */
    void summarise(Map<String, Object> summary) {
        summary.put("levels", List.copyOf(levels.values()));
        Map<String, Object> errors = new TreeMap<>();
        if (levels.size() > 1) {
            Map<String, Double> before =
                    levels.headMap(levels.lastKey(), false).lastEntry().getValue();
            levels.lastEntry()
                    .getValue()
                    .forEach((name, value) ->
                            errors.put(name, Math.abs(value - before.getOrDefault(name, Double.NaN))));
            errors.remove("unknowns");
        }
        summary.put("estimated_errors", errors);
    }

    void save(Checkpoint checkpoint) {
        levels.forEach((level, columns) -> columns.forEach((name, value) ->
                checkpoint.set(KEY + level + "." + URLEncoder.encode(name, StandardCharsets.UTF_8), value)));
    }
}
