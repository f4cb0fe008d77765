package org.pentaflow.solver.observe;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.solver.run.Averages;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.setup.OutputSettings;

/** The running means and fluctuations of the history's columns for probes, surfaces and bodies. A row counts for its slab's duration. */
final class HistoryMeans implements Observer {
    private static final String KEY = "mean.";
    private static final String FROM = "means_from";

    private final OutputSettings output;
    private final Map<String, Averages> averages = new TreeMap<>();
    private double lastTime;

    HistoryMeans(RunContext run) {
        output = run.setup().output();
        run.restored()
                .filter(saved ->
                        saved.number(FROM, Double.NaN) == output.averageFrom().orElse(Double.NaN))
                .ifPresent(saved -> saved.section(KEY).forEach((name, text) -> {
                    double[] row = Stream.of(text.split(" ", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray();
                    averages.put(URLDecoder.decode(name, StandardCharsets.UTF_8), new Averages(1, row.length, row));
                }));
    }

    @Override
    public void begin(Level first) {
        lastTime = first.time();
    }

    @Override
    public void addColumns(Row row) {
        if (output.averageFrom().isEmpty()) {
            return;
        }
        double weight = Averages.weightOf(output, lastTime, row.level().time());
        lastTime = row.level().time();
        for (String name : row.columns().keySet().stream()
                .filter(column -> column.contains("."))
                .toList()) {
            double value = ((Number) Objects.requireNonNull(row.columns().get(name))).doubleValue();
            if (weight > 0 && !Double.isNaN(value)) {
                averages.put(
                        name,
                        averages.getOrDefault(name, Averages.none(1))
                                .with(weight, new double[] {value}, new double[0], 0));
            }
            Averages known = averages.get(name);
            row.columns().put(name + "_mean", known == null ? Double.NaN : known.means()[0]);
            row.columns().put(name + "_rms", known == null ? Double.NaN : known.fluctuations()[0]);
        }
    }

    @Override
    public void save(Checkpoint checkpoint) {
        output.averageFrom().ifPresent(from -> checkpoint.set(FROM, from));
        averages.forEach((name, known) -> checkpoint.set(
                KEY + URLEncoder.encode(name, StandardCharsets.UTF_8),
                DoubleStream.of(known.rows()).mapToObj(Double::toString).collect(Collectors.joining(" "))));
    }
}
