package org.pentaflow.core.flow.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.flow.FlowBoundary;
import org.pentaflow.core.slab.Slab;

/**
 * What is prescribed at one owned node. Where boundaries meet, p and T come from the first that gives them: walls before
 * open boundaries before slip, and otherwise in the order of the case file. The velocity first meets the normal condition
 * of every solid surface; what is left comes from the walls, or else from the open boundaries.
 */
final class BoundaryNode {
    private static final List<FlowBoundary.Type> PRECEDENCE =
            List.of(FlowBoundary.Type.WALL, FlowBoundary.Type.OPEN, FlowBoundary.Type.SLIP);

    /** Where surfaces meet at a sharp angle, the node may move this many times as fast as they do. */
    private static final double FASTEST_CORNER = 10;

    final int node;
    private final int n;
    private final List<FlowBoundary> boundaries = new ArrayList<>(1);
    private final VelocityConstraint velocity;
    /** The solid surfaces whose normal conditions hold here. */
    private List<SurfacePiece> pieces = List.of();
    /** The unit normal of the facets on which p is prescribed. */
    private final double[] openNormal;

    /** NaN where free. */
    private double pressure;

    private double temperature;

    BoundaryNode(int node, int spaceDimension) {
        this.node = node;
        n = spaceDimension;
        velocity = new VelocityConstraint(n);
        openNormal = new double[n];
    }

    void add(FlowBoundary boundary) {
        if (!boundaries.contains(boundary)) {
            boundaries.add(boundary);
            boundaries.sort(Comparator.<FlowBoundary>comparingInt(each -> PRECEDENCE.indexOf(each.type()))
                    .thenComparingInt(FlowBoundary::order));
        }
    }

    boolean isOnWall() {
        return boundaries.get(0).type() == FlowBoundary.Type.WALL;
    }

    /** Whether the velocity depends on the facets round the node. A wall that moves with the mesh meets them all. */
    boolean needsNormals(boolean meshVelocityIsKnown) {
        return !isOnWall() || !meshVelocityIsKnown || boundaries.stream().anyMatch(FlowBoundary::isDrivenWall);
    }

    boolean hasPressure() {
        return !Double.isNaN(pressure);
    }

    boolean hasTemperature() {
        return !Double.isNaN(temperature);
    }

    /** At an edge that juts into the fluid, no normal of a slip surface holds: the side term alone keeps the gas in. */
    void setSolidFacets(List<SurfacePiece.Facet> facets, double[] coordinates) {
        List<SurfacePiece> all = SurfacePiece.of(facets, n);
        pieces = isOnWall() || all.size() == 1
                ? all
                : all.stream()
                        .filter(piece -> all.stream()
                                .noneMatch(other -> !other.equals(piece) && piece.jutsOutWith(other, coordinates)))
                        .toList();
    }

    void setPressureFacets(List<SurfacePiece.Facet> facets) {
        double[] sum = new double[n];
        facets.forEach(facet -> Vectors.add(sum, 1, facet.normal()));
        System.arraycopy(Vectors.unit(sum), 0, openNormal, 0, n);
    }

    /** The speed with which gas enters along the normal, if p and T are given but that speed is not; otherwise 0. */
    double freeInflow(double[] state) {
        if (!hasPressure() || !hasTemperature()) {
            return 0;
        }
        double[] free = Arrays.copyOfRange(state, node * (n + 2) + 1, node * (n + 2) + 1 + n);
        velocity.project(free, 0);
        return -Vectors.dot(free, openNormal, n);
    }

    /** The boundary that gives p. */
    String pressureSource() {
        return boundaries.stream()
                .filter(each -> each.values().has(0))
                .findFirst()
                .orElseThrow()
                .name();
    }

    /** Keeps the part of a force that the prescribed velocity bears. */
    void keepFixedPart(double[] force) {
        double[] free = force.clone();
        velocity.project(free, 0);
        Vectors.add(force, -1, free);
    }

    /**
     * Evaluates the prescribed values for the slab that starts at this time.
     *
     * @param meshVelocity by node; empty if unknown or zero
     */
    void startAt(Slab slab, double start, double[] meshVelocity) {
        pressure = firstGiven(0, slab, start);
        temperature = firstGiven(n + 1, slab, start);
        velocity.clear();
        List<double[]> walls = new ArrayList<>(boundaries.size());
        for (int k = 0; k < boundaries.size() && boundaries.get(k).type() == FlowBoundary.Type.WALL; k++) {
            walls.add(wallVelocity(boundaries.get(k), slab, start, meshVelocity));
        }
        meetNormals(walls, meshVelocity.length > 0);
        if (isOnWall()) {
            velocity.fixTheRest(meanOfDistinct(walls));
        } else {
            prescribeComponents(slab, start);
        }
    }

    /** @param walls the velocities of the leading {@link #boundaries} */
    private void meetNormals(List<double[]> walls, boolean meshVelocityIsKnown) {
        double[] targets = new double[pieces.size()];
        double speed = 0;
        for (double[] wall : walls) {
            speed = Math.max(speed, Vectors.length(wall, 0, n));
        }
        for (int k = 0; k < targets.length; k++) {
            for (SurfacePiece.Facet facet : pieces.get(k).facets) {
                FlowBoundary boundary = facet.boundary();
                boolean known =
                        boundary.isDrivenWall() || (meshVelocityIsKnown && boundary.type() == FlowBoundary.Type.WALL);
                targets[k] += known
                        ? Vectors.dot(walls.get(boundaries.indexOf(boundary)), facet.normal(), n)
                        : -facet.normal()[n];
            }
            speed = Math.max(
                    speed, Math.abs(targets[k]) / (Vectors.length(pieces.get(k).normal, 0, n) + Double.MIN_NORMAL));
        }
        for (int k = 0; k < targets.length; k++) {
            // A third slip normal that is nearly in the plane of two others must not stop the flow along their edge.
            velocity.prescribeNormal(
                    pieces.get(k).normal, targets[k], k < 2 || isOnWall() ? FASTEST_CORNER * speed : -1);
        }
    }

    /** The axis that is most free goes first, so that a tilted wall does not decide by the order of the axes. */
    private void prescribeComponents(Slab slab, double start) {
        double[] given = new double[n];
        Arrays.setAll(given, i -> firstGiven(1 + i, slab, start));
        for (int round = 0; round < n; round++) {
            int best = -1;
            for (int i = 0; i < n; i++) {
                if (!Double.isNaN(given[i]) && (best < 0 || velocity.freedomAlong(i) > velocity.freedomAlong(best))) {
                    best = i;
                }
            }
            if (best >= 0) {
                velocity.prescribeComponent(best, given[best]);
            }
        }
    }

    private double[] wallVelocity(FlowBoundary wall, Slab slab, double start, double[] meshVelocity) {
        double[] own = new double[n];
        for (int i = 0; i < n; i++) {
            own[i] = wall.values().has(1 + i)
                    ? value(wall, 1 + i, slab, start)
                    : meshVelocity.length > 0 ? meshVelocity[node * n + i] : 0;
        }
        return own;
    }

    /** It does not matter into how many groups a wall is divided. */
    private double[] meanOfDistinct(List<double[]> velocities) {
        if (velocities.size() == 1) {
            return velocities.get(0);
        }
        Set<double[]> distinct =
                new TreeSet<>((a, b) -> IntStream.range(0, n).allMatch(i -> a[i] == b[i]) ? 0 : Arrays.compare(a, b));
        distinct.addAll(velocities);
        double[] mean = new double[n];
        distinct.forEach(each -> Vectors.add(mean, 1.0 / distinct.size(), each));
        return mean;
    }

    private double firstGiven(int component, Slab slab, double start) {
        for (FlowBoundary boundary : boundaries) {
            if (boundary.values().has(component)) {
                return value(boundary, component, slab, start);
            }
        }
        return Double.NaN;
    }

    void impose(double[] state) {
        int at = node * (n + 2);
        if (hasPressure()) {
            state[at] = pressure;
        }
        velocity.impose(state, at + 1);
        if (hasTemperature()) {
            state[at + n + 1] = temperature;
        }
    }

    /** Turns the node's n + 2 scaled rows, which start at {@code at}, into the equations that are to remain. */
    void constrain(KeptEquations kept, double[] state, double[] rows, int at) {
        if (!hasTemperature()) {
            kept.subtractWork(velocity, rows, at);
        }
        if (hasPressure()) {
            kept.load(state, node, hasTemperature(), openNormal);
            kept.combine(rows, at);
        }
        dropPrescribed(rows, at);
    }

    /**
     * Sets what multiplies the node's blocks from the left, and what its diagonal block then gains: the derivative of that
     * factor, and rows of the identity for the prescribed directions.
     *
     * @param residual the node's own, scaled
     */
    void constrainBlocks(KeptEquations kept, double[] state, double[] residual, double[] left, double[] diagonal) {
        int m = n + 2;
        Arrays.fill(left, 0);
        Arrays.fill(diagonal, 0);
        if (hasPressure()) {
            kept.load(state, node, hasTemperature(), openNormal);
            kept.lineariseShares(residual, diagonal);
        }
        for (int column = 0; column < m; column++) {
            left[column * m + column] = 1;
            constrain(kept, state, left, column * m);
            dropPrescribed(diagonal, column * m);
        }
        diagonal[0] += hasPressure() ? 1 : 0;
        diagonal[m * m - 1] += hasTemperature() ? 1 : 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                diagonal[(1 + j) * m + 1 + i] += velocity.fixed(i, j);
            }
        }
    }

    /** Zeroes the prescribed part of the n + 2 values that start at {@code at}. */
    private void dropPrescribed(double[] values, int at) {
        if (hasPressure()) {
            values[at] = 0;
        }
        velocity.project(values, at + 1);
        if (hasTemperature()) {
            values[at + n + 1] = 0;
        }
    }

    private double value(FlowBoundary boundary, int component, Slab slab, double start) {
        double time = start + slab.time(node);
        double value = boundary.values().get(component).at(slab.coordinates(), node * (n + 1), n, time);
        boolean isVelocity = component > 0 && component <= n;
        if (!Double.isFinite(value) || (value <= 0 && !isVelocity)) {
            throw new InputException("boundary." + boundary.name() + ": " + FlowSystem.variable(component, n) + " is "
                    + Places.number(value) + " at " + Places.describe(slab.coordinates(), node * (n + 1), n, time)
                    + ", but must be " + (isVelocity ? "finite" : "positive"));
        }
        return value;
    }
}
