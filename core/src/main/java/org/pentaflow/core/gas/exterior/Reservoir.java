package org.pentaflow.core.gas.exterior;

import java.util.Arrays;
import java.util.Optional;
import org.pentaflow.core.algebra.Dual;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.Fields;

/** Gas at rest expands into the domain without loss, at most to the speed of sound. Its values' u is a direction. */
public record Reservoir(String name, int order, Fields values) implements Exterior {

    @Override
    public Optional<String> objection(Place place) {
        return inward(place) > 0.01 ? Optional.empty() : Optional.of("direction does not point into the domain");
    }

    @Override
    public boolean isReservoir() {
        return true;
    }

    /** Gas that flows back meets the total pressure. */
    @Override
    public Dual pressureAt(Place place, GasState inside, Dual outflow) {
        return pressure(place, cooling(place, speed(place, outflow)));
    }

    @Override
    public GasState entering(Place place, Dual pressure, Dual outflow) {
        Dual speed = speed(place, outflow);
        Dual cooling = cooling(place, speed);
        return GasState.of(
                place.gas(),
                pressure(place, cooling),
                GasState.along(direction(place), speed),
                cooling.times(place.temperature()));
    }

    private static Dual pressure(Place place, Dual cooling) {
        return cooling.pow(place.gas().gamma() / (place.gas().gamma() - 1)).times(place.given()[0]);
    }

    /** T / T₀ = 1 - |u|² / (2 c_p T₀). */
    private static Dual cooling(Place place, Dual speed) {
        return speed.squared()
                .times(-0.5 / (place.gas().gamma() * place.gas().heatCapacity() * place.temperature()))
                .plus(1);
    }

    private static Dual speed(Place place, Dual outflow) {
        return outflow.plus(place.share().speed())
                .times(-1 / inward(place))
                .atLeast(0)
                .atMost(place.gas()
                        .soundSpeed(2 * place.temperature() / (place.gas().gamma() + 1)));
    }

    private static double inward(Place place) {
        double[] normal = place.share().normal();
        return -Vectors.dot(direction(place), normal, normal.length);
    }

    private static double[] direction(Place place) {
        double[] normal = place.share().normal();
        double[] direction = new double[normal.length];
        Arrays.setAll(direction, i -> Double.isNaN(place.given()[1]) ? -normal[i] : place.given()[1 + i]);
        return Vectors.unit(direction);
    }
}
