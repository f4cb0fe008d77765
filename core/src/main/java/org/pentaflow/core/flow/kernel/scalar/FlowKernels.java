package org.pentaflow.core.flow.kernel.scalar;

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
    public ElementKernel side(FlowProblem problem, ElementType type, boolean solid) {
        ElementRule rule = ElementRule.onSide(type, problem.spaceDimension());
        return solid ? new SolidSideKernel(problem, rule) : new OpenSideKernel(problem, rule);
    }

    @Override
    public ElementKernel sideIntegrals(FlowProblem problem, ElementType type, boolean solid) {
        return new SideIntegralKernel(problem, ElementRule.onSide(type, problem.spaceDimension()), solid);
    }

    @Override
    public ElementKernel end(FlowProblem problem, boolean top) {
        return new JumpKernel(problem, ElementRule.inside(ElementType.SPATIAL, problem.spaceDimension()), top);
    }

    @Override
    public ElementKernel products(int spaceDimension) {
        return new ProductKernel(spaceDimension);
    }
}
