package org.pentaflow.core.liquid.supg;

import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Input;
import org.pentaflow.core.supg.SideGeometry;
import org.pentaflow.core.supg.Sized;

/**
 * A wall or slip boundary bears the pressure, and passes only the volume g that it is told to. The element's term holds
 * the actual outflow, so that is taken off again:
 *
 * <pre>∫ w·n_x p + q (g - u·n_x - n_t) dP</pre>
 */
public final class WallKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final Input toldOutflow = new Input(n, LiquidInputs.WALL_OUTFLOW);

    private final SideGeometry side;
    private final LiquidPoint point;

    WallKernel(LiquidProblem problem, ElementType type) {
        super(problem.spaceDimension());
        rule = ElementRule.onSide(type, n);
        side = new SideGeometry(n, problem.symmetry(), rule);
        point = new LiquidPoint(n, rule);
    }

    @Override
    public void residual(ElementBatch batch) {
        side.load(batch.coordinates);
        for (int q = 0; q < rule.points(); q++) {
            side.moveTo(q);
            point.loadValue(batch.state, q);
            double missing = toldOutflow.values[q] * side.measure() - side.outflow(point.value);
            for (int a = 0; a < rule.nodes(); a++) {
                batch.residual[a * axes] += rule.value(q, a) * missing;
                for (int i = 0; i < n; i++) {
                    batch.residual[a * axes + 1 + i] += rule.value(q, a) * point.value[0] * side.normal[i];
                }
            }
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {
        side.load(batch.coordinates);
        for (int q = 0; q < rule.points(); q++) {
            side.moveTo(q);
            for (int a = 0; a < rule.nodes(); a++) {
                for (int b = 0; b < rule.nodes(); b++) {
                    int block = (a * rule.nodes() + b) * axes * axes;
                    double shapes = rule.value(q, a) * rule.value(q, b);
                    for (int i = 0; i < n; i++) {
                        batch.jacobian[block + (1 + i) * axes] -= shapes * side.normal[i];
                        batch.jacobian[block + 1 + i] += shapes * side.normal[i];
                    }
                }
            }
        }
    }
}
