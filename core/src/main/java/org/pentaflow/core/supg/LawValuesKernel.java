package org.pentaflow.core.supg;

import java.util.function.UnaryOperator;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.slab.Slab;

/** Not a term: it gives the values of a flow's formulas, {@code [point][component]}, for the audit of its sources. */
public final class LawValuesKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final Geometry geometry;
    private final Laws laws;
    private final int components;

    private LawValuesKernel(Slab slab, Symmetry symmetry, LawSet set, int components) {
        super(slab.spaceDimension());
        this.components = components;
        rule = ElementRule.inside(slab.type(), n);
        geometry = new Geometry(n, symmetry, rule);
        laws = new Laws(n, set, rule, geometry);
    }

    /** Gives, for a state, the source with the formulas' values added. Formula k belongs to component k. */
    public static UnaryOperator<double[]> sourceOf(
            Slab slab, Symmetry symmetry, SlabMatrix matrix, Kernels kernels, LawSet set, double[] given) {
        if (set.laws().isEmpty() || given.length == 0) {
            return state -> given;
        }
        ElementGroup group = new ElementGroup(
                slab,
                matrix,
                slab.elements(),
                slab.nodesPerElement(),
                new LawValuesKernel(slab, symmetry, set, matrix.blockSize()),
                kernels);
        return state -> {
            double[] sum = group.residuals(state);
            Vectors.add(sum, 1, given);
            return sum;
        };
    }

    @Override
    public void residual(ElementBatch batch) {
        geometry.load(batch.coordinates);
        for (int q = 0; q < rule.points(); q++) {
            geometry.moveTo(q);
            laws.moveTo(batch, q);
            for (int c = 0; c < components; c++) {
                batch.residual[q * components + c] = laws.value(c, 0, false);
            }
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {}
}
