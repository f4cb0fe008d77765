package org.pentaflow.core.gas.kernel;

import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;
import org.pentaflow.core.supg.Lanes;

/**
 * Integrates the {@link Integrand} over a simplex in space and time at its centroid alone. There all derivatives are constant,
 * that in time too, so this is exact for linear equations: no term is a product of two shape functions.
 *
 * <p>What is stored in time is still taken by the full rule, as it is at the top and the bottom of the slab. If the two
 * differed, a state at rest would drift, and the faster the shorter the step.
 */
public final class CentroidKernel extends GasSized implements ElementKernel {
    private final ElementRule rule;
    private final boolean totalEnergy;
    private final Integrand integrand;
    private final Geometry geometry;
    private final Linearisation linearisation;
    private final ShockCapturing firstOrder;
    private final GasPoint sample;

    private final double[] stored = new double[m];

    public CentroidKernel(GasProblem problem) {
        super(problem.spaceDimension());
        rule = ElementRule.inside(ElementType.SIMPLEX, n);
        totalEnergy = problem.scheme().totalEnergy();
        integrand = new Integrand(problem, ElementType.SIMPLEX, rule);
        geometry = integrand.geometry;
        linearisation = new Linearisation(n, integrand, totalEnergy);
        firstOrder = new ShockCapturing(problem, rule);
        sample = new GasPoint(n, problem.gas(), rule);
    }

    @Override
    public void residual(ElementBatch batch) {
        evaluate(batch, false);
        if (totalEnergy) {
            integrand.addKineticEnergy();
        }
        addStored(integrand.point, 1);
        for (int q = 0; q < rule.points(); q++) {
            sample.loadValue(batch.state, q);
            addStored(sample, -rule.weight());
        }
        double measure = rule.points() * geometry.weight;
        for (int a = 0; a < rule.nodes(); a++) {
            for (int c = 0; c < m; c++) {
                batch.residual[a * m + c] += measure * integrand.tested(c, rule.weight(), geometry.gradient, a * axes);
            }
        }
        if (!Lanes.all(integrand.troubledSpeed <= 0)) {
            firstOrder.addResidual(batch, integrand);
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {
        evaluate(batch, true);
        linearisation.startPoint(rule.points() * geometry.weight, true, true);
        for (int a = 0; a < rule.nodes(); a++) {
            linearisation.setShape(a, rule.weight(), integrand.jump.lifts[a], geometry.gradient, a * axes);
        }
        linearisation.addBlocks(rule.nodes(), batch.jacobian);
        linearisation.addEddies(rule.nodes(), batch);
        if (!Lanes.all(integrand.troubledSpeed <= 0)) {
            firstOrder.addJacobian(batch, integrand);
        }
        integrand.addLawJacobian(batch, totalEnergy);
    }

    private void evaluate(ElementBatch batch, boolean formTau) {
        integrand.startElement(batch);
        integrand.moveToCentroid(batch);
        integrand.setUpwinding(batch, rule.centroid(), formTau);
        integrand.addGalerkin(integrand.meanSource, 0);
    }

    /** Adds a multiple of U to the flux in time, in the rows that are integrated by parts. */
    private void addStored(GasPoint point, double factor) {
        for (int c = 0; c < m; c++) {
            stored[c] = point.conserved(c);
        }
        if (totalEnergy) {
            point.addKineticEnergy(stored, 0);
        }
        for (int c = 0; c < m; c++) {
            if (integrand.byParts.carries(c)) {
                integrand.flux[n * m + c] += factor * stored[c];
            }
        }
    }
}
