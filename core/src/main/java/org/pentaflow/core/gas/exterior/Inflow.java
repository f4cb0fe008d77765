package org.pentaflow.core.gas.exterior;

import java.util.Optional;
import org.pentaflow.core.algebra.Dual;
import org.pentaflow.core.boundary.Feed;
import org.pentaflow.core.equation.Fields;

/**
 * Gas enters along the normal with a given mass flux g and static temperature, at whatever pressure that needs, and at most at the speed of sound.
 * At a {@link Place}, g stands in for the given p.
 */
public record Inflow(String name, int order, Fields values, Optional<Feed> feed) implements Exterior {
    /** It equals the pressure behind the wave only where the outflow is -g / ρ. */
    @Override
    public Dual pressureAt(Place place, GasState inside, Dual outflow) {
        Dual behind = inside.pressureAfter(
                inside.outflow(place.share().normal(), place.share().speed()).minus(outflow));
        return outflow.plus(speed(place, behind)).over(inside.sound()).exp().times(behind);
    }

    @Override
    public GasState entering(Place place, Dual pressure, Dual outflow) {
        return GasState.of(
                place.gas(),
                pressure.atLeast(pressureTimesSpeed(place) / sound(place)),
                GasState.along(
                        place.share().normal(),
                        speed(place, pressure).times(-1).plus(place.share().speed())),
                Dual.of(place.temperature()));
    }

    private static Dual speed(Place place, Dual pressure) {
        return Dual.of(pressureTimesSpeed(place)).over(pressure).atMost(sound(place));
    }

    private static double pressureTimesSpeed(Place place) {
        return place.given()[0] * place.gas().gasConstant() * place.temperature();
    }

    private static double sound(Place place) {
        return place.gas().soundSpeed(place.temperature());
    }
}
