package org.pentaflow.jobs.casefile;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.pentaflow.core.formula.Expression;
import org.pentaflow.core.formula.Formula;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** Reads the flux into the fluid that a wall or slip boundary gives, of heat or of a scalar. */
final class WallFluxes {
    private WallFluxes() {}

    /**
     * For T, {@code heat_flux} plus {@code transfer.h} times what {@code transfer.T} exceeds T by; for a scalar, {@code NAME_flux}.
     *
     * @param solution the parts of it that the formulas may use
     */
    static Optional<Expression> read(
            Setting table,
            String name,
            FieldTable values,
            List<String> solution,
            Function<Formula, Expression> expand) {
        boolean isHeat = name.equals("T");
        Setting flux = table.get(isHeat ? "heat_flux" : name + "_flux");
        Expression gain = expand.apply(values.law(flux, Range.FINITE, solution));
        Setting given = flux;
        if (isHeat) {
            Setting transfer = table.get("transfer");
            Setting coefficient = transfer.get("h");
            Setting outside = transfer.get("T");
            if (transfer.isPresent()) {
                Expression perKelvin = expand.apply(values.law(
                        coefficient.required("the transfer coefficient in W/(m² K)"), Range.NOT_NEGATIVE, solution));
                Expression level =
                        expand.apply(values.other(outside.required("the temperature outside in K"), Range.POSITIVE));
                gain = gain.plus(perKelvin.times(level.minus(Expression.variable(name))));
                given = flux.isPresent() ? flux : transfer;
            }
        }
        if (given.isPresent() && table.get(name).isPresent()) {
            given.report(
                    "the " + (isHeat ? "heat" : "flux") + " follows from the given " + name + "; remove one of them");
        }
        return !given.isPresent()
                ? Optional.empty()
                : gain.isTooLong() ? given.reject(Setting.TOO_LONG) : Optional.of(gain);
    }
}
