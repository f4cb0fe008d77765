package org.pentaflow.core.flow.kernel;

import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.slab.ElementType;

/** The terms of the weak form. */
public interface KernelFactory {
    /** The Galerkin and SUPG terms inside elements. */
    ElementKernel volume(FlowProblem problem, ElementType type);

    /**
     * The terms on the lateral facet opposite each element's first node.
     *
     * @param open whether viscous stress and heat flux pass
     */
    ElementKernel side(FlowProblem problem, ElementType type, boolean open);

    /** The jump from the previous slab, on spatial simplices. */
    ElementKernel bottom(FlowProblem problem);
}
