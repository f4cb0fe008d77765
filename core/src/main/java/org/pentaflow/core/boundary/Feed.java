package org.pentaflow.core.boundary;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.Field;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.BoundarySurfaces;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.quadrature.Quadrature;

/** A mass flow that enters along the normal, and its profile over the inlet. */
public final class Feed {
    /** The laminar profile to this power is close to Prandtl's law of the seventh root. */
    private static final double TURBULENT_POWER = 1.0 / 7;

    private final Field massFlow;
    private final boolean isDeveloped;
    private @Nullable CrossSection section;

    /** The components of a velocity are asked for one after another, at the same point. */
    private double[] lastPoint = new double[0];

    private double[] lastDensity = new double[0];

    /** @param massFlow in kg/s; it may depend on the time alone */
    public Feed(Field massFlow, boolean isDeveloped) {
        this.massFlow = massFlow;
        this.isDeveloped = isDeveloped;
    }

    public boolean passes(FlowBoundary boundary) {
        return boundary.feed().equals(Optional.of(this));
    }

    public double massFlowAt(double time) {
        return massFlow.at(0, 0, 0, time);
    }

    /** What enters during a slab; for a steady one, of duration 0, in a second. */
    double massDuring(double start, double duration) {
        Quadrature gauss = Quadrature.collapsed(1, 3);
        return (duration > 0 ? duration : 1)
                * IntStream.range(0, gauss.size())
                        .mapToDouble(q -> gauss.weights()[q] * massFlowAt(start + duration * gauss.barycentric()[q][0]))
                        .sum();
    }

    /** The share of the flow per area, at the inlet's nearest point to the one that starts at {@code at}. */
    public double shareAt(double[] coordinates, int at, int n) {
        return Vectors.length(densityAt(Arrays.copyOf(Arrays.copyOfRange(coordinates, at, at + n), 3)), 0, n);
    }

    /** One component of the velocity, for a fluid of constant density. */
    public Field velocity(int axis, double density) {
        return (x, y, z, t) -> massFlowAt(t) / density * densityAt(new double[] {x, y, z})[axis];
    }

    /** -∇² of {@link #shareAt} for a developed laminar flow, and otherwise 0. */
    public double curvature() {
        return section().curvature();
    }

    void spreadOver(BoundarySurfaces.Surface inlet, Symmetry symmetry, boolean isTurbulent) {
        section = new CrossSection(inlet, symmetry, !isDeveloped ? 0 : isTurbulent ? TURBULENT_POWER : 1);
    }

    private double[] densityAt(double[] point) {
        if (!Arrays.equals(point, lastPoint)) {
            lastDensity = section().densityAt(point);
            lastPoint = point;
        }
        return lastDensity;
    }

    private CrossSection section() {
        return Objects.requireNonNull(section, "the inlet has not been surveyed");
    }
}
