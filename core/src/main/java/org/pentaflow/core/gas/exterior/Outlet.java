package org.pentaflow.core.gas.exterior;

import org.pentaflow.core.algebra.Dual;
import org.pentaflow.core.equation.Fields;

/** Holds the mean pressure, and lets sound out: p is the given one plus ρc (w - w̄), where w̄ follows the outflow w slowly. */
public record Outlet(String name, int order, Fields values, double resistance) implements Exterior {
    /** Where the whole flow has turned round, p is the static pressure up to this Mach number. Beyond it the inflow could feed itself. */
    private static final double FREE_INFLOW = 0.3;

    @Override
    public boolean resistsBackflow(boolean isLeaving) {
        return isLeaving;
    }

    @Override
    public Passage passage() {
        return Passage.STRESS;
    }

    @Override
    public boolean settles() {
        return true;
    }

    @Override
    public Dual pressureAt(Place place, GasState inside, Dual outflow) {
        Dual ofSound = outflow.plus(-place.settled())
                .over(inside.sound())
                .times(place.absorption() * place.gas().gamma());
        double free = place.resistsBackflow() ? 0 : FREE_INFLOW * place.gas().soundSpeed(place.temperature());
        Dual ofBackflow = backflow(place, outflow)
                .squared()
                .plus(-free * free)
                .atLeast(0)
                .times(0.5 / (place.gas().gasConstant() * place.temperature()));
        return ofSound.minus(ofBackflow).exp().times(place.given()[0]);
    }

    @Override
    public GasState entering(Place place, Dual pressure, Dual outflow) {
        return GasState.of(
                place.gas(),
                pressure,
                GasState.along(
                        place.share().normal(),
                        backflow(place, outflow).plus(place.share().speed())),
                Dual.of(place.temperature()));
    }

    private static Dual backflow(Place place, Dual outflow) {
        return outflow.atMost(0).atLeast(-place.gas().soundSpeed(place.temperature()));
    }
}
