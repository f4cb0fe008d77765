package org.pentaflow.core.mesh;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.quadrature.Quadrature;

/** The L2 distance between two piecewise linear fields, each on its own mesh of the same domain. */
public final class FieldDistance {
    /** A cell holds a point whose barycentric coordinates are all above minus this. */
    private static final double TOLERANCE = 1e-9;

    private final SimplexMesh mesh;
    private final SimplexMesh reference;
    private final Quadrature rule;
    /** For each quadrature point of the reference: the cell of the other mesh that holds it, or -1. Empty if the meshes are one. */
    private final int[] holders;

    public FieldDistance(SimplexMesh mesh, SimplexMesh reference) {
        this.mesh = mesh;
        this.reference = reference;
        rule = Quadrature.degreeTwo(reference.dimension());
        boolean same = Arrays.equals(mesh.cells(), reference.cells())
                && Arrays.equals(mesh.coordinates(), reference.coordinates());
        holders = same ? new int[0] : findHolders();
    }

    /** The root of ∫ |a - b|² over the part of the reference that both meshes cover, for {@code [vertex][component]}. */
    public double between(double[] values, double[] referenceValues) {
        int width = referenceValues.length / reference.vertexCount();
        Simplex simplex = new Simplex(mesh.dimension());
        double sum = 0;
        for (int at = 0; at < reference.cellCount() * rule.size(); at++) {
            int cell = at / rule.size();
            double[] shares = rule.barycentric()[at % rule.size()];
            double[] difference = interpolated(reference, cell, shares, referenceValues, width);
            if (holders.length == 0) {
                Vectors.add(difference, -1, interpolated(mesh, cell, shares, values, width));
            } else if (holders[at] >= 0) {
                Vectors.add(
                        difference,
                        -1,
                        interpolated(mesh, holders[at], sharesIn(simplex, holders[at], pointOf(at)), values, width));
            } else {
                continue;
            }
            sum += rule.weights()[at % rule.size()]
                    * simplex.load(reference, cell).measure()
                    * Vectors.dot(difference, difference, width);
        }
        return Math.sqrt(sum);
    }

    private int[] findHolders() {
        int d = mesh.dimension();
        double[] corners = new double[mesh.cells().length * d];
        Arrays.setAll(corners, at -> mesh.coordinates()[mesh.cells()[at / d] * d + at % d]);
        BoxTree tree = new BoxTree(corners, d + 1, d);
        Simplex simplex = new Simplex(d);
        return IntStream.range(0, reference.cellCount() * rule.size())
                .mapToObj(this::pointOf)
                .mapToInt(point -> tree.holding(
                        point,
                        cell -> DoubleStream.of(sharesIn(simplex, cell, point)).allMatch(share -> share > -TOLERANCE)))
                .toArray();
    }

    private double[] pointOf(int at) {
        return interpolated(
                reference,
                at / rule.size(),
                rule.barycentric()[at % rule.size()],
                reference.coordinates(),
                reference.dimension());
    }

    private double[] sharesIn(Simplex simplex, int cell, double[] point) {
        simplex.load(mesh, cell);
        return IntStream.range(0, mesh.corners())
                .mapToDouble(corner -> simplex.barycentric(corner, point))
                .toArray();
    }

    private static double[] interpolated(SimplexMesh on, int cell, double[] shares, double[] values, int width) {
        double[] value = new double[width];
        for (int a = 0; a < shares.length; a++) {
            for (int c = 0; c < width; c++) {
                value[c] += shares[a] * values[on.vertex(cell, a) * width + c];
            }
        }
        return value;
    }
}
