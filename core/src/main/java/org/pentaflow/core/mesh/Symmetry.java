package org.pentaflow.core.mesh;

/** What a mesh of space stands for. Every integral over it is weighted by the girth, so volumes, flows and forces are those of the whole. */
public enum Symmetry {
    NONE,

    /** The mesh is half of a plane through the x axis, and y is the radius. Nothing swirls. */
    AXIAL;

    /** The axis along which the radius runs. */
    public static final int RADIAL = 1;

    /** The circumference 2π y at the point that starts at {@code at}; or 1. */
    public double girthAt(double[] coordinates, int at) {
        return this == AXIAL ? 2 * Math.PI * coordinates[at + RADIAL] : 1;
    }

    /** At a point of a cell. */
    public double girthIn(SimplexMesh mesh, int cell, double[] barycentric) {
        if (this == NONE) {
            return 1;
        }
        double sum = 0;
        for (int a = 0; a < barycentric.length; a++) {
            sum += barycentric[a] * girthAt(mesh.coordinates(), mesh.vertex(cell, a) * mesh.dimension());
        }
        return sum;
    }

    /** Its mean over the simplex with these nodes, whose points have {@code stride} coordinates each. */
    public double meanGirth(double[] coordinates, int stride, int[] nodes, int from, int to) {
        if (this == NONE) {
            return 1;
        }
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += girthAt(coordinates, nodes[k] * stride);
        }
        return sum / (to - from);
    }

    /** u_y / y, the rate at which a ring of fluid stretches; 0 on the axis itself. */
    public double hoopRate(double radialVelocity, double radius) {
        return this == AXIAL && radius > 0 ? radialVelocity / radius : 0;
    }
}
