package org.pentaflow.core.boundary;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pentaflow.core.equation.Fields;

/**
 * The surface of a body that moves through the mesh. It is told the body's own velocity, and not left with that of its facets:
 * those jitter as the cut passes from cell to cell, and would shake the pressure.
 *
 * @param given a wall or a slip boundary
 */
public record BodySurface(FlowBoundary given, Fields values, boolean isFreeBody) implements FlowBoundary {
    /** @param velocity at a point whose last coordinate is time; it serves unless the case gives one */
    public static BodySurface of(FlowBoundary given, UnaryOperator<double[]> velocity, int n, boolean isFreeBody) {
        Fields values = given.values();
        LastVelocity last = new LastVelocity(velocity, n);
        for (int axis = 0; axis < n && !given.isDrivenWall(); axis++) {
            int i = axis;
            values = values.with(1 + i, (x, y, z, t) -> last.at(x, y, z, t, i == 0)[i]);
        }
        return new BodySurface(given, values, isFreeBody);
    }

    @Override
    public String name() {
        return given.name();
    }

    @Override
    public int order() {
        return given.order();
    }

    @Override
    public Precedence precedence() {
        return given.precedence();
    }

    @Override
    public boolean isSolid() {
        return true;
    }

    @Override
    public boolean sticks() {
        return given.sticks();
    }

    @Override
    public boolean passesShear() {
        return given.passesShear();
    }

    @Override
    public Optional<WallHeat> heat() {
        return given.heat();
    }

    @Override
    public boolean isDrivenWall() {
        return true;
    }

    @Override
    public boolean isCarved() {
        return true;
    }

    @Override
    public boolean leaks() {
        return !given.isDrivenWall();
    }

    @Override
    public boolean holds(int component) {
        return sticks() ? values.has(component) : given.holds(component);
    }

    @Override
    public double fixes(int i, int j, double[] unitNormal) {
        return given.fixes(i, j, unitNormal);
    }

    /** The components are asked for one after another, at the same point. The first is always worked out, as a driven body changes its velocity. */
    private static final class LastVelocity {
        private final UnaryOperator<double[]> velocity;
        private final int n;
        private double[] point = new double[0];
        private double[] value = new double[0];

        LastVelocity(UnaryOperator<double[]> velocity, int n) {
            this.velocity = velocity;
            this.n = n;
        }

        double[] at(double x, double y, double z, double t, boolean isFirst) {
            double[] wanted = Arrays.copyOf(new double[] {x, y, z}, n + 1);
            wanted[n] = t;
            if (isFirst || !Arrays.equals(wanted, point)) {
                value = velocity.apply(wanted);
                point = wanted;
            }
            return value;
        }
    }
}
