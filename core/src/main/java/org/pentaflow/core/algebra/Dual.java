package org.pentaflow.core.algebra;

/** A number with its derivatives. Those that an array lacks are zero, so a constant has none. */
public final class Dual {
    private static final double[] NONE = new double[0];
    public final double value;
    private final double[] slopes;

    public Dual(double value, double[] slopes) {
        this.value = value;
        this.slopes = slopes;
    }

    public static Dual of(double constant) {
        return new Dual(constant, NONE);
    }

    /** The independent variable of this number. */
    public static Dual variable(double value, int index) {
        double[] slopes = new double[index + 1];
        slopes[index] = 1;
        return new Dual(value, slopes);
    }

    public double slope(int index) {
        return index < slopes.length ? slopes[index] : 0;
    }

    public Dual plus(double constant) {
        return new Dual(value + constant, slopes);
    }

    public Dual plus(Dual other) {
        return chain(value + other.value, 1, other, 1);
    }

    public Dual minus(Dual other) {
        return chain(value - other.value, 1, other, -1);
    }

    public Dual times(double constant) {
        return chain(value * constant, constant);
    }

    public Dual times(Dual other) {
        return chain(value * other.value, other.value, other, value);
    }

    public Dual over(Dual other) {
        double quotient = value / other.value;
        return chain(quotient, 1 / other.value, other, -quotient / other.value);
    }

    public Dual squared() {
        return chain(value * value, 2 * value);
    }

    public Dual sqrt() {
        double root = Math.sqrt(value);
        return chain(root, 0.5 / root);
    }

    public Dual pow(double exponent) {
        double power = Math.pow(value, exponent);
        return chain(power, exponent * power / value);
    }

    public Dual exp() {
        double power = Math.exp(value);
        return chain(power, power);
    }

    public Dual log() {
        return chain(Math.log(value), 1 / value);
    }

    public Dual atLeast(double bound) {
        return value < bound ? of(bound) : this;
    }

    public Dual atMost(double bound) {
        return value > bound ? of(bound) : this;
    }

    private Dual chain(double result, double factor) {
        return chain(result, factor, this, 0);
    }

    private Dual chain(double result, double factor, Dual other, double otherFactor) {
        int length = Math.max(slopes.length, other.slopes.length);
        double[] chained = length == 0 ? NONE : new double[length];
        for (int k = 0; k < length; k++) {
            chained[k] = factor * slope(k) + otherFactor * other.slope(k);
        }
        return new Dual(result, chained);
    }
}
