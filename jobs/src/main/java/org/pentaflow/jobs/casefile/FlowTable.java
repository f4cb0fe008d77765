package org.pentaflow.jobs.casefile;

import java.util.List;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** {@code [flow]}: the choices within the stabilisation. */
record FlowTable(double inverseEstimate, boolean tauPerCell) {
    static FlowTable read(Setting flow, Axes axes) {
        return new FlowTable(
                flow.get("c_inv").real(Range.POSITIVE).orElse(FlowProblem.defaultInverseEstimate(axes.dimension())),
                flow.get("tau").choice(List.of("point", "cell")).orElse("point").equals("cell"));
    }
}
