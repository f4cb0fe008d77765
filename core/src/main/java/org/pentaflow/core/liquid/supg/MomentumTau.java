package org.pentaflow.core.liquid.supg;

import java.util.Arrays;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.Geometry;
import org.pentaflow.core.supg.Sized;

/**
 * τ_M and τ_C of a liquid, and the direction of its SUPG weight. The mesh moves along e = (u_mesh, 1), and the liquid
 * passes it with a = (u - u_mesh, 0). For the element's metric G and its spatial block g:
 *
 * <pre>τ_M = (v·Gv + C² ν² g:g)^(-1/2),    τ_C = 1 / (C τ_M tr g),    v = a + σ e</pre>
 *
 * σ is 1 in the paper's form. Otherwise a short element counts as stretched in time by 1 / σ, until the flow crosses its cell
 * in one step, viscosity does, or the step has reached the run's {@link Pace} T:
 *
 * <pre>σ² e·Ge = min(e·Ge, 4 a·ga + C² ν² g:g + 4 / T²),    with the a of the slab below</pre>
 */
final class MomentumTau extends Sized {
    /** C. It makes τ_M = h² / (12 ν) in one dimension, which is nodally exact; and τ_C about ν, where more would lock linear elements. */
    private static final double INVERSE_ESTIMATE = 12;

    /** e. */
    final double[] frame = new double[axes];
    /** σ. */
    double stretch;

    /** At the present point: τ_M, τ_C and Gv. */
    double momentum;

    double continuity;
    final double[] metricVelocity = new double[axes];

    private final Geometry geometry;
    private final int nodes;
    private final boolean stretches;
    /** C² ν². */
    private final double viscousFactor;

    /** Of the element: C² ν² g:g, and 1 / tr g. */
    private double diffusion;

    private double perTrace;
    private final double[] velocity = new double[axes];

    MomentumTau(LiquidProblem problem, Geometry geometry, int nodes) {
        super(problem.spaceDimension());
        this.geometry = geometry;
        this.nodes = nodes;
        stretches = problem.stretches();
        viscousFactor = Math.pow(INVERSE_ESTIMATE * problem.viscosity() / problem.density(), 2);
    }

    /** The batch's other state holds u_mesh, if the mesh moves; and its stabilisation is 1 / T. */
    void startElement(ElementBatch batch) {
        if (stretches) {
            geometry.computePrismMetric(batch.coordinates);
        } else {
            geometry.computeMetric();
        }
        double squares = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                squares += geometry.metric[i * axes + j] * geometry.metric[i * axes + j];
            }
        }
        diffusion = viscousFactor * squares;
        perTrace = 1 / geometry.spatialTrace();
        Arrays.fill(frame, 0);
        frame[n] = 1;
        if (batch.hasOtherState) {
            addMeanVelocity(batch.otherState, frame);
        }
        stretch = 1;
        if (stretches) {
            for (int i = 0; i < n; i++) {
                velocity[i] = -frame[i];
            }
            velocity[n] = 0;
            addMeanVelocity(batch.previous, velocity);
            double wanted = 4 * (squaredLength(velocity) + batch.stabilisation * batch.stabilisation) + diffusion;
            stretch = Math.min(1, Math.sqrt(wanted / squaredLength(frame)));
        }
    }

    void moveTo(LiquidPoint point) {
        for (int i = 0; i < n; i++) {
            velocity[i] = point.value[1 + i] - (1 - stretch) * frame[i];
        }
        velocity[n] = stretch;
        double rate = Math.sqrt(squaredLength(velocity) + diffusion);
        momentum = 1 / rate;
        continuity = rate * perTrace / INVERSE_ESTIMATE;
    }

    private void addMeanVelocity(double[] state, double[] sum) {
        for (int a = 0; a < nodes; a++) {
            for (int i = 0; i < n; i++) {
                sum[i] += state[a * axes + 1 + i] / nodes;
            }
        }
    }

    /** k·Gk. It leaves Gk in {@link #metricVelocity}. */
    private double squaredLength(double[] k) {
        double sum = 0;
        for (int q = 0; q < axes; q++) {
            double product = 0;
            for (int r = 0; r < axes; r++) {
                product += geometry.metric[q * axes + r] * k[r];
            }
            metricVelocity[q] = product;
            sum += k[q] * product;
        }
        return sum;
    }
}
