package org.pentaflow.core.supg;

/**
 * The jump at a slab's bottom, spread over the element above it as a rate: Σ_b L_b (Y_b - Y⁻_b). Added to Y_,t, it lets the
 * stabilisation weigh the whole change in time. For any SUPG weight V, ∫ V L_b over the element is ∫ V N_b over its bottom.
 */
public final class LiftedJump extends Sized {
    /** L_b at the present point, in 1/s. */
    public final double[] lifts = new double[mostNodes];
    /** The rate there, by component. */
    public final double[] rate = new double[n + 2];

    private final ElementRule rule;
    private final Geometry geometry;

    public LiftedJump(int spaceDimension, ElementRule rule, Geometry geometry) {
        super(spaceDimension);
        this.rule = rule;
        this.geometry = geometry;
    }

    /** A simplex has a jump only if all nodes but one lie at time 0. Each of those then has one over that one's time. */
    public void startElement(double[] coordinates) {
        if (!rule.isPrism()) {
            double height = 0;
            double above = 0;
            for (int a = 0; a <= axes; a++) {
                height += coordinates[a * axes + n];
                above += coordinates[a * axes + n] > 0 ? 1.0 : 0.0;
            }
            double lift = above > 1 ? 0.0 : 1 / height;
            for (int a = 0; a <= axes; a++) {
                lifts[a] = coordinates[a * axes + n] > 0 ? 0.0 : lift;
            }
        }
    }

    /** Sets L_b and the rate at a point of the rule. */
    public void moveTo(int point, ElementBatch batch, int components) {
        if (rule.isPrism()) {
            for (int a = 0; a < axes; a++) {
                lifts[a] = rule.barycentric(point, a) * inTime(point);
            }
        }
        for (int c = 0; c < components; c++) {
            double sum = 0;
            for (int a = 0; a < rule.corners(); a++) {
                sum += lifts[a] * (batch.state[a * components + c] - batch.previous[a * components + c]);
            }
            rate[c] = sum;
        }
    }

    /** In a prism L_b is λ_b times this, (4 - 6 θ) / Δt. In a simplex no part of it goes with λ_b. */
    public double inTime(int point) {
        return rule.isPrism() ? (4 - 6 * rule.inTime(point, 1)) * geometry.perTimeStep : 0.0;
    }
}
