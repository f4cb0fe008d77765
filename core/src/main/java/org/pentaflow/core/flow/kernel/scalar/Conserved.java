package org.pentaflow.core.flow.kernel.scalar;

import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.kernel.ElementRule;

/** U and ∂U/∂Y of a state, with internal or with total energy. */
final class Conserved extends Sized {
    final double[] values;
    final double[] derivative;

    private final boolean totalEnergy;
    final GasPoint point;
    final Equations equations;
    private final double[] timeAxis;

    Conserved(FlowProblem problem, ElementRule rule) {
        super(problem.spaceDimension());
        totalEnergy = problem.scheme().totalEnergy();
        point = new GasPoint(n, problem.gas(), rule);
        equations = new Equations(n, point);
        values = new double[m];
        derivative = new double[m * m];
        timeAxis = new double[axes];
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
        for (int column = 0; totalEnergy && column < m; column++) {
            point.addKineticEnergy(derivative, column * m);
        }
    }

    private void computeValues() {
        equations.conserved(values);
        if (totalEnergy) {
            point.addKineticEnergy(values, 0);
        }
    }
}
