package org.pentaflow.core.liquid;

import java.util.List;
import java.util.Optional;
import org.pentaflow.core.Field;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.boundary.Slip;
import org.pentaflow.core.boundary.Stabilisation;
import org.pentaflow.core.boundary.Wall;
import org.pentaflow.core.boundary.WallCondition;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.supg.LawSet;

/** For the tests of both discretisations. */
public final class SampleFlows {
    private SampleFlows() {}

    /** On a box: an opening with p and one component of u, a driven wall, a slip wall, an outlet, and in 3D two more walls. */
    public static LiquidProblem withEveryBoundary(int n, TimeMethod method) {
        return withEveryBoundary(n, Symmetry.NONE, method);
    }

    public static LiquidProblem withEveryBoundary(int n, Symmetry symmetry, TimeMethod method) {
        Field wave = (x, y, z, t) -> Math.sin(x + 2 * y - t);
        Fields all = new Fields(wave, wave, wave, wave);
        List<FlowBoundary> boundaries = List.of(
                new Opening.Open("open", 0, new Fields(wave, null, wave)),
                new Wall("driven", 1, new Fields(null, wave, wave, wave)),
                new Slip("slip", 2, Fields.none(n)),
                new Opening.Outlet("outlet", 3, new Fields(wave), 0),
                new Wall("wall", 4, Fields.none(n)),
                new Slip("roof", 5, Fields.none(n)));
        return new LiquidProblem(
                n,
                symmetry,
                method,
                false,
                1.3,
                0.1,
                Stabilisation.STRETCHED,
                WallCondition.WEAK,
                all,
                all,
                LawSet.NONE,
                Optional.empty(),
                boundaries.stream().limit(2L * n).map(Optional::of).toList());
    }
}
