package org.pentaflow.core.gas.exterior;

import java.util.Arrays;
import org.pentaflow.core.algebra.Dual;

/**
 * Godunov's flux at an {@link Exterior}, less the flux of the state inside, which the side term passes already.
 *
 * @param excess of mass, momentum and total energy, per area
 * @param outflow that behind the wave which runs into the domain
 */
public record RiemannFlux(Dual[] excess, double outflow) {
    /** The derivative of this number is that by ln p* while it is searched for. */
    private static final int SEARCH = 0;

    private static final int MOST_STEPS = 60;

    /** @param inside (p, u, T), whose derivatives must not use the number 0 */
    public static RiemannFlux of(Exterior exterior, Exterior.Place place, Dual[] inside) {
        double[] normal = place.share().normal();
        double speed = place.share().speed();
        GasState state = GasState.of(place.gas(), inside);
        Dual pressure = pressureBetween(exterior, place, state);
        Dual outflow = state.outflow(normal, speed).minus(state.slowing(pressure));
        Dual[] excess = (outflow.value >= 0
                        ? state.atBoundary(pressure, outflow, normal, speed)
                        : exterior.entering(place, pressure, outflow))
                .flux(normal, speed);
        Dual[] own = state.flux(normal, speed);
        Arrays.setAll(excess, c -> excess[c].minus(own[c]));
        return new RiemannFlux(excess, outflow.value);
    }

    /** Newton's method in ln(p* / p), within a bracket. Its last step carries the derivatives of the root. */
    private static Dual pressureBetween(Exterior exterior, Exterior.Place place, GasState inside) {
        Dual own = inside.outflow(place.share().normal(), place.share().speed());
        double low = -30;
        double high = 30;
        double logarithm = 0;
        for (int round = 0; ; round++) {
            Dual trial = Dual.variable(logarithm, SEARCH);
            Dual pressure = trial.exp().times(inside.pressure());
            Dual miss = pressure.over(exterior.pressureAt(place, inside, own.minus(inside.slowing(pressure))))
                    .log();
            Dual next = trial.minus(miss.times(1 / miss.slope(SEARCH)));
            if (Math.abs(next.value - logarithm) < 1e-10 || round == MOST_STEPS) {
                return next.exp().times(inside.pressure());
            }
            if (miss.value > 0) {
                high = logarithm;
            } else {
                low = logarithm;
            }
            logarithm = next.value > low && next.value < high
                    ? Math.max(logarithm - 2, Math.min(logarithm + 2, next.value))
                    : (low + high) / 2;
        }
    }
}
