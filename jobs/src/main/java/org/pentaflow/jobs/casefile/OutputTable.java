package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.solver.setup.OutputSettings;

/** Reads {@code [output]}. */
final class OutputTable {
    private OutputTable() {}

    static OutputSettings read(CaseReading reading) {
        Setting output = reading.root().get("output");
        int every = output.get("every").count().orElse((int)
                Math.max(1, Math.round(reading.time().slabs() / (double) OutputSettings.USUAL_RESULTS)));
        output.get("every")
                .warnIfIdle(reading.time().isAutomatic(), "automatic slabs have their results at output.times");
        Set<Double> times = new TreeSet<>();
        for (Setting item : output.get("times").items()) {
            item.real(Range.FINITE).ifPresent(time -> {
                times.add(time);
                reading.checks().outputTime(item, time);
            });
        }
        List<OutputSettings.Surface> surfaces = new ArrayList<>();
        for (Setting item : output.get("surfaces").items()) {
            Optional<String> name = item.toToml().matches("\\d+") ? Optional.of(item.toToml()) : item.text();
            name.ifPresent(known -> reading.names()
                    .ifPresent(names -> surfaces.add(new OutputSettings.Surface(known, names.labels(known, item)))));
        }
        surfaces.stream()
                .filter(surface -> surface.labels().stream().anyMatch(reading::isPeriodic))
                .forEach(surface -> output.get("surfaces")
                        .report("\"" + surface.name()
                                + "\" is periodic, so it lies inside the domain and bears no load"));
        return new OutputSettings(
                every,
                output.get("checkpoint_every").count().orElse(0),
                List.copyOf(times),
                probes(output.get("probes"), reading),
                surfaces.stream().distinct().toList(),
                ReferenceTable.read(output.get("reference"), reading.axes()));
    }

    private static List<double[]> probes(Setting list, CaseReading reading) {
        if (reading.axes().dimension() > 1
                && !list.items().isEmpty()
                && list.items().stream().noneMatch(Setting::isList)) {
            list.report("expected a list of points, each in its own [ ], as in [[3.0, 0.5]]");
            return List.of();
        }
        List<double[]> probes = new ArrayList<>();
        List<Setting> places = new ArrayList<>();
        for (Setting probe : list.items()) {
            reading.axes().reals(probe, Range.FINITE).ifPresent(point -> {
                probes.add(point);
                places.add(probe);
            });
        }
        reading.checks().probes(places, probes);
        return List.copyOf(probes);
    }
}
