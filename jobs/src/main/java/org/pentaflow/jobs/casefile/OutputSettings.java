package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pentaflow.core.flow.ForceReference;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/**
 * {@code [output]}.
 *
 * @param every slabs between results
 * @param checkpointEvery steps between checkpoints; 0 leaves it to the clock
 * @param times those of the results of a space-time mesh, ascending; empty for the default
 * @param probes points, in metres
 */
public record OutputSettings(
        int every,
        int checkpointEvery,
        List<Double> times,
        List<double[]> probes,
        List<Surface> surfaces,
        ForceReference reference) {
    private static final int USUAL_RESULTS = 20;

    /** @param labels those of its facets */
    public record Surface(String name, Set<Integer> labels) {}

    static OutputSettings read(CaseReading reading) {
        Setting output = reading.root().get("output");
        int every = output.get("every").count().orElse((int)
                Math.max(1, Math.round(reading.time().slabs() / (double) USUAL_RESULTS)));
        Set<Double> times = new TreeSet<>();
        for (Setting item : output.get("times").items()) {
            item.real(Range.FINITE).ifPresent(time -> {
                times.add(time);
                reading.checks().outputTime(item, time);
            });
        }
        List<Surface> surfaces = new ArrayList<>();
        for (Setting item : output.get("surfaces").items()) {
            Optional<String> name = item.toToml().matches("\\d+") ? Optional.of(item.toToml()) : item.text();
            name.ifPresent(known ->
                    reading.names().ifPresent(names -> surfaces.add(new Surface(known, names.labels(known, item)))));
        }
        return new OutputSettings(
                every,
                output.get("checkpoint_every").count().orElse(0),
                List.copyOf(times),
                probes(output.get("probes"), reading),
                surfaces.stream().distinct().toList(),
                ReferenceTable.read(output.get("reference"), reading.axes()));
    }

    /** Those of all surfaces. */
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

    private static List<double[]> probes(Setting list, CaseReading reading) {
        if (reading.axes().dimension() > 1
                && !list.items().isEmpty()
                && list.items().stream().noneMatch(Setting::isList)) {
            list.report("expected a list of points, each in its own [ ], as in [[3.0, 0.5]]");
            return List.of();
        }
        List<double[]> probes = new ArrayList<>();
        for (Setting probe : list.items()) {
            reading.axes().reals(probe, Range.FINITE).ifPresent(point -> {
                probes.add(point);
                reading.checks().probe(probe, point);
            });
        }
        return List.copyOf(probes);
    }
}
