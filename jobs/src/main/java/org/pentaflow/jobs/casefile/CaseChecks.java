package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.gas.Viscosity;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.mesh.PointInCell;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.mesh.TimeCaps;
import org.pentaflow.core.slice.Hyperplane;
import org.pentaflow.core.slice.Slicer;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.solver.setup.Case;
import org.pentaflow.solver.setup.TimeRefinement;
import org.pentaflow.solver.setup.TimeSettings;

/** The checks that need the whole mesh. Tables ask for them as they are read, and they run once all are read. */
public final class CaseChecks {
    private static final int VISCOSITY_SAMPLES = 100;

    private final List<Consumer<MeshSamples>> onMesh = new ArrayList<>();
    private final List<BiConsumer<MeshSamples, TimeResolution>> inTime = new ArrayList<>();
    private final List<Runnable> onTemperatures = new ArrayList<>();
    private final DoubleSummaryStatistics temperatures = new DoubleSummaryStatistics();

    private final TimeSettings time;
    private final MeshMotion motion;
    private final Setting position;
    private final Symmetry symmetry;

    CaseChecks(TimeSettings time, MeshMotion motion, Setting position, Symmetry symmetry) {
        this.symmetry = symmetry;
        this.time = time;
        this.motion = motion;
        this.position = position;
    }

    /**
     * Binds a case to its mesh, which is scaled already, and tries its values there. Throws one exception with the
     * mistakes of both, so call it in place of {@link CaseFile#bind}, not after it.
     */
    public static Case check(CaseFile file, SimplexMesh mesh) {
        return check(file, mesh, warning -> {});
    }

    /** The same, and tells of what is allowed but may not be meant. */
    public static Case check(CaseFile file, SimplexMesh mesh, Consumer<String> warnings) {
        return file.bindAndCheck(mesh, warnings);
    }

    void run(SimplexMesh mesh, TimeRefinement refinement) {
        if (isSpaceTime()
                && mesh.groups().patch(TimeCaps.of(mesh.groups()).first()).boundaryFacets() == 0) {
            position.report(
                    "the mesh has no facets at its first time, so the initial state has no place; its last coordinate must be time");
        } else if (motionIsSound(mesh)) {
            MeshSamples samples = new MeshSamples(mesh);
            onMesh.forEach(check -> check.accept(samples));
            onTemperatures.forEach(Runnable::run);
            TimeResolution resolution = new TimeResolution(time, refinement, mesh.dimension());
            inTime.forEach(check -> check.accept(samples, resolution));
        }
    }

    void initial(FieldTable table) {
        values(
                table,
                samples -> isSpaceTime()
                        ? samples.patch(TimeCaps.of(samples.mesh().groups()).first())
                        : samples.mesh().coordinates(),
                0);
    }

    void boundaries(List<Optional<FieldTable>> patches) {
        for (int i = 0; i < patches.size(); i++) {
            int label = i + 1;
            patches.get(i).ifPresent(table -> {
                values(table, samples -> samples.patch(label), 0, time.end());
                resolved(table, samples -> samples.patch(label));
            });
        }
    }

    /** Sources are only integrated, so they may be singular at a vertex or at the start. */
    void source(FieldTable table) {
        values(table, MeshSamples::someCentroids, time.end() / time.slabs() / 2, time.end() / 2, time.end());
        resolved(table, MeshSamples::someCentroids);
    }

    /** In a march, warns of the values that change too fast for its steps. */
    void resolved(FieldTable table, Function<MeshSamples, double[]> where) {
        if (time.end() > 0) {
            table.entries().stream()
                    .filter(entry -> entry.formula().usesTime())
                    .forEach(entry -> inTime.add((samples, resolution) -> resolution
                            .complaint(entry.formula(), where.apply(samples))
                            .ifPresent(entry.setting()::warn)));
        }
    }

    void exact(FieldTable table) {
        values(
                table,
                samples -> DoubleStream.concat(
                                Arrays.stream(samples.someVertices()), Arrays.stream(samples.someCentroids()))
                        .toArray(),
                time.end());
    }

    void periodic(PeriodicTable table) {
        onMesh.add(samples -> table.check(
                samples.mesh(), samples.mesh().dimension() - (isSpaceTime() ? 1 : 0), symmetry, motion, time.end()));
    }

    void outputTime(Setting setting, double value) {
        onMesh.add(samples -> {
            Bounds bounds =
                    Bounds.of(samples.mesh().coordinates(), samples.mesh().dimension());
            double slack = 1e-9 * (bounds.lastTime() - bounds.firstTime());
            if (time.isAutomatic()) {
                if (value <= 0 || value > time.end()) {
                    setting.report("is outside the run's times, above 0 and up to " + Range.show(time.end()));
                }
            } else if (!isSpaceTime()) {
                setting.report(
                        "only automatic slabs and a space-time mesh have results at given times; use output.every");
            } else if (value < bounds.firstTime() - slack || value > bounds.lastTime() + slack) {
                setting.report("is outside the mesh's times, " + Range.show(bounds.firstTime()) + " to "
                        + Range.show(bounds.lastTime()));
            }
        });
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

    void probes(List<Setting> settings, List<double[]> points) {
        onMesh.add(samples -> {
            List<SimplexMesh> domains = points.isEmpty() ? List.of() : firstAndLastDomain(samples.mesh());
            BitSet outside = new BitSet();
            outside.set(0, points.size());
            for (SimplexMesh domain : domains) {
                if (points.stream().anyMatch(point -> point.length != domain.dimension())) {
                    return;
                }
                List<List<PointInCell>> holding = PointInCell.all(domain, points);
                IntStream.range(0, points.size())
                        .filter(k -> !holding.get(k).isEmpty()
                                || PointInCell.onBoundary(domain, points.get(k), domain.dimension())
                                        .isPresent())
                        .forEach(outside::clear);
            }
            outside.stream()
                    .forEach(k -> settings.get(k)
                            .report("the point " + show(points.get(k)) + " is outside the mesh, which spans "
                                    + extent(domains.get(0))));
        });
    }

    void line(Setting table, List<double[]> points) {
        onMesh.add(samples -> {
            List<SimplexMesh> domains = firstAndLastDomain(samples.mesh());
            if (domains.stream()
                    .allMatch(domain -> domain.dimension() == points.get(0).length
                            && PointInCell.all(domain, points).stream().allMatch(List::isEmpty))) {
                table.report("the whole line is outside the mesh, which spans " + extent(domains.get(0)));
            }
        });
    }

    private boolean isSpaceTime() {
        return time.method() == TimeMethod.UST;
    }

    private boolean motionIsSound(SimplexMesh mesh) {
        if (!motion.isMoving()) {
            return true;
        }
        int n = motion.position().size();
        for (double each : new double[] {0, time.end()}) {
            double[] moved = placed(mesh.coordinates(), n, each);
            for (int at = 0; at < moved.length; at++) {
                Range range = symmetry == Symmetry.AXIAL && at % (n + 1) == Symmetry.RADIAL
                        ? Range.NOT_NEGATIVE
                        : Range.FINITE;
                if (!range.contains(moved[at])) {
                    position.report(range.complaint(moved[at]) + " for the point "
                            + Places.describe(
                                    mesh.coordinates(),
                                    at / (n + 1) * mesh.dimension(),
                                    n,
                                    moved[at - at % (n + 1) + n]));
                    return false;
                }
            }
        }
        if (isSpaceTime()) {
            try {
                motion.checkOrientation(
                        mesh.coordinates(), motion.inTime(mesh.coordinates(), 0), n + 1, mesh.cells(), 0);
            } catch (InputException e) {
                position.report(String.valueOf(e.getMessage()).replace("mesh.position: ", ""));
                return false;
            }
        }
        return true;
    }

    private List<SimplexMesh> firstAndLastDomain(SimplexMesh mesh) {
        if (!isSpaceTime()) {
            return DoubleStream.of(0, time.end())
                    .mapToObj(each -> mesh.movedTo(motion.at(mesh.coordinates(), each)))
                    .toList();
        }
        SimplexMesh moved = mesh.movedTo(motion.inTime(mesh.coordinates(), 0));
        Bounds bounds = Bounds.of(moved.coordinates(), mesh.dimension());
        return DoubleStream.of(bounds.firstTime(), bounds.lastTime())
                .mapToObj(each ->
                        Slicer.cut(moved, Hyperplane.atTime(each, bounds)).mesh())
                .toList();
    }

    /** Points of the mesh as moved space-time points. Those of a space-time mesh keep their own time. */
    private double[] placed(double[] points, int n, double at) {
        return motion.inTime(isSpaceTime() ? points : MeshMotion.withTime(points, n, at), 0);
    }

    private void values(FieldTable table, Function<MeshSamples, double[]> where, double... times) {
        if (!table.entries().isEmpty()) {
            onMesh.add(samples -> {
                int n = samples.mesh().dimension() - (isSpaceTime() ? 1 : 0);
                double[] chosen = where.apply(samples);
                double[] points = DoubleStream.of(times)
                        .distinct()
                        .flatMap(each -> DoubleStream.of(placed(chosen, n, each)))
                        .toArray();
                table.entries().forEach(entry -> tryEntry(entry, points, n));
            });
        }
    }

    /** Reports the first value that is out of range. */
    private void tryEntry(FieldTable.Entry entry, double[] points, int n) {
        for (int at = 0; at < points.length; at += n + 1) {
            double value = entry.formula().at(points, at, n, points[at + n]);
            if (!entry.range().contains(value)) {
                entry.setting()
                        .report(entry.range().complaint(value) + " at " + show(Arrays.copyOfRange(points, at, at + n))
                                + (entry.formula().usesTime() ? ", t = " + Range.show(points[at + n]) : ""));
                return;
            }
            if (entry.isTemperature()) {
                temperatures.accept(value);
            }
        }
    }

    private static String show(double[] point) {
        return Arrays.stream(point).mapToObj(Range::show).collect(Collectors.joining(", ", "(", ")"));
    }

    static String extent(SimplexMesh mesh) {
        Bounds bounds = Bounds.of(mesh.coordinates(), mesh.dimension());
        return IntStream.range(0, mesh.dimension())
                .mapToObj(axis -> "[" + Range.show(bounds.low()[axis]) + ", " + Range.show(bounds.high()[axis]) + "]")
                .collect(Collectors.joining(" x "));
    }
}
