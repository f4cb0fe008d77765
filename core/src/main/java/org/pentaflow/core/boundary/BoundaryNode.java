package org.pentaflow.core.boundary;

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
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.slab.Slab;

/**
 * What is prescribed at one owned node. Where boundaries meet, a value comes from the first that holds it: walls before
 * open boundaries before slip, and otherwise in the order of the case file. The velocity first meets the normal condition
 * of every solid surface; what is left comes from the walls, or else from the open boundaries. Walls that are
 * {@link WallCondition#WEAK} prescribe only their normal condition here.
 */
public class BoundaryNode {

    /** Where surfaces meet at a sharp angle, the node may move this many times as fast as they do. */
    private static final double FASTEST_CORNER = 10;

    public final int node;
    public final VelocityConstraint velocity;
    protected final int n;
    private final Fluid equation;
    private final int components;
    protected final List<FlowBoundary> boundaries = new ArrayList<>(1);

    /** The solid surfaces whose normal conditions hold here. */
    private List<SurfacePiece> pieces = List.of();

    public BoundaryNode(Fluid equation, int node) {
        this.node = node;
        this.equation = equation;
        components = equation.components();
        n = equation.spaceDimension();
        velocity = new VelocityConstraint(n);
    }

    void add(FlowBoundary boundary) {
        if (!boundaries.contains(boundary)) {
            boundaries.add(boundary);
            boundaries.sort(Comparator.comparing(FlowBoundary::precedence).thenComparingInt(FlowBoundary::order));
        }
    }

    /** Whether a wall sets the whole velocity. */
    private boolean isOnWall() {
        return boundaries.get(0).sticks() && equation.walls() == WallCondition.STRONG;
    }

    /** Whether the velocity depends on the facets round the node. A wall that moves with the mesh meets them all. */
    boolean needsNormals(boolean meshVelocityIsKnown) {
        return !isOnWall() || !meshVelocityIsKnown || boundaries.stream().anyMatch(FlowBoundary::isDrivenWall);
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

    /** Keeps the part of a force that the prescribed velocity bears. */
    public void keepFixedPart(double[] force) {
        double[] free = force.clone();
        velocity.project(free, 0);
        Vectors.add(force, -1, free);
    }

    /**
     * Evaluates the prescribed values for the slab that starts at this time.
     *
     * @param meshVelocity by node; empty if unknown or zero
     */
    public void startAt(Slab slab, double start, double[] meshVelocity) {

        velocity.clear();
        List<double[]> all = new ArrayList<>(boundaries.size());
        List<double[]> walls = new ArrayList<>(boundaries.size());
        for (FlowBoundary boundary : boundaries) {
            all.add(
                    boundary.sticks() || boundary.isDrivenWall()
                            ? wallVelocity(boundary, slab, start, meshVelocity)
                            : new double[n]);
            if (boundary.sticks()) {
                walls.add(all.get(all.size() - 1));
            }
        }
        meetNormals(all, meshVelocity.length > 0);
        if (isOnWall()) {
            velocity.fixTheRest(meanOfDistinct(walls));
        } else {
            prescribeComponents(slab, start);
        }
    }

    /** @param walls the velocities of the {@link #boundaries}, where they are known */
    private void meetNormals(List<double[]> walls, boolean meshVelocityIsKnown) {
        double[] targets = new double[pieces.size()];
        double speed = 0;
        for (double[] wall : walls) {
            speed = Math.max(speed, Vectors.length(wall, 0, n));
        }
        for (int k = 0; k < targets.length; k++) {
            for (SurfacePiece.Facet facet : pieces.get(k).facets) {
                FlowBoundary boundary = facet.boundary();
                boolean known = boundary.isDrivenWall() || (meshVelocityIsKnown && boundary.sticks());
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

    /** A boundary's values here, whether or not the node takes them. A velocity that is not given is the mesh's, and p and T are 0. */
    double[] valuesOf(FlowBoundary boundary, Slab slab, double start, double[] meshVelocity) {
        double[] values = new double[components];
        System.arraycopy(wallVelocity(boundary, slab, start, meshVelocity), 0, values, 1, n);
        if (components > n + 1 && boundary.holds(n + 1)) {
            values[n + 1] = value(boundary, n + 1, slab, start);
        }
        return values;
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

    /** NaN if no boundary holds the component. */
    protected double firstGiven(int component, Slab slab, double start) {
        for (FlowBoundary boundary : boundaries) {
            if (boundary.holds(component) && !(boundary.isSolid() && equation.walls() == WallCondition.WEAK)) {
                return prescribed(boundary, component, slab, start);
            }
        }
        return Double.NaN;
    }

    /** What the node takes of the boundary that rules it. */
    protected double prescribed(FlowBoundary boundary, int component, Slab slab, double start) {
        return value(boundary, component, slab, start);
    }

    public void impose(double[] state) {
        velocity.impose(state, node * components + 1);
    }

    /** One of a boundary's values at this node, in the slab that starts at this time. */
    protected double value(FlowBoundary boundary, int component, Slab slab, double start) {
        return value(equation, boundary, component, slab.coordinates(), node * (n + 1), start + slab.time(node));
    }

    /** One of a boundary's values at the point that starts at {@code at}. It is refused if it cannot be. */
    public static double value(
            Equation equation, FlowBoundary boundary, int component, double[] points, int at, double time) {
        int n = equation.spaceDimension();
        double value = boundary.values().get(component).at(points, at, n, time);
        boolean isVelocity = component > 0 && component <= n;
        if (!Double.isFinite(value) || (value <= 0 && !isVelocity)) {
            throw new InputException("boundary." + boundary.name() + ": " + equation.nameOf(component) + " is "
                    + Places.number(value) + " at " + Places.describe(points, at, n, time)
                    + ", but must be " + (isVelocity ? "finite" : "positive"));
        }
        return value;
    }
}
