package org.pentaflow.core.flow.kernel.scalar;

import org.pentaflow.core.flow.FlowBoundary;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.kernel.ElementKernel;
import org.pentaflow.core.flow.kernel.ElementRule;
import org.pentaflow.core.flow.kernel.KernelFactory;
import org.pentaflow.core.slab.ElementType;

/** The way into this package. */
public final class FlowKernels implements KernelFactory {
    @Override
    public ElementKernel volume(FlowProblem problem, ElementType type) {
        return new VolumeKernel(problem, ElementRule.inside(type, problem.spaceDimension()));
    }

    @Override
    public ElementKernel side(FlowProblem problem, ElementType type, FlowBoundary.Type boundary) {
        return new SideKernel(problem, ElementRule.onSide(type, problem.spaceDimension()), boundary);
    }

    @Override
    public ElementKernel end(FlowProblem problem, boolean top) {
        return new JumpKernel(
                problem,
                ElementRule.inside(ElementType.SPATIAL, problem.spaceDimension()),
                top || !problem.scheme().totalEnergy(),
                !top);
    }

    @Override
    public ElementKernel products(int spaceDimension) {
        return new ProductKernel(spaceDimension);
    }
}
