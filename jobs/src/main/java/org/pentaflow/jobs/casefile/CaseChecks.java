package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.flow.Viscosity;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.PointInCell;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** The checks that need the whole mesh. Tables ask for them as they are read, and they run once all are read. */
public final class CaseChecks {
    private static final int VISCOSITY_SAMPLES = 100;

    private final List<Consumer<MeshSamples>> onMesh = new ArrayList<>();
    private final List<Runnable> onTemperatures = new ArrayList<>();
    private final DoubleSummaryStatistics temperatures = new DoubleSummaryStatistics();

    CaseChecks() {}

    /**
     * Binds a case to its mesh, which is scaled already, and tries its values there. Throws one exception with the
     * mistakes of both, so call it in place of {@link CaseFile#bind}, not after it.
     */
    public static FlowCase check(CaseFile file, SimplexMesh mesh) {
        return file.bindAndCheck(mesh);
    }

    void run(SimplexMesh mesh) {
        MeshSamples samples = new MeshSamples(mesh);
        onMesh.forEach(check -> check.accept(samples));
        onTemperatures.forEach(Runnable::run);
    }

    void initial(FieldTable table) {
        values(table, samples -> samples.mesh().coordinates(), 0);
    }

    void boundaries(List<Optional<BoundaryTable>> patches, TimeSettings time) {
        for (int i = 0; i < patches.size(); i++) {
            int label = i + 1;
            patches.get(i).ifPresent(table -> values(table.values(), samples -> samples.patch(label), 0, time.end()));
        }
    }

    /** Sources are only integrated, so they may be singular at a vertex or at the start. */
    void source(FieldTable table, TimeSettings time) {
        values(table, MeshSamples::someCentroids, time.end() / time.slabs() / 2, time.end() / 2, time.end());
    }

    void exact(FieldTable table, TimeSettings time) {
        values(
                table,
                samples -> DoubleStream.concat(
                                Arrays.stream(samples.someVertices()), Arrays.stream(samples.someCentroids()))
                        .toArray(),
                time.end());
    }

    /** Tries a law between the lowest and the highest of the initial and boundary temperatures. */
    void viscosity(Setting setting, Viscosity law) {
        onTemperatures.add(() -> {
            for (int i = 0; i <= VISCOSITY_SAMPLES && temperatures.getCount() > 0; i++) {
                double span = temperatures.getMax() - temperatures.getMin();
                double temperature = temperatures.getMin() + span * i / VISCOSITY_SAMPLES;
                double value = law.at(temperature);
                if (!Range.NOT_NEGATIVE.contains(value)) {
                    setting.report(Range.NOT_NEGATIVE.complaint(value) + " at T = " + Range.show(temperature));
                    return;
                }
            }
        });
    }

    void probe(Setting setting, double[] point) {
        onMesh.add(samples -> {
            SimplexMesh mesh = samples.mesh();
            if (point.length == mesh.dimension()
                    && PointInCell.find(mesh, point).isEmpty()) {
                setting.report("the point " + show(point) + " is outside the mesh, which spans " + extent(mesh));
            }
        });
    }

    private void values(FieldTable table, Function<MeshSamples, double[]> where, double... times) {
        if (!table.entries().isEmpty()) {
            onMesh.add(samples -> {
                double[] points = where.apply(samples);
                table.entries()
                        .forEach(entry -> tryEntry(entry, points, samples.mesh().dimension(), times));
            });
        }
    }

    /** Reports the first value that is out of range. */
    private void tryEntry(FieldTable.Entry entry, double[] points, int dimension, double[] times) {
        boolean timed = entry.formula().usesTime();
        for (double time : timed ? times : new double[1]) {
            for (int offset = 0; offset < points.length; offset += dimension) {
                double value = entry.formula().at(points, offset, dimension, time);
                if (!entry.range().contains(value)) {
                    String place = show(Arrays.copyOfRange(points, offset, offset + dimension));
                    entry.setting()
                            .report(entry.range().complaint(value) + " at " + place
                                    + (timed ? ", t = " + Range.show(time) : ""));
                    return;
                }
                if (entry.isTemperature()) {
                    temperatures.accept(value);
                }
            }
        }
    }

    private static String show(double[] point) {
        return Arrays.stream(point).mapToObj(Range::show).collect(Collectors.joining(", ", "(", ")"));
    }

    private static String extent(SimplexMesh mesh) {
        Bounds bounds = Bounds.of(mesh.coordinates(), mesh.dimension());
        return IntStream.range(0, mesh.dimension())
                .mapToObj(axis -> "[" + Range.show(bounds.low()[axis]) + ", " + Range.show(bounds.high()[axis]) + "]")
                .collect(Collectors.joining(" x "));
    }
}
