package org.pentaflow.core.liquid.supg;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.boundary.FacetInCell;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.core.equation.PseudoTime;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.liquid.LiquidEquation;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;

/** Incompressible flow by continuous, linear elements for both u and p. */
public final class LiquidSupg extends LiquidEquation implements SupgEquation {
    public LiquidSupg(LiquidProblem problem) {
        super(problem);
    }

    @Override
    public Run begin(Context context, double[] state) {
        return new LiquidRun(problem, context);
    }

    @Override
    public List<SurfaceFacet> surface(NodalFunction function, double[] corrections, Set<Integer> labels) {
        return FacetInCell.all(problem, function, corrections, labels);
    }

    /** What a run's slabs share: the speed by which they are scaled, and the pace. */
    static final class LiquidRun implements Run {
        final Context context;
        final Pace pace;
        private final LiquidProblem problem;
        /** The speed at which viscosity crosses the domain. */
        final double slowest;

        private double speed;

        LiquidRun(LiquidProblem problem, Context context) {
            this.problem = problem;
            this.context = context;
            pace = new Pace(context.saved());
            slowest = problem.viscosity()
                    / (problem.density()
                            * PseudoTime.of(context.bounds(), problem.spaceDimension())
                                    .width());
            speed = context.saved().number("reference_speed", 0);
        }

        /** A power of two near the highest of the run, so that it seldom changes. One system keeps its first, also over a restart. */
        double speedFor(double fastest) {
            if (problem.marches() || speed == 0) {
                speed = Math.max(speed, Math.scalb(1.0, Math.getExponent(1.3 * Math.max(fastest, slowest))));
            }
            return speed;
        }

        /** The pressure has no time derivative, so it does not steer time steps. */
        @Override
        public double[] scales() {
            double[] scales = new double[problem.components()];
            Arrays.fill(scales, slowest);
            scales[0] = Double.POSITIVE_INFINITY;
            return scales;
        }

        @Override
        public boolean isConstrained() {
            return true;
        }

        @Override
        public void mend(double[] state) {
            Arrays.setAll(state, at -> Double.isFinite(state[at]) ? state[at] : 0);
        }

        @Override
        public SlabModel model(Slab slab, Halo halo, SlabMatrix matrix) {
            return context.ranks().agreeing(() -> new LiquidSystem(this, problem, slab, halo, matrix));
        }

        @Override
        public void save(Notes notes) {
            notes.set("reference_speed", speed);
            pace.save(notes);
        }
    }
}
