package org.pentaflow.core.liquid.supg;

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

    BottomKernel(LiquidProblem problem) {
        super(problem.spaceDimension());
        rule = ElementRule.inside(ElementType.SPATIAL, n);
        geometry = new Geometry(n, rule);
        density = problem.density();
    }

    @Override
    public void residual(ElementBatch batch) {
        geometry.load(batch.coordinates);
        for (int a = 0; a < axes; a++) {
            for (int b = 0; b < axes; b++) {
                for (int c = 1; c < axes; c++) {
                    batch.residual[a * axes + c] +=
                            mass(a, b) * (batch.state[b * axes + c] - batch.previous[b * axes + c]);
                }
            }
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {
        geometry.load(batch.coordinates);
        for (int a = 0; a < axes; a++) {
            for (int b = 0; b < axes; b++) {
                for (int c = 1; c < axes; c++) {
                    batch.jacobian[((a * axes + b) * axes + c) * axes + c] += mass(a, b);
                }
            }
        }
    }

    /** ∫ ρ N_a N_b. */
    private double mass(int a, int b) {
        return density * geometry.weight * (a == b ? 2.0 : 1.0) / (axes + 1);
    }
}
