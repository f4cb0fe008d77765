package org.pentaflow.core.turbulence;

import java.util.stream.Stream;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.quadrature.Quadrature;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Input;
import org.pentaflow.core.supg.Inputs;
import org.pentaflow.core.supg.Laws;
import org.pentaflow.core.supg.SideGeometry;
import org.pentaflow.core.supg.Sized;
import org.pentaflow.core.supg.Uniform;

/**
 * The law of the wall, as a factor M on the flux that a weak wall passes. Near a wall the model has χ = n / ν = K y⁺. A linear cell cannot hold
 * the profile that this gives to a constant flux. M makes the first node off the wall take the value of that profile all the same. With
 * e = μt / μ, means ⟨⟩ over the cell's height h, and the penalty's C:
 *
 * <pre>1 / M = C ⟨1 / (1 + s e)⟩ - (C - 1) / (1 + s ⟨e⟩)</pre>
 *
 * s is 1 for momentum, and Pr / Prt for heat or a scalar. M is 1 where the cell lies within the viscous sublayer. The wall's stress is
 * M μ v C / h, for the cell's speed v along the wall at the height h / C. That gives the friction velocity in y⁺.
 */
public final class WallLaw extends Sized {
    /** The largest y⁺ of the first node for which the law is meant. */
    public static final double HIGHEST_Y_PLUS = 300;

    private static final int POINTS = 16;

    /** About the χ at which e = 1. */
    private static final double SUBLAYER = 4;

    /** Of a central difference in ln χ. */
    private static final double STEP = 1e-5;

    /** For χ. They leave an error of round-off up to a y⁺ of 1e6. */
    private static final int NEWTON_STEPS = 4;

    private static final double LEAST_CONDUCTIVITY = 1e-9;
    private static final double TINY = 1e-100;

    public final boolean isActive;

    /** ∂ ln χ / ∂ ln(v / ν). */
    public double byLogReynolds;

    /** χ at the cell's height, and C. */
    private double chi;

    private double stiffness;

    private final Input fields;
    private final int width;
    private final ElementRule rule;
    private final SideGeometry side;

    /** The vector of v. */
    private final double[] sample = new double[n];

    /** The derivative of ln χ by u, {@code [node][axis]}. */
    private final double[] byVelocity = new double[mostNodes * n];

    /** Gauss's rule on the unit interval. */
    @Uniform
    private final double[] places;

    @Uniform
    private final double[] weights;

    /** @param fieldCount that of the slab's fields, which start with p and u */
    public WallLaw(int spaceDimension, boolean isActive, int fieldCount, ElementRule rule, SideGeometry side) {
        super(spaceDimension);
        this.isActive = isActive;
        this.rule = rule;
        this.side = side;
        width = isActive ? fieldCount : 0;
        fields = new Input(n, Inputs.FIELDS, width);
        Quadrature gauss = Quadrature.collapsed(1, POINTS);
        places = Stream.of(gauss.barycentric()).mapToDouble(point -> point[0]).toArray();
        weights = gauss.weights();
    }

    /** For use outside a kernel, by {@link #solve}. */
    public WallLaw(int spaceDimension) {
        this(
                spaceDimension,
                false,
                0,
                ElementRule.onSide(ElementType.SPATIAL, spaceDimension),
                new SideGeometry(
                        spaceDimension, Symmetry.NONE, ElementRule.onSide(ElementType.SPATIAL, spaceDimension)));
    }

    /** s, from the conductivity that e = 1 would add, and the fluid's own. A scalar may have none. */
    public static double shareOf(double ofEddies, double own) {
        return ofEddies / (own + LEAST_CONDUCTIVITY * ofEddies);
    }

    /**
     * Takes χ at a point of the rule, where the side's element must be. A facet that lies nearly across time has a height without bound, so
     * h is at most the element's breadth.
     *
     * @param wallVelocity at that point
     */
    public void load(
            double[] coordinates, int q, double[] wallVelocity, double kinematicViscosity, double penaltyFactor) {
        double perArea = 1 / (side.area + TINY);
        double height = Math.min(1 / (side.perHeight() + TINY), side.breadth(coordinates)) / penaltyFactor;
        double squared = takeSample(q, wallVelocity, height * perArea, perArea);
        solve(side.area > TINY ? Math.sqrt(squared) * height / kinematicViscosity : 0.0, penaltyFactor);
        for (int b = 0; b < rule.nodes(); b++) {
            double along = 0;
            for (int i = 0; i < n; i++) {
                along += sample[i] * side.element.gradient[b * axes + i];
            }
            for (int i = 0; i < n; i++) {
                byVelocity[b * n + i] = byLogReynolds
                        / squared
                        * (sample[i] * rule.value(q, b)
                                - height * perArea * (sample[i] * side.normalSlope(b) + along * side.normal[i]));
            }
        }
    }

    /** Takes χ from (χ / K)² = C² M(χ) Re, for Re = v h / (C ν). */
    public void solve(double reynolds, double penaltyFactor) {
        stiffness = penaltyFactor;
        double laminar = SpalartAllmaras.KARMAN * stiffness * Math.sqrt(reynolds) + TINY;
        chi = laminar;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double gain = gain(1);
            byLogReynolds = 1 / (2 - growth(1) / gain);
            chi *= Math.exp(byLogReynolds * Math.log(gain * (laminar / chi) * (laminar / chi)));
        }
    }

    /** That of the cell's height. */
    public double yPlus() {
        return chi / SpalartAllmaras.KARMAN;
    }

    /** M. */
    public double gain(double share) {
        return gainAt(chi, share);
    }

    /** dM / d ln χ. */
    public double growth(double share) {
        return (gainAt(chi * (1 + STEP), share) - gainAt(chi * (1 - STEP), share)) * (0.5 / STEP);
    }

    /** Adds the derivatives by u of one row of a node, given that by ln χ. */
    public void addJacobian(ElementBatch batch, int a, int row, int rows, double byLogarithm) {
        for (int b = 0; b < rule.nodes(); b++) {
            for (int i = 0; i < n; i++) {
                batch.byFields[((a * rule.nodes() + b) * width + Laws.VELOCITY_FIELD + i) * rows + row] +=
                        byLogarithm * byVelocity[b * n + i];
            }
        }
    }

    /** The slip, and what the shear adds to it up to the height h / C. Gives v². */
    private double takeSample(int q, double[] wallVelocity, double reach, double perArea) {
        for (int i = 0; i < n; i++) {
            sample[i] = -wallVelocity[i];
        }
        for (int b = 0; b < rule.nodes(); b++) {
            int first = b * width + Laws.VELOCITY_FIELD;
            double across = 0;
            for (int i = 0; i < n; i++) {
                across += side.normal[i] * fields.values[first + i];
            }
            for (int i = 0; i < n; i++) {
                sample[i] += (rule.value(q, b) - reach * side.normalSlope(b)) * fields.values[first + i]
                        - reach * side.element.gradient[b * axes + i] * across;
            }
        }
        double normalPart = 0;
        for (int i = 0; i < n; i++) {
            normalPart += sample[i] * side.normal[i] * perArea;
        }
        double squared = TINY;
        for (int i = 0; i < n; i++) {
            sample[i] -= normalPart * side.normal[i] * perArea;
            squared += sample[i] * sample[i];
        }
        return squared;
    }

    /** The points are spread evenly in ln(1 + χ / χ₀), where χ₀ ends the sublayer. */
    private double gainAt(double top, double share) {
        double thickness = SUBLAYER / Math.sqrt(Math.sqrt(Math.max(share, 1)));
        double span = Math.log(1 + top / thickness);
        double length = 0;
        double resistance = 0;
        double eddies = 0;
        for (int k = 0; k < POINTS; k++) {
            double stretch = Math.exp(span * places[k]);
            double ratio = share * EddyViscosity.ratio(thickness * (stretch - 1));
            double weight = weights[k] * stretch;
            length += weight;
            resistance += weight / (1 + ratio);
            eddies += weight * ratio;
        }
        return 1 / (stiffness * resistance / length - (stiffness - 1) * length / (length + eddies));
    }
}
