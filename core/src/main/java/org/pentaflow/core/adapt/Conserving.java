package org.pentaflow.core.adapt;

/** The densities U that an equation conserves, one for each of its components Y. The methods change one point's values in place. */
public interface Conserving {
    default void toConserved(double[] values) {}

    /** Tells whether the state is physical. */
    default boolean fromConserved(double[] values) {
        return true;
    }

    /** What a carried field is multiplied by, to be conserved. */
    default double densityOf(double[] conserved) {
        return 1;
    }

    /** U of all points, from {@code [point][component]}. */
    default double[] allConserved(double[] state, int components) {
        double[] all = new double[state.length];
        double[] one = new double[components];
        for (int at = 0; at < state.length; at += components) {
            System.arraycopy(state, at, one, 0, components);
            toConserved(one);
            System.arraycopy(one, 0, all, at, components);
        }
        return all;
    }
}
