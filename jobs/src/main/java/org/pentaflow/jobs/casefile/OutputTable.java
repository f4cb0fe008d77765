package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.solver.setup.OutputSettings;
import org.pentaflow.solver.setup.TimeSettings;

/** Reads {@code [output]}. */
final class OutputTable {
    private static final int USUAL_LINE_POINTS = 200;
    private static final int MOST_LINE_POINTS = 100_000;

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
                ReferenceTable.read(output.get("reference"), reading.axes()),
                averageFrom(output.get("average"), reading.time()),
                output.get("lines").keys().stream()
                        .flatMap(name -> line(name, output.get("lines").get(name), reading).stream())
                        .toList(),
                fields(output.get("fields"), reading));
    }

    private static OptionalDouble averageFrom(Setting average, TimeSettings time) {
        double from = average.get("from").real(Range.NOT_NEGATIVE).orElse(0.0);
        boolean marches = time.method() != TimeMethod.STEADY && !time.isWholeMesh();
        average.warnIfIdle(!marches, "only slabs that march take means over time");
        if (average.isPresent() && marches && from >= time.end()) {
            average.get("from").warn("is not before time.end, so this run takes no means");
        }
        return average.isPresent() && marches ? OptionalDouble.of(from) : OptionalDouble.empty();
    }

    private static Optional<OutputSettings.Line> line(String name, Setting table, CaseReading reading) {
        if (!name.matches("[\\p{L}\\p{N}_][\\p{L}\\p{N}_-]{0,63}")) {
            table.report("a line's name is that of its files, so it must be up to 64 letters, digits, _ or -");
        }
        Optional<double[]> from = reading.axes().reals(table.get("from").required("the first point"), Range.FINITE);
        Optional<double[]> to = reading.axes().reals(table.get("to").required("the last point"), Range.FINITE);
        int count = table.get("points").whole(2, MOST_LINE_POINTS).orElse(USUAL_LINE_POINTS);
        Optional<OutputSettings.Line> line = from.flatMap(first -> to.filter(last -> last.length == first.length)
                .map(last -> new OutputSettings.Line(name, first, last, count)));
        line.ifPresent(known -> reading.checks().line(table, known.points()));
        return line;
    }

    private static List<OutputSettings.DerivedField> fields(Setting list, CaseReading reading) {
        List<OutputSettings.DerivedField> fields = list.items().stream()
                .flatMap(item -> item.choice(OutputSettings.DerivedField.class).stream())
                .distinct()
                .toList();
        if (!fields.isEmpty() && reading.root().get("equations").is("heat")) {
            list.report("these fields are those of a flow; remove this key");
        }
        fields.stream()
                .filter(field -> reading.root().get("scalar").keys().contains(field.key()))
                .forEach(field -> list.report("a scalar has the name " + field.key() + " too; give it another"));
        return fields;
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
