package org.pentaflow.core.liquid.dg;

import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.Parts;
import org.pentaflow.core.dg.DgEquation;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.DgSystem;
import org.pentaflow.core.liquid.LiquidEquation;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.mesh.Bounds;

/** Incompressible flow by DG, with u and p of one degree. */
public final class LiquidDg extends LiquidEquation implements DgEquation {
    private final int degree;

    public LiquidDg(LiquidProblem problem, int degree) {
        super(problem);
        this.degree = degree;
    }

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public DgSystem system(Ensemble ranks, DgSpace space, Bounds bounds, Halo halo, VertexTable table) {
        return new LiquidDgSystem(
                ranks,
                problem,
                space,
                bounds,
                Parts.of(ranks, halo, space.cells().graph(), space.mesh().cellCount()));
    }
}
