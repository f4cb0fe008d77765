package org.pentaflow.core.dg;

import java.util.Arrays;
import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.quadrature.Quadrature;

/** The residual and Jacobian of a weak form, for a rank's own cells. */
public final class DgAssembler {
    private final DgSpace space;
    private final WeakForm form;
    private final BlockMatrix matrix;
    private final Region region;
    private final Quadrature cellRule;
    private final Quadrature faceRule;
    private final Quadrature boundaryRule;
    /** ∫ f v. */
    private final double[] load;

    private final Trace[] solution;
    private final Trace[] direction;
    private final Trace[] flux;
    /** {@code [test side][trial side]}: where the block starts, or -1 in a ghost's row. */
    private final int[][] blocks = new int[2][2];

    /** Evaluates the source, so it serves for one position of the mesh. */
    public DgAssembler(DgSpace space, WeakForm form, BlockMatrix matrix) {
        this.space = space;
        this.form = form;
        int d = space.dimension();
        int exactness = (form.nonlinearity() + 1) * space.basis().degree();
        this.matrix = matrix;
        region = space.region();
        cellRule = Quadrature.exactFor(d, exactness - 1);
        faceRule = Quadrature.exactFor(d - 1, exactness);
        boundaryRule = Quadrature.collapsed(d - 1, space.dataOrder());
        solution = Trace.pair(form.components(), space.spaceDimension() + 1);
        direction = Trace.pair(form.components(), space.spaceDimension() + 1);
        flux = Trace.pair(form.components(), space.spaceDimension() + 1);
        load = new double[space.cells().ownedCells() * space.blockSize()];
        if (!form.source().isEmpty()) {
            space.integrate(this::addSource);
        }
    }

    /** Overwrites the residual and, if asked, the matrix. */
    public void assemble(double[] state, double[] residual, boolean withJacobian) {
        Arrays.setAll(residual, at -> -load[at]);
        if (withJacobian) {
            Arrays.fill(matrix.values(), 0);
        }
        SimplexMesh mesh = space.mesh();
        for (int cell = 0; cell < space.cells().ownedCells(); cell++) {
            region.loadCell(cell);
            add(form.cell(), cellRule, state, residual, withJacobian);
            for (int corner = 0; corner < mesh.corners(); corner++) {
                if (mesh.facetLabel(cell, corner) > 0) {
                    region.loadFacet(cell, corner);
                    add(form.boundary(), boundaryRule, state, residual, withJacobian);
                }
            }
        }
        for (int face = 0; face < space.cells().faceCount(); face++) {
            region.loadFace(space.cells(), face);
            add(form.face(), faceRule, state, residual, withJacobian);
        }
    }

    private void addSource(int cell, double weight, double[] position, double[] shapes) {
        int m = form.components();
        int n = position.length - 1;
        for (int c = 0; c < m; c++) {
            double value = form.source().has(c) ? weight * form.source().get(c).at(position, 0, n, position[n]) : 0;
            for (int node = 0; node < shapes.length; node++) {
                load[(cell * shapes.length + node) * m + c] += value * shapes[node];
            }
        }
    }

    private void add(Term term, Quadrature rule, double[] state, double[] residual, boolean withJacobian) {
        int sides = region.sides();
        for (int pair = 0; pair < sides * sides; pair++) {
            int row = region.elements[pair / sides].cell();
            blocks[pair / sides][pair % sides] =
                    row < space.cells().ownedCells() ? matrix.offset(row, region.elements[pair % sides].cell()) : -1;
        }
        term.enter(region);
        for (int q = 0; q < rule.size(); q++) {
            double weight = region.measure() * rule.weights()[q];
            region.moveTo(rule.barycentric()[q]);
            for (int side = 0; side < sides; side++) {
                region.elements[side].trace(state, solution[side]);
                flux[side].clear();
            }
            term.evaluate(region, solution, flux);
            for (int side = 0; side < sides; side++) {
                if (blocks[side][0] >= 0) {
                    region.elements[side].addTested(
                            flux[side], weight, residual, region.elements[side].cell() * space.blockSize());
                }
            }
            for (int side = 0; withJacobian && side < sides; side++) {
                addColumns(term, side, weight);
            }
        }
    }

    /** One column for each basis function of one side. */
    private void addColumns(Term term, int trialSide, double weight) {
        int size = space.blockSize();
        for (int column = 0; column < size; column++) {
            region.elements[trialSide].trial(
                    column / form.components(), column % form.components(), direction[trialSide]);
            flux[0].clear();
            flux[1].clear();
            term.linearise(region, solution, direction, flux);
            direction[trialSide].clear();
            for (int side = 0; side < region.sides(); side++) {
                if (blocks[side][trialSide] >= 0) {
                    region.elements[side].addTested(
                            flux[side], weight, matrix.values(), blocks[side][trialSide] + column * size);
                }
            }
        }
    }
}
