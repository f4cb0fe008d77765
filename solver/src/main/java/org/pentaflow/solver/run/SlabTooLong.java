package org.pentaflow.solver.run;

import org.pentaflow.solver.newton.Step;

/** A slab has turned out far longer than its error or a driven body allows, and has been dropped. All ranks throw this together. */
public final class SlabTooLong extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final transient Step spent;

    public SlabTooLong(Step spent) {
        this.spent = spent;
    }

    public Step spent() {
        return spent;
    }
}
