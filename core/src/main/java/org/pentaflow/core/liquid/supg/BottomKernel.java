package org.pentaflow.core.liquid.supg;

import java.util.Arrays;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;
import org.pentaflow.core.supg.Sized;

/** The jump from the slab below: ∫ ρ w·(u - u⁻). */
public final class BottomKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final Geometry geometry;
    private final double density;

    /** ∫ ρ N_a N_b. */
    private final double[] masses = new double[axes * axes];

    BottomKernel(LiquidProblem problem) {
        super(problem.spaceDimension());
        rule = ElementRule.inside(ElementType.SPATIAL, n);
        geometry = new Geometry(n, problem.symmetry(), rule);
        density = problem.density();
    }

    @Override
    public void residual(ElementBatch batch) {
        takeMasses(batch);
        for (int a = 0; a < axes; a++) {
            for (int b = 0; b < axes; b++) {
                for (int c = 1; c < axes; c++) {
                    batch.residual[a * axes + c] +=
                            masses[a * axes + b] * (batch.state[b * axes + c] - batch.previous[b * axes + c]);
                }
            }
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {
        takeMasses(batch);
        for (int a = 0; a < axes; a++) {
            for (int b = 0; b < axes; b++) {
                for (int c = 1; c < axes; c++) {
                    batch.jacobian[((a * axes + b) * axes + c) * axes + c] += masses[a * axes + b];
                }
            }
        }
    }

    private void takeMasses(ElementBatch batch) {
        geometry.load(batch.coordinates);
        Arrays.fill(masses, 0);
        for (int q = 0; q < rule.points(); q++) {
            geometry.moveTo(q);
            for (int k = 0; k < axes * axes; k++) {
                masses[k] += density * geometry.weight * rule.value(q, k / axes) * rule.value(q, k % axes);
            }
        }
    }
}
