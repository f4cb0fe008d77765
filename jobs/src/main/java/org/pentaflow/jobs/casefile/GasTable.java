package org.pentaflow.jobs.casefile;

import org.pentaflow.core.formula.Formula;
import org.pentaflow.core.gas.Gas;
import org.pentaflow.core.gas.Viscosity;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** Reads {@code [gas]}. */
final class GasTable {
    private GasTable() {}

    static Gas read(Setting gas, CaseChecks checks) {
        return new Gas(
                gas.get("R").real(Range.POSITIVE).orElse(Gas.AIR.gasConstant()),
                gas.get("gamma").real(Range.above(1)).orElse(Gas.AIR.gamma()),
                gas.get("prandtl").real(Range.POSITIVE).orElse(Gas.AIR.prandtl()),
                viscosity(gas.get("viscosity"), checks));
    }

    private static Viscosity viscosity(Setting setting, CaseChecks checks) {
        if (setting.is("sutherland")) {
            return Viscosity.SUTHERLAND;
        }
        Formula law = setting.law("T", Range.NOT_NEGATIVE, "sutherland").orElse(null);
        if (law == null) {
            return Gas.AIR.viscosity();
        }
        if (law.isConstant()) {
            return Viscosity.constant(law.value());
        }
        Viscosity viscosity = Viscosity.of(law);
        checks.viscosity(setting, viscosity);
        return viscosity;
    }
}
