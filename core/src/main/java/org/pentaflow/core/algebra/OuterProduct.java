package org.pentaflow.core.algebra;

/** A part l rᵀ of a Jacobian, which links unknowns that share no element. Both vectors cover the owned nodes. */
public record OuterProduct(double[] left, double[] right) {
    public static OuterProduct zero(int length) {
        return new OuterProduct(new double[length], new double[length]);
    }
}
