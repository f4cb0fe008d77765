package org.pentaflow.solver.run;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.NodalField;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.parallel.Communicator;

/** The least and the largest value of each field so far, with place and time. A vector counts by its length. */
final class Extremes {
    private static final String PREFIX = "extreme.";

    private final Communicator comm;
    /** By FIELD.min or FIELD.max: the value, negated for a maximum, then the time and the coordinates. */
    private final Map<String, double[]> records = new LinkedHashMap<>();

    Extremes(Communicator comm, Optional<Checkpoint> restored) {
        this.comm = comm;
        restored.ifPresent(saved -> saved.section(PREFIX)
                .forEach((key, text) -> records.put(
                        key,
                        Stream.of(text.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray())));
    }

    void clear() {
        records.clear();
    }

    /** Collective. */
    Map<String, Object> summary() {
        Map<String, Map<String, Object>> fields = new LinkedHashMap<>();
        join();
        records.forEach((key, record) -> {
            String end = key.substring(key.lastIndexOf('.') + 1);
            Map<String, Object> field =
                    fields.computeIfAbsent(key.substring(0, key.lastIndexOf('.')), name -> new LinkedHashMap<>());
            field.put(end, end.equals("min") ? record[0] : 0 - record[0]);
            field.put(end + "_at", Arrays.copyOfRange(record, 2, record.length));
            field.put(end + "_time", record[1]);
        });
        return new LinkedHashMap<>(fields);
    }

    /** Collective. */
    void save(Checkpoint checkpoint) {
        join();
        records.forEach((key, record) -> checkpoint.set(
                PREFIX + key, DoubleStream.of(record).mapToObj(Double::toString).collect(Collectors.joining(" "))));
    }

    /** Takes in fields at points whose last coordinate is time. Every rank must give the same fields. */
    void take(List<NodalField> fields, double[] points, int n) {
        int stride = n + 1;
        double[] candidate = new double[n + 2];
        for (NodalField field : fields) {
            for (int sign = 1; sign >= -1; sign -= 2) {
                double[] best = records.computeIfAbsent(field.name() + (sign > 0 ? ".min" : ".max"), key -> none(n));
                for (int point = 0; point < field.values().length / field.width(); point++) {
                    candidate[0] = sign
                            * (field.isVector()
                                    ? Vectors.length(field.values(), point * field.width(), field.width())
                                    : field.values()[point]);
                    if (candidate[0] <= best[0]) {
                        candidate[1] = points[point * stride + n];
                        System.arraycopy(points, point * stride, candidate, 2, n);
                        keepFirst(best, candidate, 0);
                    }
                }
            }
        }
    }

    private void join() {
        for (double[] best : records.values()) {
            double[] all = comm.concatenate(best);
            for (int at = 0; at < all.length; at += best.length) {
                keepFirst(best, all, at);
            }
        }
    }

    /** A tie goes to the earlier time, and then to the lower coordinates, on any number of ranks. */
    private static void keepFirst(double[] best, double[] others, int at) {
        if (Arrays.compare(others, at, at + best.length, best, 0, best.length) < 0) {
            System.arraycopy(others, at, best, 0, best.length);
        }
    }

    private static double[] none(int spaceDimension) {
        double[] record = new double[spaceDimension + 2];
        record[0] = Double.POSITIVE_INFINITY;
        return record;
    }
}
