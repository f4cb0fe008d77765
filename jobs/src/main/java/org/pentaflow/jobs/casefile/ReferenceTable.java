package org.pentaflow.jobs.casefile;

import java.util.Arrays;
import java.util.Optional;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.ForceReference;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** Reads {@code output.reference}. */
final class ReferenceTable {
    private ReferenceTable() {}

    static ForceReference read(Setting table, Axes axes) {
        ForceReference usual = ForceReference.NONE;
        double[] drag = direction(table.get("direction"), axes).orElse(usual.drag());
        double[] across = Vectors.cross(new double[] {0, 0, 1}, drag);
        double[] lift = direction(table.get("lift_direction"), axes)
                .orElse(Vectors.length(across, 0, 3) > 0 ? Vectors.unit(across) : usual.lift())
                .clone();
        Vectors.add(lift, -Vectors.dot(lift, drag, 3), drag);
        if (Vectors.length(lift, 0, 3) < 1e-6) {
            table.get("lift_direction").report("must not be parallel to the direction of drag");
        }
        return new ForceReference(
                table.get("p").real(Range.FINITE).orElse(usual.pressure()),
                table.get("dynamic_pressure").real(Range.POSITIVE).orElse(usual.dynamicPressure()),
                table.get("area").real(Range.POSITIVE).orElse(usual.area()),
                table.get("length").real(Range.POSITIVE).orElse(usual.length()),
                Arrays.copyOf(axes.reals(table.get("centre"), Range.FINITE).orElse(usual.centre()), 3),
                drag,
                Vectors.unit(lift));
    }

    private static Optional<double[]> direction(Setting setting, Axes axes) {
        return axes.reals(setting, Range.FINITE)
                .map(given -> Vectors.unit(Arrays.copyOf(given, 3)))
                .flatMap(unit ->
                        Vectors.length(unit, 0, 3) > 0 ? Optional.of(unit) : setting.reject("must not be zero"));
    }
}
