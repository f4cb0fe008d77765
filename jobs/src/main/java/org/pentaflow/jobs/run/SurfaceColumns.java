package org.pentaflow.jobs.run;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.pentaflow.core.flow.ForceReference;
import org.pentaflow.core.flow.SurfaceLoad;
import org.pentaflow.jobs.casefile.OutputSettings;
import org.pentaflow.parallel.Communicator;

/** The history's columns for the loads on surfaces. */
public final class SurfaceColumns {
    private SurfaceColumns() {}

    /** Collective. Sums each surface's load over the ranks. */
    public static Map<String, SurfaceLoad> sum(
            Communicator comm, OutputSettings output, Function<OutputSettings.Surface, SurfaceLoad> own) {
        Map<String, SurfaceLoad> loads = new LinkedHashMap<>();
        output.surfaces()
                .forEach(surface -> loads.put(
                        surface.name(),
                        new SurfaceLoad(comm.sum(own.apply(surface).sums()))));
        return loads;
    }

    public static void addForce(Map<String, Object> row, String name, SurfaceLoad load, int n) {
        for (int i = 0; i < n; i++) {
            row.put(name + ".force_" + "xyz".charAt(i), load.force()[i]);
        }
    }

    public static void addTorque(Map<String, Object> row, String name, SurfaceLoad load, int n) {
        for (int i = n == 2 ? 2 : 0; n > 1 && i < 3; i++) {
            row.put(name + ".torque_" + "xyz".charAt(i), load.torque()[i]);
        }
    }

    public static void addCoefficients(
            Map<String, Object> row, String name, SurfaceLoad load, int n, ForceReference reference) {
        if (reference.dynamicPressure() > 0) {
            row.put(name + ".drag_coefficient", reference.dragCoefficient(load));
        }
        if (reference.dynamicPressure() > 0 && n > 1) {
            row.put(name + ".lift_coefficient", reference.liftCoefficient(load));
            row.put(name + ".moment_coefficient", reference.momentCoefficient(load));
        }
    }
}
