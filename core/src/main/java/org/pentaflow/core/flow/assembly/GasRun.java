package org.pentaflow.core.flow.assembly;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;

/** What the slabs of a compressible flow share: their scales, and M₀ of the preconditioned τ. */
public final class GasRun implements SupgEquation.Run {
    final FlowProblem problem;
    final SupgEquation.Context context;
    /** The mean of the first state, and its highest speed; after a restart, the first run's. */
    final ReferenceState reference;
    /** That which suited the last slab; or in a run of one slab, the present one. 0 at first. */
    double machFloor;

    /** Those of the present slab. */
    @Nullable
    Remedies remedies;

    /** Collective. */
    public GasRun(FlowProblem problem, SupgEquation.Context context, double[] state) {
        this.problem = problem;
        this.context = context;
        int m = problem.components();
        double[] sums = new double[3];
        double fastest = 0;
        for (int at = 0; at < state.length; at += m) {
            if (isPhysical(state, at)) {
                sums[0] += state[at];
                sums[1] += state[at + m - 1];
                sums[2]++;
                fastest = Math.max(fastest, Vectors.length(state, at + 1, m - 2));
            }
        }
        sums = context.ranks().sum(sums);
        Notes saved = context.saved();
        reference = new ReferenceState(
                problem.gas(),
                saved.number("reference_p", sums[0] / sums[2]),
                saved.number("reference_T", sums[1] / sums[2]),
                saved.number("reference_speed", context.ranks().max(fastest)));
        machFloor = saved.number("mach_floor", 0);
    }

    @Override
    public double[] scales() {
        return reference.unknownScales(problem.spaceDimension());
    }

    @Override
    public void mend(double[] state) {
        int m = problem.components();
        for (int at = 0; at < state.length; at += m) {
            if (!isPhysical(state, at)) {
                Arrays.fill(state, at, at + m, 0);
                state[at] = reference.pressure();
                state[at + m - 1] = reference.temperature();
            }
        }
    }

    @Override
    public SlabModel model(Slab slab, Halo halo) {
        return context.ranks().agreeing(() -> new GasSlab(this, slab, halo));
    }

    /** The mark for first order, and the velocity that has settled at outlets. */
    @Override
    public int memoryWidth() {
        return 1 + problem.spaceDimension();
    }

    @Override
    public void save(Notes notes) {
        notes.set("reference_p", reference.pressure());
        notes.set("reference_T", reference.temperature());
        notes.set("reference_speed", reference.speed());
        notes.set("mach_floor", machFloor);
        if (remedies != null) {
            notes.set("collapses", remedies.failures);
            notes.set("marks_released", remedies.hasReleased ? 1 : 0);
        }
    }

    private boolean isPhysical(double[] state, int at) {
        int m = problem.components();
        return state[at] > 0 && state[at + m - 1] > 0 && Double.isFinite(Vectors.length(state, at, m));
    }
}
