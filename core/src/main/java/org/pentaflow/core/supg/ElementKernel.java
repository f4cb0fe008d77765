package org.pentaflow.core.supg;

/** One term of a weak form. It adds to outputs that arrive cleared, allocates nothing, and is not for use by two threads. */
public interface ElementKernel {
    void residual(ElementBatch batch);

    void jacobian(ElementBatch batch);
}
