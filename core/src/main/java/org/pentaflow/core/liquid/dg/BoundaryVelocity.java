package org.pentaflow.core.liquid.dg;

import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.dg.Region;
import org.pentaflow.core.liquid.LiquidProblem;

/** What a lateral facet prescribes of the velocity at one point: P u = P g, for an orthogonal projector P. */
final class BoundaryVelocity {
    /** g. */
    final double[] given;

    final double[] unitNormal;

    private final LiquidProblem problem;
    private final int n;
    private final double[] meshVelocity;
    private final double[] projector;
    private double pressure;

    /** @param meshVelocity by vertex; empty if the facets' slopes are all that is known of their motion */
    BoundaryVelocity(LiquidProblem problem, double[] meshVelocity) {
        this.problem = problem;
        this.meshVelocity = meshVelocity;
        n = problem.spaceDimension();
        given = new double[n];
        unitNormal = new double[n];
        projector = new double[n * n];
    }

    void load(Region region) {
        FlowBoundary boundary = problem.boundary(region.label());
        double squared = region.spatialNormalSquared() + Double.MIN_NORMAL;
        for (int i = 0; i < n; i++) {
            unitNormal[i] = region.normal[i] / Math.sqrt(squared);
        }
        if (meshVelocity.length > 0) {
            region.elements[0].interpolate(meshVelocity, given);
        }
        for (int i = 0; i < n; i++) {
            if (boundary.values().has(1 + i)) {
                given[i] = region.valueOf(boundary.values().get(1 + i));
            } else if (meshVelocity.length == 0) {
                given[i] = -region.normal[n] * region.normal[i] / squared;
            }
            for (int j = 0; j < n; j++) {
                projector[i * n + j] = boundary.fixes(i, j, unitNormal);
            }
        }
        pressure = boundary.values().has(0) ? region.valueOf(boundary.values().get(0)) : 0;
    }

    /** The pressure which acts in the free directions. */
    double pressure() {
        return pressure;
    }

    /** Component i of P v. */
    double fixed(int i, double[] vector) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += projector[i * n + j] * vector[j];
        }
        return sum;
    }
}
