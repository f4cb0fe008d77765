package org.pentaflow.core.flow.kernel.scalar;

import java.util.Arrays;
import org.pentaflow.core.flow.kernel.ElementRule;

/**
 * The flux that is integrated by parts, f_i = (0, s_ij - p δ_ij, κ T_,i), and its derivative. Inside an element it
 * meets the test vector t_i = N_a,i, on a boundary t_i = -N_a n_i.
 */
final class StressFlux extends Sized {
    private final GasPoint point;
    private final ElementRule rule;

    private final double conductivityPerViscosity;
    /** Over the points accumulated so far: ∫ μ, and for each node ∫ N_b and ∫ N_b dμ/dT. */
    private final double[] viscosityIntegral = new double[1];

    private final double[] shapeIntegral;
    private final double[] slopeIntegral;
    /** t_i f_i / μ without the pressure. */
    private final double[] testedFlux;

    StressFlux(int spaceDimension, GasPoint point, ElementRule rule) {
        super(spaceDimension);
        this.point = point;
        this.rule = rule;
        conductivityPerViscosity = point.gas.conductivityPerViscosity();
        shapeIntegral = new double[rule.nodes()];
        slopeIntegral = new double[rule.nodes()];
        testedFlux = new double[m];
    }

    /** Adds f to {@code flux[axis][component]}. */
    void addTo(double[] flux) {
        double viscosity = point.viscosity[0];
        double conductivity = conductivityPerViscosity * viscosity;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                flux[i * m + 1 + j] += viscosity * point.strain[i * n + j];
            }
            flux[i * m + 1 + i] -= point.value[0];
            flux[i * m + energy] += conductivity * point.gradient[energy * axes + i];
        }
    }

    /** Takes the present point into the next {@link #addDerivative}. Points taken together share spatial gradients. */
    void accumulate(int at, double[] weight) {
        viscosityIntegral[0] += weight[0] * point.viscosity[0];
        double slope = point.viscositySlope[0];
        for (int b = 0; b < rule.nodes(); b++) {
            double share = rule.value(at, b) * weight[0];
            shapeIntegral[b] += share;
            slopeIntegral[b] += share * slope;
        }
    }

    /** Adds ∂/∂Y_b ∫ t_i f_i over the accumulated points, and forgets them. Both vectors are {@code [node][axis]}. */
    void addDerivative(double[] test, double[] gradient, double[] jacobian) {
        int nodes = rule.nodes();
        for (int a = 0; a < nodes; a++) {
            applyTest(test, a * axes);
            for (int b = 0; b < nodes; b++) {
                addBlock(test, a * axes, gradient, b, jacobian, (a * nodes + b) * m * m);
            }
        }
        viscosityIntegral[0] = 0;
        Arrays.fill(shapeIntegral, 0);
        Arrays.fill(slopeIntegral, 0);
    }

    /** Takes the derivative of ∫ N_a p_,j over the accumulated points back out of the Galerkin term N_a Res. */
    void removePressureGradient(double[] gradient, double[] jacobian) {
        int nodes = rule.nodes();
        for (int a = 0; a < nodes; a++) {
            double share = -shapeIntegral[a];
            for (int b = 0; b < nodes; b++) {
                for (int j = 0; j < n; j++) {
                    jacobian[(a * nodes + b) * m * m + 1 + j] += share * gradient[b * axes + j];
                }
            }
        }
    }

    private void applyTest(double[] test, int at) {
        double heat = 0;
        for (int j = 0; j < n; j++) {
            double traction = 0;
            for (int i = 0; i < n; i++) {
                traction += test[at + i] * point.strain[i * n + j];
            }
            testedFlux[1 + j] = traction;
            heat += test[at + j] * point.gradient[energy * axes + j];
        }
        testedFlux[energy] = conductivityPerViscosity * heat;
    }

    /** With g = ∇N_b, the velocity block [j, k] is μ (δ_jk t·g + t_k g_j - (2/3) t_j g_k). */
    private void addBlock(double[] test, int at, double[] gradient, int b, double[] jacobian, int block) {
        double viscosity = viscosityIntegral[0];
        double diffusion = 0;
        for (int k = 0; k < n; k++) {
            double along = viscosity * test[at + k];
            double bulk = -2.0 / 3 * viscosity * gradient[b * axes + k];
            diffusion += along * gradient[b * axes + k];
            for (int j = 0; j < n; j++) {
                jacobian[block + (1 + k) * m + 1 + j] += along * gradient[b * axes + j] + bulk * test[at + j];
            }
        }
        for (int j = 1; j <= n; j++) {
            jacobian[block + j] -= shapeIntegral[b] * test[at + j - 1];
            jacobian[block + j * m + j] += diffusion;
            jacobian[block + energy * m + j] += slopeIntegral[b] * testedFlux[j];
        }
        jacobian[block + energy * m + energy] +=
                conductivityPerViscosity * diffusion + slopeIntegral[b] * testedFlux[energy];
    }
}
