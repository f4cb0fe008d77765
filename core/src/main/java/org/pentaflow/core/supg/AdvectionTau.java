package org.pentaflow.core.supg;

import java.util.Arrays;

/**
 * τ of a field that a velocity u carries, and the direction of its SUPG weight. The mesh moves along e = (u_mesh, 1), and the field
 * passes it with a = (u - u_mesh, 0). For the element's metric G and its spatial block g, the diffusivity ν and the rate of reaction k:
 *
 * <pre>τ = (v·Gv + C² ν² g:g + k²)^(-1/2),    v = a + σ e</pre>
 *
 * σ is 1 in the paper's form. Otherwise a short element counts as stretched in time by 1 / σ, until the flow crosses its cell
 * in one step, diffusion does, or the step has reached the run's pace T:
 *
 * <pre>σ² e·Ge = min(e·Ge, 4 a·ga + C² ν² g:g + 4 / T²),    with the a of the slab below</pre>
 */
public final class AdvectionTau extends Sized {
    /** C. It makes τ = h² / (12 ν) in one dimension, which is nodally exact. */
    public static final double INVERSE_ESTIMATE = 12;

    /** Keeps τ finite for a field that neither moves nor diffuses. */
    private static final double LEAST_STRETCH = 1e-9;

    /** e, and σ. */
    public final double[] frame = new double[axes];

    public double stretch;

    /** At the present point: τ, Gv, and ∂ ln τ / ∂ν. */
    public double value;

    public final double[] metricVelocity = new double[axes];
    public double byDiffusivity;

    private final Input meshVelocity = new Input(n, Inputs.MESH_VELOCITY, n);
    private final Geometry geometry;
    private final int nodes;
    private final boolean stretches;
    private final boolean isCarved;
    /** Of the element: C² g:g. */
    private double perDiffusivitySquared;

    private final double[] velocity = new double[axes];

    /** @param isCarved as for {@link Geometry#computePrismMetric}; a liquid's Newton iteration stalls without it */
    public AdvectionTau(int spaceDimension, Geometry geometry, int nodes, boolean stretches, boolean isCarved) {
        super(spaceDimension);
        this.isCarved = isCarved;
        this.geometry = geometry;
        this.nodes = nodes;
        this.stretches = stretches;
    }

    /** Takes the metric of an element that the geometry has loaded. */
    public void startElement(double[] coordinates) {
        if (stretches) {
            geometry.computePrismMetric(coordinates, isCarved);
        } else {
            geometry.computeMetric();
        }
        double squares = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                squares += geometry.metric[i * axes + j] * geometry.metric[i * axes + j];
            }
        }
        perDiffusivitySquared = INVERSE_ESTIMATE * INVERSE_ESTIMATE * squares;
        Arrays.fill(frame, 0);
        frame[n] = 1;
        if (meshVelocity.isGiven) {
            for (int a = 0; a < nodes; a++) {
                for (int i = 0; i < n; i++) {
                    frame[i] += meshVelocity.values[a * n + i] / nodes;
                }
            }
        }
        stretch = 1;
    }

    /** @param below the fields of the slab below by node, so many at each, with p and then u first */
    public void stretchBy(double[] below, int width, double diffusivity, double perPace) {
        if (stretches) {
            for (int i = 0; i < n; i++) {
                velocity[i] = -frame[i];
                for (int a = 0; a < nodes; a++) {
                    velocity[i] += below[a * width + 1 + i] / nodes;
                }
            }
            velocity[n] = 0;
            double wanted = 4 * (squaredLength(velocity) + perPace * perPace)
                    + diffusivity * diffusivity * perDiffusivitySquared;
            stretch = Math.max(LEAST_STRETCH, Math.min(1, Math.sqrt(wanted / squaredLength(frame))));
        }
    }

    /** @param values hold u from the entry {@code from} on */
    public void moveTo(double[] values, int from, double diffusivity, double reactionSquared) {
        for (int i = 0; i < n; i++) {
            velocity[i] = values[from + i] - (1 - stretch) * frame[i];
        }
        velocity[n] = stretch;
        double squared = squaredLength(velocity) + diffusivity * diffusivity * perDiffusivitySquared + reactionSquared;
        value = 1 / Math.sqrt(squared + Double.MIN_NORMAL);
        byDiffusivity = -value * value * diffusivity * perDiffusivitySquared;
    }

    /** The derivative of a shape function along e. */
    public double alongMesh(int a) {
        double sum = 0;
        for (int axis = 0; axis < axes; axis++) {
            sum += frame[axis] * geometry.gradient[a * axes + axis];
        }
        return sum;
    }

    /** k·Gk. It leaves Gk in {@link #metricVelocity}. */
    public double squaredLength(double[] k) {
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
