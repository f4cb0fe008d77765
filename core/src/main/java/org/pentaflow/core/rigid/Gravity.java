package org.pentaflow.core.rigid;

/** The acceleration that acts on the fluid, and so on the bodies in it. */
public interface Gravity {
    /** Both have three components. */
    double[] at(double[] point, double time);
}
