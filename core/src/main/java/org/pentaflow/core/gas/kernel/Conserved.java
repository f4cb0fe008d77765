package org.pentaflow.core.gas.kernel;

import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.supg.ElementRule;

/** U and ∂U/∂Y of a state, with internal or with total energy. */
final class Conserved extends GasSized {
    final double[] values = new double[m];
    final double[] derivative = new double[area];
    final GasPoint point;
    final Equations equations;

    private final boolean totalEnergy;
    private final double[] timeAxis = new double[axes];

    Conserved(GasProblem problem, ElementRule rule) {
        super(problem.spaceDimension());
        totalEnergy = problem.scheme().totalEnergy();
        point = new GasPoint(n, problem.gas(), rule);
        equations = new Equations(n, point);
        timeAxis[n] = 1;
    }

    void atPoint(double[] state, int q) {
        point.loadValue(state, q);
        computeValues();
    }

    void atNode(double[] state, int node) {
        point.loadNode(state, node);
        computeValues();
    }

    /** For the state that was loaded last. */
    void differentiate() {
        equations.advective(timeAxis, 0, derivative);
        if (totalEnergy) {
            point.addKineticEnergyToColumns(derivative, 0);
        }
    }

    private void computeValues() {
        for (int c = 0; c < m; c++) {
            values[c] = point.conserved(c);
        }
        if (totalEnergy) {
            point.addKineticEnergy(values, 0);
        }
    }
}
