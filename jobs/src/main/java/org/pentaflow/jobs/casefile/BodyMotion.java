package org.pentaflow.jobs.casefile;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.carve.Placement;
import org.pentaflow.core.formula.Formula;
import org.pentaflow.core.formula.NegativePart;
import org.pentaflow.core.formula.Span;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** A body's {@code turn} and {@code move}, as functions of time. Its values count only if no mistake has been reported. */
final class BodyMotion {
    /** A reach is wider by this share of its size and place, for the rounding of both. */
    private static final double ROUND_OFF = 1e-9;

    private final Setting table;
    private final double[] centre;
    private final double[] axis;
    private final Formula angle;
    private final List<Formula> move;

    /** Most calls ask for the same time as the one before. */
    private double lastTime = Double.NaN;

    private @Nullable Placement last;

    BodyMotion(Setting table, Axes axes) {
        this.table = table;
        Setting turn = table.get("turn");
        if (turn.isPresent()) {
            turn.get("angle").required("the angle in radians");
        }
        if (turn.isPresent() && axes.dimension() == 1) {
            turn.report("nothing turns in 1D");
        }
        double[] direction = new Axes(3).reals(turn.get("axis"), Range.FINITE).orElse(new double[] {0, 0, 1});
        double length = Math.hypot(Math.hypot(direction[0], direction[1]), direction[2]);
        if (length == 0) {
            turn.get("axis").report("must not be zero");
        } else if (axes.dimension() == 2 && Math.abs(direction[2]) < length) {
            turn.get("axis").report("must be along z in 2D");
        }
        axis = DoubleStream.of(direction).map(entry -> entry / length).toArray();
        centre = Arrays.copyOf(axes.reals(turn.get("centre"), Range.FINITE).orElse(new double[0]), 3);
        angle = ofTime(turn.get("angle")).orElse(Formula.constant(0));
        move = axes.each(table.get("move"), BodyMotion::ofTime).orElse(List.of());
    }

    boolean usesTime() {
        return angle.usesTime() || move.stream().anyMatch(Formula::usesTime);
    }

    Placement at(double time) {
        if (last == null || time != lastTime) {
            last = new Placement(centre, axis, angleAt(time), moveAt(time));
            lastTime = time;
        }
        return last;
    }

    /**
     * At a point whose last coordinate is time, by differences between two times round that.
     *
     * @param own a velocity within the body's frame
     */
    double[] velocity(double[] point, double before, double after, double[] own) {
        int n = point.length - 1;
        double[] drift = moveAt(after);
        double[] earlier = moveAt(before);
        Arrays.setAll(drift, i -> (drift[i] - earlier[i]) / (after - before));
        return at(point[n]).velocity(point, n, (angleAt(after) - angleAt(before)) / (after - before), drift, own);
    }

    /** A box that holds, at all these times, what this box holds in the body's own coordinates. */
    Bounds reach(Bounds own, Span times) {
        double[] arm = new double[3];
        Arrays.setAll(arm, i -> Math.max(Math.abs(own.low()[i] - centre[i]), Math.abs(own.high()[i] - centre[i])));
        double radius = Vectors.length(arm, 0, 3);
        boolean turns = !angle.isConstant() || angle.value() != 0;
        Span none = new Span(0, 0);
        Bounds box = new Bounds(new double[3], new double[3]);
        for (int i = 0; i < 3; i++) {
            Span shift = i < move.size() ? Span.of(move.get(i), none, none, none, times) : none;
            double low = (turns ? centre[i] - radius : own.low()[i]) + shift.low();
            double high = (turns ? centre[i] + radius : own.high()[i]) + shift.high();
            // A motion that may have no value is bounded nowhere, so that the body is asked and reports it.
            boolean isKnown = Double.isFinite(
                    high - low + Span.of(angle, none, none, none, times).low());
            double margin =
                    ROUND_OFF * (Math.abs(low) + Math.abs(high) + Math.abs(shift.low()) + Math.abs(shift.high()));
            box.low()[i] = isKnown ? low - margin : -NegativePart.FAR;
            box.high()[i] = isKnown ? high + margin : NegativePart.FAR;
        }
        return box;
    }

    private double angleAt(double time) {
        return valueOf(angle, "turn", time);
    }

    private double[] moveAt(double time) {
        double[] shift = new double[3];
        for (int i = 0; i < Math.min(3, move.size()); i++) {
            shift[i] = valueOf(move.get(i), "move", time);
        }
        return shift;
    }

    private double valueOf(Formula formula, String key, double time) {
        double value = formula.at(0, 0, 0, time);
        if (!Double.isFinite(value)) {
            throw new InputException(
                    table.get(key).place() + ": " + Range.FINITE.complaint(value) + " at t = " + Places.number(time));
        }
        return value;
    }

    private static Optional<Formula> ofTime(Setting setting) {
        return setting.formula(Range.FINITE)
                .flatMap(formula -> formula.usesSpace()
                        ? setting.reject(
                                "may depend on t, but not on x, y or z; a body that changes its form has t in its shape")
                        : Optional.of(formula));
    }
}
