package org.pentaflow.jobs.report;

import java.util.List;
import org.pentaflow.core.turbulence.Turbulence;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Result;

/** The SI units of a run's quantities. The heat equation's u may be any quantity, so it has none. */
record Units(int dimension, boolean isFlow, boolean isRound) {
    /** The extremes tell which fields there are; a summary of release 1 has none, and its results tell. */
    static Units of(Result run) {
        if (run.has("extremes.u")) {
            return new Units(run.numbers("extremes.u.min_at").length, run.has("extremes.p"), run.has("axisymmetric"));
        }
        if (run.frames().isEmpty()) {
            return new Units(3, false, false);
        }
        Frame last = run.lastFrame();
        return new Units(last.cornersPerCell() - 1, last.fieldNames().contains("p"), false);
    }

    /** For a field, or the end of a column's name; empty if it has none. */
    String of(String quantity) {
        String perDepth = isRound ? "" : List.of("/m²", "/m", "").get(dimension - 1);
        return !isFlow
                ? ""
                : switch (quantity.replaceFirst("(_[xyz])?(_mean|_rms)?(_[xyz])?$", "")) {
                    case "p", "shear", "total_pressure" -> "Pa";
                    case "vorticity" -> "1/s";
                    case "q_criterion" -> "1/s²";
                    case "u", "velocity" -> "m/s";
                    case "position", "x", "y", "z" -> "m";
                    case "angle" -> "rad";
                    case "angular_velocity" -> "rad/s";
                    case "T" -> "K";
                    case Turbulence.WORKING_VARIABLE -> "m²/s";
                    case Turbulence.EDDY_VISCOSITY -> "Pa s";
                    case "density" -> "kg/m³";
                    case "force", "friction" -> "N" + perDepth;
                    case "torque" -> "N m" + perDepth;
                    case "heat_flow" -> "W" + perDepth;
                    case "heat_flux" -> "W/m²";
                    case "mass_flow" -> "kg/s" + perDepth;
                    default -> "";
                };
    }

    /** As in "mass flow (kg/s)". */
    String label(String quantity) {
        return withUnit(quantity.replaceAll("(?<!^u)_|_(?=mean|rms)", " "), quantity);
    }

    String withUnit(String words, String quantity) {
        return of(quantity).isEmpty() ? words : words + " (" + of(quantity) + ")";
    }
}
