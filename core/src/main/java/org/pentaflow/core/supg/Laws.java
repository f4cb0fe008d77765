package org.pentaflow.core.supg;

import java.util.Arrays;

/** A kernel's {@link LawSet} at one point of an element: the fields there, the formulas' values, and their share in the Jacobian. */
public final class Laws extends Sized {
    /** The most formulas of one kernel. */
    private static final int MOST = 5;

    /** The places among the variables, as in {@link LawSet#LEADING}. */
    public static final int TIME = 3;

    private static final int SHEAR = 4;
    private static final int FIRST_FIELD = 5;
    private static final int VARIABLES = FIRST_FIELD + Input.MOST_ENTRIES;

    /** The place of u among the fields of a flow, and among the {@link #variables}. */
    public static final int VELOCITY_FIELD = 1;

    public static final int VELOCITY = FIRST_FIELD + VELOCITY_FIELD;

    public final boolean isActive;
    /** The number of fields. */
    public final int width;

    public final Input fields;
    public final double[] variables = new double[VARIABLES];
    /** u_i,j as {@code [i][j]}, if the fields hold a flow. */
    public final double[] velocitySlopes = new double[n * n];
    /** Round an axis: u_y / y. */
    public double hoopRate;

    /** N_b. */
    public final double[] shapes = new double[mostNodes];

    private final Input startTime = new Input(n, Inputs.START_TIME);
    private final Input leastShearRate = new Input(n, Inputs.LEAST_SHEAR_RATE);
    private final Input linearised;
    private final ElementRule rule;
    private final Geometry geometry;
    private final LawMachine machine;
    private final boolean hasFlow;
    private final boolean usesShear;

    /** {@code [law][variable]}. */
    private final double[] slopes = new double[MOST * VARIABLES];
    /** The derivative of the shear rate by u_i at node b, {@code [b][i]}. */
    private final double[] shearBy = new double[mostNodes * n];

    /**
     * The share of a falling slope by the shear rate that the Jacobian takes: 1 - |∇u - ∇u_last| / γ, where u_last is that of the last Jacobian.
     * With the whole slope, Newton's steps for a thinning liquid reverse the shear wherever it is too high. With none, they converge from anywhere, but slowly.
     */
    private double trust;

    public Laws(int spaceDimension, LawSet set, ElementRule rule, Geometry geometry) {
        super(spaceDimension);
        this.rule = rule;
        this.geometry = geometry;
        isActive = !set.laws().isEmpty();
        width = isActive ? set.fields().size() : 0;
        fields = new Input(n, Inputs.FIELDS, width);
        machine = new LawMachine(set, MOST);
        hasFlow = width > 1;
        usesShear = set.uses(LawSet.SHEAR_RATE);
        linearised = new Input(n, Inputs.LINEARISED_FIELDS, usesShear ? width : 0);
    }

    public boolean has(int law) {
        return machine.has(law);
    }

    /** Goes to a point of the rule, at which the geometry must be. */
    public void moveTo(ElementBatch batch, int q) {
        if (isActive) {
            for (int b = 0; b < rule.nodes(); b++) {
                shapes[b] = rule.value(q, b);
            }
            load(batch.coordinates, fields.values);
        }
    }

    /** Goes to a node. Gradients are those of the geometry's point. */
    public void moveToNode(ElementBatch batch, int node) {
        for (int b = 0; b < rule.nodes(); b++) {
            shapes[b] = b == node ? 1.0 : 0.0;
        }
        load(batch.coordinates, fields.values);
    }

    /** Takes other nodal values of the fields, at the present point. */
    public void load(double[] coordinates, double[] atNodes) {
        Arrays.fill(variables, 0);
        variables[TIME] = startTime.value();
        for (int b = 0; b < rule.nodes(); b++) {
            for (int axis = 0; axis < axes; axis++) {
                variables[axis < n ? axis : TIME] += shapes[b] * coordinates[b * axes + axis];
            }
            for (int k = 0; k < width; k++) {
                variables[FIRST_FIELD + k] += shapes[b] * atNodes[b * width + k];
            }
        }
        if (hasFlow) {
            loadVelocitySlopes(atNodes);
        }
        if (hasFlow && geometry.isRound()) {
            hoopRate = variables[VELOCITY + RADIAL] * geometry.perRadius;
        }
        if (usesShear) {
            loadShearRate();
        }
    }

    /** A formula's value, or the given one if there is no such formula. */
    public double value(int law, double otherwise, boolean withSlopes) {
        if (!machine.has(law)) {
            return otherwise;
        }
        double result = machine.evaluate(law, variables);
        if (withSlopes) {
            for (int k = law * VARIABLES; k < (law + 1) * VARIABLES; k++) {
                slopes[k] = 0;
            }
            machine.differentiate(law, slopes, law * VARIABLES);
        }
        return result;
    }

    /** The derivative of a formula by a field, as its last {@link #value} with slopes has left it. */
    public double slope(int law, int field) {
        return slopes[law * VARIABLES + FIRST_FIELD + field];
    }

    /**
     * Adds the derivatives of a term that is a multiple of a formula.
     *
     * @param a the node whose equation has the term
     * @param row that equation, of so many rows
     */
    public void addJacobian(ElementBatch batch, int law, int a, int row, int rows, double factor) {
        if (machine.has(law)) {
            for (int b = 0; b < rule.nodes(); b++) {
                int first = (a * rule.nodes() + b) * width * rows + row;
                for (int k = 0; k < width; k++) {
                    batch.byFields[first + k * rows] += factor * shapes[b] * slope(law, k);
                }
                if (usesShear) {
                    double byShear = slopes[law * VARIABLES + SHEAR];
                    for (int i = 0; i < n; i++) {
                        batch.byFields[first + (VELOCITY_FIELD + i) * rows] +=
                                factor * (byShear < 0 ? trust * byShear : byShear) * shearBy[b * n + i];
                    }
                }
            }
        }
    }

    private void loadVelocitySlopes(double[] atNodes) {
        Arrays.fill(velocitySlopes, 0);
        for (int b = 0; b < rule.nodes(); b++) {
            for (int k = 0; k < n * n; k++) {
                velocitySlopes[k] += atNodes[b * width + VELOCITY_FIELD + k / n] * geometry.gradient[b * axes + k % n];
            }
        }
    }

    /** The least rate is added in squares, so that a power law stays finite and smooth where the fluid does not shear. */
    private void loadShearRate() {
        double squared = leastShearRate.value() * leastShearRate.value() + 2 * hoopRate * hoopRate;
        for (int k = 0; k < n * n; k++) {
            squared += velocitySlopes[k] * (velocitySlopes[k] + velocitySlopes[k % n * n + k / n]);
        }
        variables[SHEAR] = Math.sqrt(squared);
        double change = 0;
        for (int k = 0; k < n * n; k++) {
            double difference = velocitySlopes[k];
            for (int b = 0; b < rule.nodes(); b++) {
                difference -=
                        linearised.values[b * width + VELOCITY_FIELD + k / n] * geometry.gradient[b * axes + k % n];
            }
            change += difference * difference;
        }
        trust = Math.max(0, 1 - Math.sqrt(change) / variables[SHEAR]);
        for (int b = 0; b < rule.nodes(); b++) {
            for (int i = 0; i < n; i++) {
                double sum = geometry.isRound() && i == RADIAL ? 2 * hoopRate * shapes[b] * geometry.perRadius : 0.0;
                for (int j = 0; j < n; j++) {
                    sum += (velocitySlopes[i * n + j] + velocitySlopes[j * n + i]) * geometry.gradient[b * axes + j];
                }
                shearBy[b * n + i] = sum / variables[SHEAR];
            }
        }
    }
}
