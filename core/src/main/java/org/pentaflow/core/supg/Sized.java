package org.pentaflow.core.supg;

import org.pentaflow.core.mesh.Symmetry;

/** The sizes of the kernels' arrays. In C++ they are constants. */
public abstract class Sized {
    /** Round an axis, the one along which the radius runs. */
    protected static final int RADIAL = Symmetry.RADIAL;

    /** Space dimensions; also the index of the time axis. */
    protected final int n;
    /** Space-time axes. */
    protected final int axes;
    /** The number of nodes of a prism. */
    protected final int mostNodes;

    protected Sized(int spaceDimension) {
        n = spaceDimension;
        axes = spaceDimension + 1;
        mostNodes = 2 * axes;
    }
}
