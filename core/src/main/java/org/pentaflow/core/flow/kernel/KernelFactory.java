package org.pentaflow.core.flow.kernel;

import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.slab.ElementType;

/** The terms of the weak form. */
public interface KernelFactory {
    /** The Galerkin and SUPG terms inside elements. */
    ElementKernel volume(FlowProblem problem, ElementType type);

    /** The terms on the lateral facet opposite each element's first node. */
    ElementKernel side(FlowProblem problem, ElementType type, boolean solid);

    /** Not a term: the {@link SideIntegrals} of that facet. */
    ElementKernel sideIntegrals(FlowProblem problem, ElementType type, boolean solid);

    /** The terms on the spatial simplices at one end of the slab.  */
    ElementKernel end(FlowProblem problem, boolean top);

    /** Not a term: (n + 2)³ products of blocks within the fastest cache, against which assembly is measured. */
    ElementKernel products(int spaceDimension);
}
