package org.pentaflow.core.heat;

import java.util.Optional;
import org.pentaflow.core.Field;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.Inflow;
import org.pentaflow.core.dg.Region;
import org.pentaflow.core.dg.Term;
import org.pentaflow.core.dg.Trace;
import org.pentaflow.core.dg.WeakForm;
import org.pentaflow.core.mesh.TimeCaps;

/**
 * The weak form, with [v] the first side's value less the second's, {v} their mean, and ∂n = n_x·∇. On a facet, κ is the
 * harmonic mean of the two sides', and the side "in" is the later one:
 *
 * <pre>∫_T κ ∇u·∇v + c u_,t v  +  ∫_F c |n_t| (u_in - u_out) v_in + κ (η [u][v] - {∂n u}[v] + ε [u]{∂n v})  =  ∫_T f v</pre>
 */
final class HeatForm {
    private final HeatProblem problem;
    private final Inflow inflow;
    private final TimeCaps caps;
    private final boolean steady;
    /** Space dimensions; also the index of time. */
    private final int n;

    private final Boundary boundary = new Boundary();
    /** η on the present facet, and κ and c at the present point. */
    private double penalty;

    private double diffusivity;
    private double capacity;

    HeatForm(HeatProblem problem, DgSpace space, Inflow inflow) {
        this.problem = problem;
        this.inflow = inflow;
        caps = TimeCaps.of(space.mesh().groups());
        steady = space.isSteady();
        n = space.spaceDimension();
    }

    WeakForm weakForm() {
        return new WeakForm(1, problem.repeatsBlocks() ? 1 : 2, new Cell(), new Face(), boundary, problem.source());
    }

    /** The heat that leaves a lateral facet by conduction, per measure in space-time. */
    double surfaceFlux(Region region, Trace u) {
        boundary.enter(region);
        boundary.load(region);
        return boundary.outflow(region, u, 1);
    }

    private final class Cell implements Term {
        @Override
        public void evaluate(Region region, Trace[] u, Trace[] flux) {
            diffusivity = positive(region.position, "diffusivity", region.valueOf(problem.diffusivity()));
            capacity = positive(region.position, "capacity", region.valueOf(problem.capacity()));
            linearise(region, u, u, flux);
        }

        @Override
        public void linearise(Region region, Trace[] solution, Trace[] u, Trace[] flux) {
            for (int i = 0; i < n; i++) {
                flux[0].gradient[i] = diffusivity * u[0].gradient[i];
            }
            flux[0].value[0] = capacity * u[0].gradient[n];
        }
    }

    private final class Face implements Term {
        private int later;

        @Override
        public void enter(Region region) {
            penalty = problem.penalty().at(region, steady);
            later = region.normal[n] >= 0 ? 1 : 0;
        }

        @Override
        public void evaluate(Region region, Trace[] u, Trace[] flux) {
            diffusivity = 2
                    / (1 / region.valueWithin(0, problem.diffusivity())
                            + 1 / region.valueWithin(1, problem.diffusivity()));
            capacity = region.valueWithin(later, problem.capacity());
            linearise(region, u, u, flux);
        }

        @Override
        public void linearise(Region region, Trace[] solution, Trace[] u, Trace[] flux) {
            double jump = u[0].value[0] - u[1].value[0];
            flux[0].value[0] = diffusivity * (penalty * jump - (slope(region, u[0]) + slope(region, u[1])) / 2);
            flux[1].value[0] = -flux[0].value[0];
            flux[later].value[0] -= capacity * region.normal[n] * jump;
            setSymmetryTerm(region, jump / 2, flux[0]);
            setSymmetryTerm(region, jump / 2, flux[1]);
        }
    }

    /** With strong values, the test functions of the free nodes vanish on the facet. */
    private final class Boundary implements Term {
        private boolean prescribesValue;
        /** u outside, if that is prescribed or lies below; otherwise the supply. */
        private double given;

        private double transfer;

        @Override
        public void enter(Region region) {
            penalty = problem.strong() ? 0 : problem.penalty().at(region, steady);
        }

        @Override
        public void evaluate(Region region, Trace[] u, Trace[] flux) {
            if (region.label() != caps.last()) {
                load(region);
                apply(region, u[0], 1, flux[0]);
            }
        }

        @Override
        public void linearise(Region region, Trace[] solution, Trace[] direction, Trace[] flux) {
            if (region.label() != caps.last()) {
                apply(region, direction[0], 0, flux[0]);
            }
        }

        void load(Region region) {
            diffusivity = region.valueWithin(0, problem.diffusivity());
            capacity = region.valueWithin(0, problem.capacity());
            if (region.label() == caps.first()) {
                given = inflow.at(region, 0);
                return;
            }
            HeatBoundary condition = problem.boundary(region.label());
            Optional<Field> value = condition.value();
            prescribesValue = value.isPresent();
            given = value.isPresent() ? region.valueOf(value.get()) : condition.supply(region::valueOf);
            transfer = condition.transfer(region::valueOf);
        }

        /** @param data 1 for the term itself, 0 for its derivative */
        double outflow(Region region, Trace u, double data) {
            return prescribesValue
                    ? diffusivity * (penalty * (u.value[0] - data * given) - slope(region, u))
                    : Math.sqrt(region.spatialNormalSquared()) * (transfer * u.value[0] - data * given);
        }

        private void apply(Region region, Trace u, double data, Trace flux) {
            double excess = u.value[0] - data * given;
            double entering = -capacity * Math.min(region.normal[n], 0) * excess;
            if (region.label() == caps.first()) {
                flux.value[0] = entering;
                return;
            }
            flux.value[0] = outflow(region, u, data);
            if (prescribesValue && !problem.strong()) {
                flux.value[0] += entering;
                setSymmetryTerm(region, excess, flux);
            }
        }
    }

    private double slope(Region region, Trace u) {
        return Vectors.dot(region.normal, u.gradient, n);
    }

    private void setSymmetryTerm(Region region, double jump, Trace flux) {
        for (int i = 0; i < n; i++) {
            flux.gradient[i] = problem.epsilon() * diffusivity * jump * region.normal[i];
        }
    }

    static double positive(double[] position, String key, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InputException("heat." + key + " is " + Places.number(value) + " at "
                    + Places.describe(position, 0, position.length - 1) + ", but must be positive");
        }
        return value;
    }
}
