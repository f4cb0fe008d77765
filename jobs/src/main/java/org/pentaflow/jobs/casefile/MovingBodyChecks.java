package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.core.adapt.SharpMesh;
import org.pentaflow.core.carve.Body;
import org.pentaflow.core.carve.Carving;
import org.pentaflow.core.carve.MeshWindow;
import org.pentaflow.core.carve.MovingBodies;
import org.pentaflow.core.carve.Rehearsal;
import org.pentaflow.core.carve.Travel;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.solver.setup.Case;
import org.pentaflow.solver.setup.TimeRefinement;

/** Follows a case's moving bodies through its mesh before the run, and tells the user what the cells and slabs cannot show. */
final class MovingBodyChecks {
    private static final int MOST_SLABS = 64;
    private static final int MOST_REHEARSED = 20_000;
    private static final int THINNESS_SAMPLES = 3;

    /** The cells that a body may pass in a step. */
    private static final double MOST_TRAVEL = 1.5;

    private final SimplexMesh mesh;
    private final Case setup;
    private final Rehearsal rehearsal;
    private final BodyTable table;
    private final MovingBodies body;
    private final int n;
    private final double duration;

    /** Times at which it covers some vertices. */
    private final List<Double> seen = new ArrayList<>();

    /** The most cells that it passes in a step, and where. */
    private double travel;

    private String fastestAt = "";

    private MovingBodyChecks(SimplexMesh mesh, Case setup, Rehearsal rehearsal, BodyTable table, MovingBodies body) {
        this.rehearsal = rehearsal;
        this.mesh = mesh;
        this.setup = setup;
        this.table = table;
        this.body = body;
        n = mesh.dimension();
        duration = setup.time().end() / setup.time().slabs();
    }

    /** @param tables those of the case's moving bodies, in their order */
    static void run(SimplexMesh mesh, Case setup, List<BodyTable> tables, Consumer<String> warnings) {
        if (tables.isEmpty()) {
            return;
        }
        tables.forEach(table -> table.load(mesh.dimension(), warnings));
        Rehearsal rehearsal = new Rehearsal(mesh, setup.bodies(), setup.periodic());
        for (int k = 0; k < tables.size(); k++) {
            new MovingBodyChecks(
                            mesh,
                            setup,
                            rehearsal,
                            tables.get(k),
                            setup.bodies().only(k))
                    .run(warnings);
        }
        int slabs = Math.min(setup.time().slabs(), MOST_REHEARSED);
        IntStream.rangeClosed(0, slabs)
                .forEach(slab -> rehearsal.tryAt(setup.time().end() * slab / slabs));
    }

    private void run(Consumer<String> warnings) {
        int slabs = setup.time().slabs();
        SplittableRandom random = new SplittableRandom(1); // equal gaps could keep step with a periodic motion
        int samples = Math.min(slabs, MOST_SLABS);
        for (int k = 0; k < samples; k++) {
            follow(duration * random.nextLong((long) k * slabs / samples, (k + 1L) * slabs / samples));
        }
        List<Double> times = seen.isEmpty()
                ? List.of(0.0, setup.time().end() / 2, setup.time().end())
                : seen;
        Optional<String> thin = IntStream.range(0, THINNESS_SAMPLES)
                .mapToObj(k -> thinPlace(times.get(k * (times.size() - 1) / (THINNESS_SAMPLES - 1))))
                .flatMap(Optional::stream)
                .findFirst();
        if (seen.isEmpty()) {
            throw BodyCarving.unseen(table, mesh, thin);
        }
        thin.ifPresent(words -> warnings.accept(BodyCarving.partLost(table, words)));
        if (travel > MOST_TRAVEL && !setup.time().isAutomatic()) {
            warnings.accept(
                    table.table().place() + ": " + tooFar() + ", where the flow round it needs about one; " + remedy());
        }
    }

    private void follow(double start) {
        int[] first = cover(start);
        int[] last = cover(start + duration);
        double middle = start + duration / 2;
        int[] between = cover(middle);
        Travel fastest = rehearsal.travel(body, between, middle);
        TimeRefinement refinement = setup.refinement();
        double[] place = Arrays.copyOfRange(mesh.coordinates(), fastest.vertex() * n, (fastest.vertex() + 1) * n);
        int steps = refinement.isAutomatic()
                ? refinement.largestFactor()
                : refinement.factorsAt(place, n, middle)[0];
        if (fastest.rate() * duration / steps > travel) {
            travel = fastest.rate() * duration / steps;
            fastestAt = Places.describe(place, 0, n, middle);
        }
        long skipped = IntStream.of(between)
                .filter(vertex -> Arrays.binarySearch(first, vertex) < 0 && Arrays.binarySearch(last, vertex) < 0)
                .count();
        if (!setup.time().isAutomatic()
                && 2 * skipped > between.length
                && fastest.rate() * duration / steps > MOST_TRAVEL) {
            throw BodyCarving.refusal(table, tooFar() + ", and so leaps over its own thickness; " + remedy());
        }
    }

    private int[] cover(double time) {
        int[] covered = body.covered(mesh.coordinates(), n, time);
        if (covered.length == mesh.vertexCount()) {
            throw BodyCarving.refusal(
                    table,
                    "nothing is left of the mesh at t = " + Places.number(time)
                            + "; a shape is negative inside the body");
        }
        if (covered.length > 0) {
            seen.add(time);
        }
        return covered;
    }

    private Optional<String> thinPlace(double time) {
        Body frozen = body.frozen(0, time);
        return MeshWindow.around(mesh, frozen.reach().during(time, time))
                .map(part -> SharpMesh.of(part, List.of(), List.of(frozen), setup.bisection(), level -> 1)
                        .mesh())
                .flatMap(part -> Carving.carve(part, List.of(frozen)).lostPart(0))
                .map(loss -> BodyCarving.thinner(loss, ", at t = " + Places.number(time)));
    }

    private String tooFar() {
        return String.format(
                Locale.ROOT, "the body moves too far in a slab: %.1f cells a step at %s", travel, fastestAt);
    }

    private String remedy() {
        return "set time.slabs = " + (long) Math.ceil(setup.time().slabs() * travel)
                + (setup.refinement().isAutomatic() ? ", or raise time.refine_max" : ", or time.refine = \"auto\"");
    }
}
