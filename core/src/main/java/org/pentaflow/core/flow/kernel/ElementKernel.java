package org.pentaflow.core.flow.kernel;

/** One term of the weak form, for a batch of elements. Allocates nothing; not for use by two threads. */
public interface ElementKernel {
    /** Overwrites the batch's residual and, if asked, its Jacobian. */
    void evaluate(ElementBatch batch, boolean withJacobian);
}
