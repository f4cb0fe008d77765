package org.pentaflow.core.gas.kernel;

import java.util.Arrays;
import org.pentaflow.core.gas.Gas;
import org.pentaflow.core.supg.Geometry;

/**
 * The stabilisation matrix τ of eq. 46, a time that acts on changes of U. In SI units its bracket is too ill-conditioned to
 * take a root of, so it is formed in variables X⁻¹ dU that make the inviscid Â_i of eq. 44 symmetric:
 *
 * <pre>τ = X D B^(-1/2) D X⁻¹,    B = G_qr (D Â_q D)(D Â_r D) + C² G_ij G_kl (D K̂_ik D)(D K̂_lj D)</pre>
 *
 * There Â_i = u_i I + c (e ê_iᵀ + ê_i eᵀ) + ê_E σ_ij ê_jᵀ, with the direction of pressure e = (1, 0, …, 0, √(γ - 1)) / √γ
 * and σ_ij = -s_ij / (ρ √(c_v T)). The paper has D = I. Our D = I + (β - 1) e eᵀ slows sound to the speed of the flow:
 *
 * <pre>β² = min(1, n v·Gv / (c² tr g) + M₀²),    v = (u, 1),  g the spatial block of G</pre>
 *
 * Conduction may outweigh all else by many orders, so the first and last axes are turned until it acts along d = D ê_E alone.
 */
final class Tau extends GasSized {
    /** The velocity block of K_ij is μ (δ_ij δ_ab + δ_aj δ_bi + BULK δ_ai δ_bj), by eq. 6 and 12. */
    private static final double BULK = -2.0 / 3;

    /** τ, once {@link #evaluate} has formed it. */
    final double[] matrix = new double[area];

    private final Geometry geometry;
    private final InverseSquareRoot root;
    private final double gasConstant;
    private final double rootOfGamma;
    private final double rootOfGammaLessOne;
    /** The two entries of e. */
    private final double inDensity;

    private final double inTemperature;
    /** C. */
    private final double inverseEstimate;
    /** (γ / Pr)². */
    private final double heatFactor;

    private final double shift;

    /** Of the element: M₀², tr g, g:g, and the velocity block of G_ij G_kl K_ik K_lj / μ². */
    private double squaredFloor;

    private double trace;
    private double normSquared;
    private final double[] viscousMetric = new double[n * n];

    /** Of the point: a = √(RT), 1 / a, ν, v·Gv, β and βc. */
    private double isothermalSpeed;

    private double perSpeed;
    private double diffusivity;
    private double advection;
    private double beta;
    private double slowSound;
    /** σ_ij over the strain. */
    private double stressFactor;
    /** Gv. */
    private final double[] metricVelocity = new double[axes];
    /** |d|, 1 / |d|, and the two entries of e on the turned axes. */
    private double heating;

    private double perHeating;
    private double first;
    private double last;

    /**
     * @param singular whether B may be singular, as it is at rest in steady inviscid flow
     * @param reach that of the {@link InverseSquareRoot}
     */
    Tau(int spaceDimension, Gas gas, double inverseEstimate, Geometry geometry, boolean singular, double reach) {
        super(spaceDimension);
        this.geometry = geometry;
        this.inverseEstimate = inverseEstimate;
        root = new InverseSquareRoot(n, reach);
        gasConstant = gas.gasConstant();
        rootOfGamma = Math.sqrt(gas.gamma());
        rootOfGammaLessOne = Math.sqrt(gas.gamma() - 1);
        inDensity = 1 / rootOfGamma;
        inTemperature = rootOfGammaLessOne / rootOfGamma;
        heatFactor = Math.pow(gas.gamma() / gas.prandtl(), 2);
        shift = singular ? 1e-12 : 0;
    }

    /** Takes the geometry's metric. With M₀ = 1, D = I. */
    void startElement(double machFloor) {
        squaredFloor = machFloor * machFloor;
        trace = 0;
        normSquared = 0;
        for (int i = 0; i < n; i++) {
            trace += metric(i, i);
            for (int j = 0; j < n; j++) {
                normSquared += metric(i, j) * metric(i, j);
            }
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double square = 0;
                for (int k = 0; k < n; k++) {
                    square += metric(i, k) * metric(k, j);
                }
                viscousMetric[i * n + j] = (1 + BULK * BULK) * trace * metric(i, j) + (2 + 4 * BULK) * square;
            }
            viscousMetric[i * n + i] += normSquared;
        }
    }

    /** Forms τ. */
    void evaluate(GasPoint point) {
        Arrays.fill(matrix, 0);
        for (int c = 0; c < m; c++) {
            matrix[at(c, c)] = 1;
        }
        apply(point, matrix, m);
    }

    /** Multiplies the given number of columns by τ. For one, that is much cheaper than forming τ. */
    void apply(GasPoint point, double[] z, int columns) {
        computeSpeeds(point);
        setThermalBlock(point, root.matrix);
        setVelocityBlock(point, root.matrix);
        setMixedBlocks(point, root.matrix);
        if (shift > 0) {
            shiftDiagonal(root.matrix);
        }
        for (int column = 0; column < columns; column++) {
            toSymmetric(point, z, column * m);
            precondition(z, column * m);
        }
        root.apply(z, columns);
        for (int column = 0; column < columns; column++) {
            preconditionBack(z, column * m);
            fromSymmetric(point, z, column * m);
        }
    }

    private double metric(int q, int r) {
        return geometry.metric[q * axes + r];
    }

    private void computeSpeeds(GasPoint point) {
        isothermalSpeed = Math.sqrt(gasConstant * point.value[temperature]);
        perSpeed = isothermalSpeed * point.densityByPressure;
        diffusivity = point.viscosity.value / point.density;
        stressFactor = -rootOfGammaLessOne * diffusivity * perSpeed;
        for (int q = 0; q < axes; q++) {
            metricVelocity[q] = point.rateAlong(geometry.metric, q * axes);
        }
        advection = point.rateAlong(metricVelocity, 0);
        double squaredMach = n * advection * point.densityByPressure * (inDensity * inDensity) / trace;
        double squaredBeta = Math.min(squaredMach + squaredFloor, 1);
        beta = Math.sqrt(squaredBeta);
        slowSound = beta * rootOfGamma * isothermalSpeed;
        heating = Math.sqrt(inDensity * inDensity + inTemperature * inTemperature * squaredBeta);
        perHeating = 1 / heating;
        first = inDensity * perHeating;
        last = inTemperature * beta * perHeating;
    }

    /** The first and last rows and columns: (v·Gv) D⁴ + βc (βc tr(g) e + (g:σ) d) eᵀ, and conduction. */
    private void setThermalBlock(GasPoint point, double[] bracket) {
        double work = 0;
        for (int j = 0; j < n; j++) {
            work += point.strainAlong(geometry.metric, j * axes, j);
        }
        work *= stressFactor * slowSound;
        double along = advection * (beta * beta * beta * beta - 1) + slowSound * slowSound * trace;
        double rate = inverseEstimate * diffusivity * heating * heating;
        bracket[at(MASS, MASS)] = advection + along * first * first;
        bracket[at(MASS, energy)] = along * first * last;
        bracket[at(energy, MASS)] = (along * last + work * heating) * first;
        bracket[at(energy, energy)] =
                advection + (along * last + work * heating) * last + heatFactor * rate * rate * normSquared;
    }

    /** (v·Gv) I + βc (βc g + (e·d) g σ), and viscosity. */
    private void setVelocityBlock(GasPoint point, double[] bracket) {
        double ofStrain = slowSound * beta * inTemperature * stressFactor;
        double rate = inverseEstimate * diffusivity;
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                bracket[at(momentum(i), momentum(j))] = slowSound * slowSound * metric(i, j)
                        + ofStrain * point.strainAlong(geometry.metric, i * axes, j)
                        + rate * rate * viscousMetric[i * n + j];
            }
            bracket[at(momentum(j), momentum(j))] += advection;
        }
    }

    /** Row j is (1 + β²) βc (Gv)_j eᵀ. Column j is its transpose, plus (Gv)_i σ_ij (I + D²) d. */
    private void setMixedBlocks(GasPoint point, double[] bracket) {
        double along = (beta * beta - 1) * beta * inTemperature;
        for (int j = 0; j < n; j++) {
            double acoustic = (1 + beta * beta) * slowSound * metricVelocity[j];
            double work = stressFactor * point.strainAlong(metricVelocity, 0, j);
            bracket[at(momentum(j), MASS)] = acoustic * first;
            bracket[at(momentum(j), energy)] = acoustic * last;
            bracket[at(MASS, momentum(j))] = (acoustic + work * along) * first;
            bracket[at(energy, momentum(j))] = (acoustic + work * along) * last + 2 * work * heating;
        }
    }

    private void shiftDiagonal(double[] bracket) {
        double sum = 0;
        for (int c = 0; c < m; c++) {
            sum += bracket[at(c, c)];
        }
        for (int c = 0; c < m; c++) {
            bracket[at(c, c)] += shift * sum;
        }
    }

    /** Multiplies by D, and turns the axes. */
    private void precondition(double[] z, int from) {
        z[from + energy] = heating * z[from + energy] + (beta * beta - 1) * inTemperature * first * z[from + MASS];
        z[from + MASS] *= beta * perHeating;
    }

    /** The transpose of that. */
    private void preconditionBack(double[] z, int from) {
        z[from + MASS] =
                beta * perHeating * z[from + MASS] + (beta * beta - 1) * inTemperature * first * z[from + energy];
        z[from + energy] *= heating;
    }

    /** Multiplies by ρ X⁻¹: its first column is (a, -u, -√e), and the rest of its diagonal (1, …, 1, 1/√e). */
    private void toSymmetric(GasPoint point, double[] z, int from) {
        double mass = z[from + MASS];
        z[from + MASS] = isothermalSpeed * mass;
        for (int j = 0; j < n; j++) {
            z[from + momentum(j)] -= point.value[velocity(j)] * mass;
        }
        z[from + energy] =
                rootOfGammaLessOne * (perSpeed * z[from + energy] - point.energyPerPressure * isothermalSpeed * mass);
    }

    /** Multiplies by X / ρ: its first column is (1, u, e) / a, and the rest of its diagonal (1, …, 1, √e). */
    private void fromSymmetric(GasPoint point, double[] z, int from) {
        double rootEnergy = rootOfGammaLessOne * point.energyPerPressure * isothermalSpeed;
        double mass = perSpeed * z[from + MASS];
        z[from + MASS] = mass;
        for (int j = 0; j < n; j++) {
            z[from + momentum(j)] += point.value[velocity(j)] * mass;
        }
        z[from + energy] = rootEnergy * (z[from + energy] + rootEnergy * mass);
    }
}
