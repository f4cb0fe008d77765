package org.pentaflow.core.turbulence;

import java.util.Arrays;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;
import org.pentaflow.core.supg.Input;
import org.pentaflow.core.supg.Lanes;
import org.pentaflow.core.supg.Laws;
import org.pentaflow.core.supg.Sized;

/**
 * The negative Spalart-Allmaras model at a point, after Allmaras, Johnson and Spalart (2012), as Dn/Dt - ∇·(κ ∇n) = f. With χ = n / ν, the
 * vorticity's magnitude Ω and the wall's distance d:
 *
 * <pre>
 * n ≥ 0:  κ = (ν + n) / σ        f = cb1 (1 - ft2) S n - (cw1 fw - cb1 ft2 / K²) (n / d)² + cb2 |∇n|² / σ
 * n &lt; 0:  κ = (ν + n fn) / σ     f = cb1 (1 - ct3) Ω n + cw1 (n / d)² + cb2 |∇n|² / σ
 * </pre>
 */
public final class SpalartAllmaras extends Sized {
    /** d, in m. */
    public static final Input.Name WALL_DISTANCE = new Input.Name("wall distance", Input.Place.BY_NODE);

    /** From 0 to 1. At 1 the Jacobian leaves out a source's growth with n, and half of its change with Ω. With all of the latter the linear systems of
     * a young boundary layer are nearly singular; with none, n overshoots. */
    public static final Input.Name CAUTION = new Input.Name("caution", Input.Place.SHARED);

    /** K. */
    static final double KARMAN = 0.41;

    private static final double CB1 = 0.1355;
    private static final double CB2 = 0.622;
    private static final double SIGMA = 2.0 / 3;
    private static final double CW1 = CB1 / (KARMAN * KARMAN) + (1 + CB2) / SIGMA;
    private static final double CW2 = 0.3;
    private static final double CW3_SIXTH = 64;
    private static final double CT3 = 1.2;
    private static final double CT4 = 0.5;
    private static final double C2 = 0.7;
    private static final double C3 = 0.9;
    private static final double CN1 = 16;
    private static final double LARGEST_R = 10;

    /** Keeps n / d finite in an element whose nodes all lie on walls, and Ω smooth in a uniform stream. */
    private static final double TINY = 1e-30;

    public final boolean isActive;

    /** κ and f, and their derivatives by ν. */
    public double diffusivity;

    public double source;
    public double diffusivityByViscosity;
    public double sourceByViscosity;

    private final Input distances = new Input(n, WALL_DISTANCE);
    private final Input caution = new Input(n, CAUTION);
    private final ElementRule rule;

    private final Geometry geometry;

    private double diffusivityByWorking;
    private double sourceByWorking;
    private double sourceByVorticity;

    /** The derivative of f by n at each node, and that of Ω by u, {@code [node][axis]}. */
    private final double[] sourceByNode = new double[mostNodes];

    private final double[] vorticityBy = new double[mostNodes * n];

    /** S, and its derivatives by Ω and by S̄. */
    private double rate;

    private double rateByVorticity;
    private double rateByWallTerm;

    /** fw, and r dfw/dr. */
    private double wallFactor;

    private double wallFactorGrowth;

    public SpalartAllmaras(int spaceDimension, boolean isActive, ElementRule rule, Geometry geometry) {
        super(spaceDimension);
        this.isActive = isActive;
        this.rule = rule;
        this.geometry = geometry;
    }

    /**
     * @param laws at the point already
     * @param gradient ∇n
     */
    public void evaluate(ElementBatch batch, Laws laws, double viscosity, double[] gradient) {
        double working = 0;
        double distance = TINY;
        for (int b = 0; b < rule.nodes(); b++) {
            working += laws.shapes[b] * batch.state[b];
            distance += laws.shapes[b] * distances.values[b];
        }
        double vorticity = takeVorticity(laws);
        takePositive(Math.max(working, 0), viscosity, vorticity, 1 / (distance * distance));
        if (!Lanes.all(working >= 0)) {
            addNegative(Math.min(working, 0), viscosity, vorticity, 1 / (distance * distance));
        }
        double slope = sourceByWorking - caution.value() * Math.max(sourceByWorking, 0);
        sourceByVorticity *= 1 - 0.5 * caution.value();
        for (int b = 0; b < rule.nodes(); b++) {
            sourceByNode[b] = laws.shapes[b] * slope;
        }
        for (int i = 0; i < n; i++) {
            source += CB2 / SIGMA * gradient[i] * gradient[i];
            for (int b = 0; b < rule.nodes(); b++) {
                sourceByNode[b] += 2 * CB2 / SIGMA * gradient[i] * geometry.gradient[b * axes + i];
            }
        }
    }

    /** Adds the derivatives by n and by u, of a node's term that is so many times κ and so many times f. */
    public void addJacobian(ElementBatch batch, Laws laws, int a, double timesDiffusivity, double timesSource) {
        for (int b = 0; b < rule.nodes(); b++) {
            batch.jacobian[a * rule.nodes() + b] +=
                    timesDiffusivity * diffusivityByWorking * laws.shapes[b] + timesSource * sourceByNode[b];
            for (int i = 0; i < n; i++) {
                batch.byFields[(a * rule.nodes() + b) * laws.width + Laws.VELOCITY_FIELD + i] +=
                        timesSource * sourceByVorticity * vorticityBy[b * n + i];
            }
        }
    }

    private double takeVorticity(Laws laws) {
        double squared = TINY;
        Arrays.fill(vorticityBy, 0);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double spin = laws.velocitySlopes[i * n + j] - laws.velocitySlopes[j * n + i];
                squared += 0.5 * spin * spin;
                for (int b = 0; b < rule.nodes(); b++) {
                    vorticityBy[b * n + i] += spin * geometry.gradient[b * axes + j];
                }
            }
        }
        double vorticity = Math.sqrt(squared);
        double perVorticity = 1 / vorticity;
        for (int k = 0; k < rule.nodes() * n; k++) {
            vorticityBy[k] *= perVorticity;
        }
        return vorticity;
    }

    /** With S̄ = n fv2 / (K d)², fv2 = 1 - χ / (1 + χ fv1), and ft2 = ct3 exp(-ct4 χ²). */
    private void takePositive(double working, double viscosity, double vorticity, double perSquare) {
        double chi = working / viscosity;
        double cube = chi * chi * chi;
        double damping = cube / (cube + EddyViscosity.CV1_CUBED);
        double perSum = 1 / (1 + chi * damping);
        double fv2 = 1 - chi * perSum;
        double fv2Slope = (3 * chi * damping * (1 - damping) - 1) * perSum * perSum;
        double perLength = perSquare * (1 / (KARMAN * KARMAN));
        takeRate(vorticity, working * fv2 * perLength);
        double perRate = 1 / rate;
        takeWallFactor(Math.min(working * perLength * perRate, LARGEST_R));

        double trip = CT3 * Math.exp(-Math.min(CT4 * chi * chi, 100));
        double near = working * perSquare;
        double loss = CW1 * wallFactor - CB1 / (KARMAN * KARMAN) * trip;
        source = (CB1 * (1 - trip) * rate - loss * near) * working;
        double byRate = (CB1 * (1 - trip) + CW1 * wallFactorGrowth * near * perRate) * working;
        double byLogChi = -2 * CT4 * chi * chi * trip * CB1 * (working * perLength - rate); // over n
        sourceByWorking = CB1 * (1 - trip) * rate
                - (2 * loss + CW1 * wallFactorGrowth) * near
                + byLogChi
                + byRate * rateByWallTerm * perLength * (fv2 + chi * fv2Slope);
        sourceByViscosity = -chi * (byLogChi + byRate * rateByWallTerm * perLength * chi * fv2Slope);
        sourceByVorticity = byRate * rateByVorticity;
        diffusivity = (viscosity + working) * (1 / SIGMA);
        diffusivityByWorking = 1 / SIGMA;
        diffusivityByViscosity = 1 / SIGMA;
    }

    /** S = Ω + S̄, which bends off to stay above 0.1 Ω. */
    private void takeRate(double vorticity, double wallTerm) {
        double above = C2 * C2 * vorticity + C3 * wallTerm;
        double perBelow = 1 / ((C3 - 2 * C2) * vorticity - wallTerm);
        double margin = wallTerm + C2 * vorticity;
        double share = above * perBelow;
        rate = vorticity + (margin >= 0 ? wallTerm : vorticity * share);
        rateByWallTerm = margin >= 0 ? 1.0 : vorticity * perBelow * (C3 + share);
        rateByVorticity = margin >= 0 ? 1.0 : 1 + share + vorticity * perBelow * (C2 * C2 - (C3 - 2 * C2) * share);
    }

    /** fw = g ((1 + cw3⁶) / (g⁶ + cw3⁶))^(1/6), with g = r + cw2 (r⁶ - r) and r = n / (S K² d²). */
    private void takeWallFactor(double r) {
        double sixth = r * r * r * r * r * r;
        double g = r + CW2 * (sixth - r);
        double perSum = 1 / (g * g * g * g * g * g + CW3_SIXTH);
        double root = Math.pow((1 + CW3_SIXTH) * perSum, 1.0 / 6);
        wallFactor = g * root;
        wallFactorGrowth = r < LARGEST_R ? root * CW3_SIXTH * perSum * (r + CW2 * (6 * sixth - r)) : 0.0;
    }

    /** With fn = (cn1 + χ³) / (cn1 - χ³). The positive terms have been taken at n = 0 where this applies. */
    private void addNegative(double working, double viscosity, double vorticity, double perSquare) {
        double chi = working / viscosity;
        double cube = chi * chi * chi;
        double perDifference = 1 / (CN1 - cube);
        double fn = (CN1 + cube) * perDifference;
        double growth = 6 * CN1 * cube * perDifference * perDifference; // χ dfn/dχ
        source += (CB1 * (1 - CT3) * vorticity + CW1 * working * perSquare) * working;
        sourceByWorking = working < 0 ? CB1 * (1 - CT3) * vorticity + 2 * CW1 * working * perSquare : sourceByWorking;
        sourceByVorticity += CB1 * (1 - CT3) * working;
        diffusivity += working * fn * (1 / SIGMA);
        diffusivityByWorking = (fn + growth) * (1 / SIGMA);
        diffusivityByViscosity -= chi * growth * (1 / SIGMA);
    }
}
