package org.pentaflow.core.supg;

/** What is measured on a lateral facet: for each node a, ∫ N_a times these. All leave the gas. */
public final class SideIntegrals {
    public static final int AREA = 0;
    public static final int MASS = 1;
    /** Total energy, as far as the side term of the weak form passes it. */
    public static final int ENERGY = 2;
    /** -κ T_,i n_i, from the element's own gradient. */
    public static final int HEAT = 3;
    /** From here on, for each axis in turn: n_i, p n_i and -s_ij n_j. */
    public static final int NORMAL = 4;

    public static final int PRESSURE = 5;
    public static final int TRACTION = 6;
    public static final int PER_AXIS = 3;

    private SideIntegrals() {}

    public static int width(int spaceDimension) {
        return NORMAL + PER_AXIS * spaceDimension;
    }
}
