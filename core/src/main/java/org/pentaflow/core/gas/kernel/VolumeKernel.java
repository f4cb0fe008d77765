package org.pentaflow.core.gas.kernel;

import java.util.Arrays;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;
import org.pentaflow.core.supg.Lanes;

/** Integrates the {@link Integrand} over an element, and adds {@link ShockCapturing}. */
public final class VolumeKernel extends GasSized implements ElementKernel {
    private final ElementRule rule;
    private final boolean totalEnergy;

    private final Integrand integrand;
    private final Geometry geometry;
    private final Linearisation linearisation;
    private final ShockCapturing shocks;
    private final HoopStress hoop;
    /** F_i, summed over the points that share their spatial gradients. */
    private final double[] layerFlux = new double[n * m];
    /** For the quick Jacobian: the gradient of a level's factor in time, and the blocks between the levels. */
    private final double[] levelGradient = new double[axes];

    private final double[] levelBlocks = new double[4 * area];

    public VolumeKernel(GasProblem problem, ElementType type) {
        super(problem.spaceDimension());
        rule = ElementRule.inside(type, n);
        totalEnergy = problem.scheme().totalEnergy();

        integrand = new Integrand(problem, type, rule);
        geometry = integrand.geometry;
        linearisation = new Linearisation(n, integrand, totalEnergy);
        shocks = new ShockCapturing(problem, rule);
        hoop = new HoopStress(n, rule, integrand.point, geometry);
    }

    @Override
    public void residual(ElementBatch batch) {
        integrand.startElement(batch);
        for (int layer = 0; layer < rule.layers(); layer++) {
            Arrays.fill(layerFlux, 0);
            for (int q = layer * rule.pointsPerLayer(); q < (layer + 1) * rule.pointsPerLayer(); q++) {
                evaluate(batch, q, q, !integrand.upwindsAtCentroid, false);
                addPoint(q, geometry.weight, batch.residual);
                if (geometry.isRound()) {
                    hoop.addResidual(q, batch.residual);
                }
                if (!Lanes.all(integrand.capturing <= 0)) {
                    shocks.addPoint(integrand.weightPoint, integrand.weightEquations, integrand.equations.residual);
                }
            }
            if (integrand.upwindsAtCentroid) {
                integrand.moveToCentroid(batch);
                integrand.setUpwinding(batch, rule.centroid(), false);
                addPoint(rule.centroid(), rule.points() * geometry.weight, batch.residual);
            }
            addLayer(batch.residual);
        }
        if (!Lanes.all(integrand.capturing + integrand.troubledSpeed <= 0)) {
            shocks.addResidual(batch, integrand);
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {
        integrand.startElement(batch);
        if (batch.quick && !geometry.isRound() && Lanes.all(integrand.capturing <= 0)) {
            addQuickJacobian(batch);
        } else {
            addExactJacobian(batch);
        }
        if (!Lanes.all(integrand.capturing + integrand.troubledSpeed <= 0)) {
            shocks.addJacobian(batch, integrand);
        }
        integrand.addLawJacobian(batch, totalEnergy);
    }

    private void addExactJacobian(ElementBatch batch) {
        for (int q = 0; q < rule.points(); q++) {
            evaluate(batch, q, q, !integrand.upwindsAtCentroid, true);
            linearisation.startPoint(geometry.weight, true, !integrand.upwindsAtCentroid);
            addBlocks(q, batch);
            if (geometry.isRound()) {
                hoop.addJacobian(q, batch);
            }
            if (!Lanes.all(integrand.capturing <= 0)) {
                shocks.addPoint(integrand.point, integrand.equations, integrand.equations.residual);
                shocks.addTrials(integrand.equations, linearisation.trials);
            }
        }
        if (integrand.upwindsAtCentroid) {
            integrand.moveToCentroid(batch);
            integrand.setUpwinding(batch, rule.centroid(), true);
            linearisation.startPoint(rule.points() * geometry.weight, false, true);
            addBlocks(rule.centroid(), batch);
        }
    }

    private void evaluate(ElementBatch batch, int q, int sourcePoint, boolean withUpwinding, boolean formTau) {
        integrand.moveTo(batch, q, integrand.source.values, sourcePoint * m);
        if (withUpwinding) {
            integrand.setUpwinding(batch, q, formTau);
        }
        integrand.addGalerkin(integrand.source.values, sourcePoint * m);
    }

    private void addPoint(int q, double weight, double[] residual) {
        if (totalEnergy) {
            integrand.addKineticEnergy();
        }
        for (int k = 0; k < n * m; k++) {
            layerFlux[k] += weight * integrand.flux[k];
        }
        for (int a = 0; a < rule.nodes(); a++) {
            double shape = weight * rule.value(q, a);
            double rate = weight * geometry.gradient[a * axes + n];
            for (int c = 0; c < m; c++) {
                residual[a * m + c] += shape * integrand.undifferentiated[c] + rate * integrand.flux[n * m + c];
            }
        }
    }

    private void addLayer(double[] residual) {
        for (int a = 0; a < rule.nodes(); a++) {
            for (int c = 0; c < m; c++) {
                for (int i = 0; i < n; i++) {
                    residual[a * m + c] += geometry.gradient[a * axes + i] * layerFlux[i * m + c];
                }
            }
        }
    }

    private void addBlocks(int q, ElementBatch batch) {
        for (int a = 0; a < rule.nodes(); a++) {
            linearisation.setShape(a, rule.value(q, a), integrand.jump.lifts[a], geometry.gradient, a * axes);
        }
        linearisation.addBlocks(rule.nodes(), batch.jacobian);
        linearisation.addEddies(rule.nodes(), batch);
    }

    /**
     * Takes all coefficients at the centre of each layer. The integrand is then quadratic in the barycentric coordinates λ,
     * so its mean is its value there, plus the covariance of λ_a and λ_b times the block of their cofactors in time.
     */
    private void addQuickJacobian(ElementBatch batch) {
        for (int layer = 0; layer < rule.layers(); layer++) {
            int centre = rule.layerCentre(layer);
            evaluate(batch, centre, layer * rule.pointsPerLayer(), true, true);
            linearisation.startPoint(rule.pointsPerLayer() * geometry.weight, true, true);
            addBlocks(centre, batch);
            for (int level = 0; level < rule.layers(); level++) {
                levelGradient[n] = rule.isPrism() ? (2 * level - 1) * geometry.perTimeStep : 0;
                double lift = integrand.stretches && level == 0 ? integrand.jump.inTime(centre) : 0.0;
                linearisation.setShape(level, rule.inTime(centre, level), lift, levelGradient, 0);
            }
            if (layer == 0) {
                Arrays.fill(levelBlocks, 0);
            }
            linearisation.addBlocks(rule.layers(), levelBlocks);
        }
        addCovariance(batch.jacobian);
    }

    private void addCovariance(double[] jacobian) {
        int corners = rule.corners();
        double apart = -1.0 / (corners * corners * (corners + 1));
        for (int a = 0; a < rule.nodes(); a++) {
            for (int b = 0; b < rule.nodes(); b++) {
                double covariance = a == b || a == b + corners || b == a + corners ? (1 - corners) * apart : apart;
                int levels = (a < corners ? 0 : rule.layers()) + (b < corners ? 0 : 1);
                for (int k = 0; k < area; k++) {
                    jacobian[(a * rule.nodes() + b) * area + k] += covariance * levelBlocks[levels * area + k];
                }
            }
        }
    }
}
