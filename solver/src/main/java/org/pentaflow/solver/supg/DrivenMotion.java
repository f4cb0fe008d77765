package org.pentaflow.solver.supg;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.pentaflow.core.carve.MovingBodies;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.rigid.DrivenBody;
import org.pentaflow.core.rigid.Stride;
import org.pentaflow.solver.newton.Border;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.RunContext;

/** The part of a {@link March} that moves the bodies which the flow drives, and tells when any body jolts. All is collective. */
final class DrivenMotion {
    /** A slab is carved again if a body has ended so many cells off its path, but at most so often. */
    private static final double OFF_PATH = 0.25;

    private static final int MOST_CARVINGS = 3;

    /** The flow feels a jolt if the speed that is lost would have passed this share of a cell in the slab. */
    private static final double FELT = 0.05;

    private static final String JOLT = "has_jolted";

    private final RunContext run;
    private final MovingBodies bodies;
    private Optional<Stride> stride = Optional.empty();
    private Optional<BodyCoupling> coupling = Optional.empty();
    private int carvings;

    /** Whether a body has struck a stop in the last slab. */
    private boolean hasJolted;

    DrivenMotion(RunContext run) {
        this.run = run;
        bodies = run.setup().bodies();
        bodies.driven().forEach(body -> body.restore(run.saved()));
        bodies.search().forget();
        hasJolted = run.saved().number(JOLT, 0) > 0;
    }

    boolean isOn() {
        return !bodies.driven().isEmpty();
    }

    /** When a body's velocity jumps, if it does. A given path's jump in the last eighth of a slab is left to the next. */
    OptionalDouble joltWithin(Discretisation.Interval interval) {
        if (hasJolted || bodies.isEmpty()) {
            return hasJolted ? OptionalDouble.of(interval.start()) : OptionalDouble.empty();
        }
        double eighth = interval.duration() / 8;
        double precision = interval.duration() / 1024;
        Bounds box = run.slice().bounds(run.comm());
        return run
                .comm()
                .agreeing(() -> bodies.jumpBetween(
                        Math.max(precision, interval.start() - eighth), interval.end() - eighth, precision, box))
                .stream()
                .map(time -> time < interval.start() + 2 * precision ? interval.start() : time)
                .findAny();
    }

    /** Starts a slab from the bodies' state, and predicts their paths. */
    void begin(Sites floor, Discretisation.Interval interval, boolean isRunUp) {
        carvings = 0;
        stride = isOn()
                ? Optional.of(new Stride(
                        run.comm(),
                        bodies,
                        floor.partition().local().mesh(),
                        interval.start(),
                        interval.end(),
                        interval.duration(),
                        isRunUp))
                : Optional.empty();
    }

    /** For a slab that has been carved along the paths. */
    Border borderOf(SupgSolver solver, Discretisation.Interval interval) {
        carvings++;
        coupling = stride.map(own -> new BodyCoupling(run, own, solver, interval.start() + interval.duration() / 2));
        return coupling.isPresent() ? coupling.get() : Border.NONE;
    }

    /** After that has been solved: takes the motion found for the new paths, if it is far from the old. Tells whether it is. */
    boolean needsCarving() {
        boolean isDue = stride.isPresent()
                && carvings < MOST_CARVINGS
                && coupling.orElseThrow().cellsOf(stride.get().offPath()) > OFF_PATH;
        if (isDue) {
            stride.orElseThrow().carveAlongMean();
        }
        return isDue;
    }

    void climb(boolean isRunUp) {
        hasJolted = stride.isPresent()
                && coupling.orElseThrow().cellsOf(stride.get().finish()) > FELT
                && !isRunUp;
    }

    /** Gives a way back to the present state. */
    Runnable bookmark() {
        List<DrivenBody.State> states =
                bodies.driven().stream().map(DrivenBody::state).toList();
        boolean hadJolted = hasJolted;
        return () -> {
            IntStream.range(0, states.size())
                    .forEach(k -> bodies.driven().get(k).set(states.get(k)));
            hasJolted = hadJolted;
        };
    }

    void save(Notes notes) {
        bodies.driven().forEach(body -> body.save(notes));
        if (isOn()) {
            notes.set(JOLT, hasJolted ? 1 : 0);
        }
    }
}
