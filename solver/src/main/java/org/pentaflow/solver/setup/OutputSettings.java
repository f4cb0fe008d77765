package org.pentaflow.solver.setup;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pentaflow.core.equation.ForceReference;
import org.pentaflow.core.mesh.Bounds;

/**
 * {@code [output]}.
 *
 * @param every slabs between results
 * @param checkpointEvery steps between checkpoints; 0 leaves it to the clock
 * @param times those of the results of a space-time mesh or of automatic slabs, ascending; empty for the default
 * @param probes points, in metres
 * @param averageFrom the time from which a march takes means
 */
public record OutputSettings(
        int every,
        int checkpointEvery,
        List<Double> times,
        List<double[]> probes,
        List<Surface> surfaces,
        ForceReference reference,
        OptionalDouble averageFrom,
        List<Line> lines,
        List<DerivedField> fields) {
    public static final int USUAL_RESULTS = 20;

    /** @param labels those of its facets */
    public record Surface(String name, Set<Integer> labels) {}

    /** Evenly spaced points, which include both ends. */
    public record Line(String name, double[] from, double[] to, int count) {
        public List<double[]> points() {
            return IntStream.range(0, count)
                    .mapToDouble(k -> k / (count - 1.0))
                    .mapToObj(share -> IntStream.range(0, from.length)
                            .mapToDouble(i -> (1 - share) * from[i] + share * to[i])
                            .toArray())
                    .toList();
        }
    }

    /** What the results of a flow may show beside its unknowns. */
    public enum DerivedField {
        TOTAL_PRESSURE,
        VORTICITY,
        Q_CRITERION;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The labels of all surfaces. */
    public Set<Integer> surfaceLabels() {
        return surfaces.stream().flatMap(surface -> surface.labels().stream()).collect(Collectors.toSet());
    }

    /** When a space-time mesh of these bounds is cut for results. */
    public List<Double> timesWithin(Bounds bounds) {
        return !times.isEmpty()
                ? times.stream()
                        .map(time -> Math.max(bounds.firstTime(), Math.min(bounds.lastTime(), time)))
                        .toList()
                : IntStream.rangeClosed(0, USUAL_RESULTS)
                        .mapToDouble(k -> (double) k / USUAL_RESULTS)
                        .mapToObj(share -> (1 - share) * bounds.firstTime() + share * bounds.lastTime())
                        .toList();
    }
}
