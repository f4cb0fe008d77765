package org.pentaflow.jobs.flow;

import java.util.List;
import org.pentaflow.core.flow.Gas;
import org.pentaflow.io.results.NodalField;

/** The fields that a flow result shows. */
final class FlowResults {
    private FlowResults() {}

    /** @param state {@code [point][component]} */
    static List<NodalField> fields(Gas gas, int spaceDimension, double[] state) {
        int n = spaceDimension;
        int points = state.length / (n + 2);
        double[] pressure = new double[points];
        double[] velocity = new double[points * n];
        double[] temperature = new double[points];
        double[] density = new double[points];
        double[] mach = new double[points];
        for (int point = 0; point < points; point++) {
            pressure[point] = state[point * (n + 2)];
            temperature[point] = state[point * (n + 2) + n + 1];
            System.arraycopy(state, point * (n + 2) + 1, velocity, point * n, n);
            double squared = 0;
            for (int at = point * n; at < (point + 1) * n; at++) {
                squared += velocity[at] * velocity[at];
            }
            density[point] = gas.density(pressure[point], temperature[point]);
            mach[point] = Math.sqrt(squared) / gas.soundSpeed(temperature[point]);
        }
        return List.of(
                NodalField.scalar("p", pressure),
                NodalField.vector("u", velocity, n),
                NodalField.scalar("T", temperature),
                NodalField.scalar("density", density),
                NodalField.scalar("Mach", mach));
    }
}
