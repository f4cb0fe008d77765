package org.pentaflow.core.incompressible.dg;

import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.Parts;
import org.pentaflow.core.dg.DgEquation;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.DgSystem;
import org.pentaflow.core.incompressible.IncompressibleEquation;
import org.pentaflow.core.incompressible.IncompressibleProblem;
import org.pentaflow.core.mesh.Bounds;

/** Incompressible flow by DG, with u and p of one degree. */
public final class IncompressibleDg extends IncompressibleEquation implements DgEquation {
    private final int degree;

    public IncompressibleDg(IncompressibleProblem problem, int degree) {
        super(problem);
        this.degree = degree;
    }

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public DgSystem system(Ensemble ranks, DgSpace space, Bounds bounds, Halo halo, VertexTable table) {
        return new IncompressibleSystem(
                ranks,
                problem,
                space,
                bounds,
                Parts.of(ranks, halo, space.cells().graph(), space.mesh().cellCount()));
    }
}
