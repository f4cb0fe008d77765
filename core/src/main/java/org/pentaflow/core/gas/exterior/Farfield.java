package org.pentaflow.core.gas.exterior;

import java.util.stream.DoubleStream;
import org.pentaflow.core.algebra.Dual;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.Fields;

/** The gas outside is as given. Waves leave, at any angle of the flow and any Mach number. */
public record Farfield(String name, int order, Fields values) implements Exterior {

    /**
     * In steady flow ρc would fix the normal velocity of slow gas, and dam a wake. There the impedance is about ρ |u|. Where a slow
     * stream leaves, even that would suck a wake out, so p is held, unless the gas flows back.
     */
    @Override
    public Dual pressureAt(Place place, GasState inside, Dual outflow) {
        GasState outside = outside(place);
        Dual given = outside.outflow(place.share().normal(), place.share().speed());
        Dual push = outflow.minus(given);
        if (place.isSteady()) {
            double speed = Vectors.length(place.given(), 1, place.share().normal().length);
            double leaving = given.value > 0 ? given.value / speed : 0;
            double held = leaving * leaving * Math.max(0, 1 - Math.pow(speed / outside.sound().value, 4));
            push = push.times(1 - held)
                    .plus(outflow.atMost(0).times(held))
                    .times(outflow.squared()
                            .plus(speed * speed)
                            .over(outside.sound().squared())
                            .plus(1e-12)
                            .atMost(1)
                            .sqrt());
        }
        return outside.pressureAfter(push);
    }

    @Override
    public GasState entering(Place place, Dual pressure, Dual outflow) {
        return outside(place)
                .atBoundary(
                        pressure,
                        outflow.times(-1),
                        DoubleStream.of(place.share().normal())
                                .map(entry -> -entry)
                                .toArray(),
                        -place.share().speed());
    }

    private static GasState outside(Place place) {
        return GasState.of(
                place.gas(), DoubleStream.of(place.given()).mapToObj(Dual::of).toArray(Dual[]::new));
    }
}
