package org.pentaflow.core.boundary;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Input;

/** Some of a slab's lateral facets, all solid or all open. */
public final class Sides {
    /** The input of {@link #toldOutflows}. */
    public static final Input.Name TOLD_OUTFLOW = new Input.Name("told outflow", Input.Place.BY_ELEMENT);

    /** A normal speed below this share of the wall's own is round-off. */
    private static final double ROUND_OFF = 1e-10;

    /** Their numbers in the slab. */
    final int[] numbers;
    /** {@code [side][node]}. */
    public final int[] nodes;
    /** For each, the volume that it is told to let out, per measure in space and time; empty if none is. */
    public final double[] toldOutflows;

    private final Fluid problem;
    private final Slab slab;
    private final Simplex simplex;

    /** A carved slab never moves, and a driven body asks for its normals many times. */
    private final double[][] carvedNormals;

    public Sides(Fluid problem, Slab slab, IntPredicate chosen) {
        this.problem = problem;
        this.slab = slab;
        simplex = new Simplex(slab.type().simplexDimension(slab.spaceDimension()));
        int width = slab.nodesPerElement();
        numbers = IntStream.range(0, slab.sideLabels().length).filter(chosen).toArray();
        nodes = new int[numbers.length * width];
        carvedNormals = new double[numbers.length][];
        boolean driven = false;
        for (int k = 0; k < numbers.length; k++) {
            System.arraycopy(slab.sides(), numbers[k] * width, nodes, k * width, width);
            driven |= boundary(k).isDrivenWall();
        }
        toldOutflows = new double[driven ? numbers.length : 0];
    }

    public int count() {
        return numbers.length;
    }

    /** Whether this rank counts a side in sums over all ranks. */
    public boolean isCounted(int k) {
        return slab.owns(nodes[k * slab.nodesPerElement() + 1]);
    }

    /** As {@link Slab#sideNormal}. */
    public double[] normal(int k) {
        if (!boundary(k).isCarved()) {
            return slab.sideNormal(numbers[k], simplex);
        }
        if (carvedNormals[k] == null) {
            carvedNormals[k] = slab.sideNormal(numbers[k], simplex);
        }
        return carvedNormals[k].clone();
    }

    /** At a point of the rule for sides; at its centroid, the mean. */
    public double girth(int k, ElementRule rule, int point) {
        return rule.girth(point, problem.symmetry(), slab, nodes, k * rule.nodes());
    }

    /** The weight of a point of that rule, as a multiple of the side's normal. */
    public double weight(int k, ElementRule rule, int point) {
        return rule.weight() * (rule.isPrism() ? slab.duration() : 1) * girth(k, rule, point);
    }

    int label(int k) {
        return slab.sideLabels()[numbers[k]];
    }

    public FlowBoundary boundary(int k) {
        return problem.boundary(label(k));
    }

    /** A mean over the facet is zero on the chords of a turning cylinder, and points inside it avoid kinks in time. */
    public void startAt(double time) {
        int n = slab.spaceDimension();
        ElementRule rule = ElementRule.onSide(slab.type(), n);

        double[] point = new double[n + 1];
        for (int k = 0; k < toldOutflows.length; k++) {
            FlowBoundary wall = boundary(k);
            if (!wall.isDrivenWall()) {
                continue;
            }
            double[] mean = new double[n];
            for (int q = 0; q < rule.points(); q++) {
                rule.interpolate(q, slab.coordinates(), nodes, k * rule.nodes(), point);
                double share =
                        rule.weight() * girth(k, rule, q) / (girth(k, rule, rule.centroid()) + Double.MIN_NORMAL);
                for (int i = 0; i < n; i++) {
                    mean[i] += wall.values().has(1 + i)
                            ? share * wall.values().get(1 + i).at(point, 0, n, time + point[n])
                            : 0;
                }
            }
            double[] normal = normal(k);
            double outflow = Vectors.dot(mean, normal, n) + normal[n];
            toldOutflows[k] = Double.isFinite(outflow)
                            && Math.abs(outflow) > ROUND_OFF * Vectors.length(mean, 0, n) * Vectors.length(normal, 0, n)
                    ? outflow / Vectors.length(normal, 0, n + 1)
                    : 0;
        }
    }
}
