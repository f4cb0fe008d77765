package org.pentaflow.core.dg;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.pentaflow.core.algebra.BlockSink;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.quadrature.Quadrature;

/** The residual and Jacobian of a weak form, for a rank's own cells. */
public final class DgAssembler {
    private final DgSpace space;
    private final WeakForm form;

    private final Region region;
    private final Quadrature cellRule;
    private final Quadrature faceRule;
    private final Quadrature boundaryRule;
    /** ∫ f v. */
    private final double[] load;

    private final Trace[] solution;
    private final Trace[] direction;
    private final Trace[] flux;
    /** The present cell's or facet's part of the Jacobian, as {@code [test side][trial side]}. */
    private final double[][][] blocks;

    /** Evaluates the source, so it serves for one position of the mesh. */
    public DgAssembler(DgSpace space, WeakForm form) {
        this.space = space;
        this.form = form;
        int d = space.dimension();
        int exactness = (form.nonlinearity() + 1) * space.basis().degree();
        blocks = new double[2][2][space.blockSize() * space.blockSize()];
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

    /** Overwrites the residual. */
    public void assemble(double[] state, double[] residual) {
        Arrays.setAll(residual, at -> -load[at]);
        forEachTerm((term, rule) -> addResidual(term, rule, state, residual));
    }

    /** Hands over the parts of the Jacobian. */
    public void linearise(double[] state, BlockSink matrix) {
        forEachTerm((term, rule) -> addJacobian(term, rule, state, matrix));
    }

    private void forEachTerm(BiConsumer<Term, Quadrature> action) {
        SimplexMesh mesh = space.mesh();
        for (int cell = 0; cell < space.cells().ownedCells(); cell++) {
            region.loadCell(cell);
            action.accept(form.cell(), cellRule);
            for (int corner = 0; corner < mesh.corners(); corner++) {
                if (mesh.facetLabel(cell, corner) > 0) {
                    region.loadFacet(cell, corner);
                    action.accept(form.boundary(), boundaryRule);
                }
            }
        }
        for (int face = 0; face < space.cells().faceCount(); face++) {
            region.loadFace(space.cells(), face);
            action.accept(form.face(), faceRule);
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

    private void addResidual(Term term, Quadrature rule, double[] state, double[] residual) {
        term.enter(region);
        for (int q = 0; q < rule.size(); q++) {
            evaluate(term, rule.barycentric()[q], state);
            for (int side = 0; side < region.sides(); side++) {
                if (isOwned(side)) {
                    region.elements[side].addTested(
                            flux[side],
                            region.measure() * rule.weights()[q],
                            residual,
                            region.elements[side].cell() * space.blockSize());
                }
            }
        }
    }

    private void addJacobian(Term term, Quadrature rule, double[] state, BlockSink matrix) {
        int sides = region.sides();
        term.enter(region);
        for (int q = 0; q < rule.size(); q++) {
            evaluate(term, rule.barycentric()[q], state);
            for (int side = 0; side < sides; side++) {
                addColumns(term, side, region.measure() * rule.weights()[q]);
            }
        }
        for (int pair = 0; pair < sides * sides; pair++) {
            if (isOwned(pair / sides)) {
                double[] block = blocks[pair / sides][pair % sides];
                matrix.add(region.elements[pair / sides].cell(), region.elements[pair % sides].cell(), block);
                Arrays.fill(block, 0);
            }
        }
    }

    private void evaluate(Term term, double[] barycentric, double[] state) {
        region.moveTo(barycentric);
        for (int side = 0; side < region.sides(); side++) {
            region.elements[side].trace(state, solution[side]);
            flux[side].clear();
        }
        term.evaluate(region, solution, flux);
    }

    private boolean isOwned(int side) {
        return region.elements[side].cell() < space.cells().ownedCells();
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
                if (isOwned(side)) {
                    region.elements[side].addTested(flux[side], weight, blocks[side][trialSide], column * size);
                }
            }
        }
    }
}
