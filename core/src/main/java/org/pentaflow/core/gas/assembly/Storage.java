package org.pentaflow.core.gas.assembly;

import java.util.Arrays;
import org.pentaflow.core.gas.GasProblem;

/** A0 = ∂U/∂Y, for the quantities U that the scheme's equations store: ρ, ρu, and ρe or ρE. */
final class Storage {
    private Storage() {}

    /** The column of one variable, for the state that starts at {@code at}. */
    static void column(GasProblem problem, double[] state, int at, int variable, double[] column) {
        int last = problem.components() - 1;
        double density = problem.gas().density(state[at], state[at + last]);
        Arrays.fill(column, 0);
        if (variable > 0 && variable < last) {
            column[variable] = density;
        } else {
            column[0] = variable == 0 ? density / state[at] : -density / state[at + last];
            for (int j = 1; j < last; j++) {
                column[j] = column[0] * state[at + j];
            }
            column[last] = variable == 0 ? 1 / (problem.gas().gamma() - 1) : 0;
        }
        for (int j = 1; problem.scheme().totalEnergy() && j < last; j++) {
            column[last] += state[at + j] * (column[j] - state[at + j] * column[0] / 2);
        }
    }
}
