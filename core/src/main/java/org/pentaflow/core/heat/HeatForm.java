package org.pentaflow.core.heat;

import org.pentaflow.core.dg.Region;
import org.pentaflow.core.dg.Term;
import org.pentaflow.core.dg.Trace;
import org.pentaflow.core.dg.WeakForm;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.mesh.TimeCaps;

/**
 * The weak form, with [v] the first side's value less the second's, {v} their mean, and ∂n = κ n_x·∇:
 *
 * <pre>∫_T κ ∇u·∇v - u v_,t  +  ∫_F n_t u_up [v] + κ η [u][v] - {∂n u}[v] + ε [u]{∂n v}  =  ∫_T f v</pre>
 */
public final class HeatForm {
    private final HeatProblem problem;
    private final TimeCaps caps;
    /** Space dimensions; also the index of time. */
    private final int n;
    /** κ η on the present facet. */
    private double penalty;

    private HeatForm(HeatProblem problem, SimplexMesh mesh) {
        this.problem = problem;
        caps = TimeCaps.of(mesh.groups());
        n = mesh.dimension() - 1;
    }

    public static WeakForm of(HeatProblem problem, SimplexMesh mesh) {
        HeatForm form = new HeatForm(problem, mesh);
        return new WeakForm(1, 1, (Term.Linear) form::inCell, form.new Face(), form.new Boundary(), problem.source());
    }

    private void inCell(Region region, Trace[] u, Trace[] flux) {
        for (int i = 0; i < n; i++) {
            flux[0].gradient[i] = problem.diffusivity() * u[0].gradient[i];
        }
        flux[0].gradient[n] = -u[0].value[0];
    }

    private final class Face implements Term.Linear {
        @Override
        public void enter(Region region) {
            penalty = problem.diffusivity() * problem.penalty().at(region);
        }

        @Override
        public void evaluate(Region region, Trace[] u, Trace[] flux) {
            double jump = u[0].value[0] - u[1].value[0];
            double upwind = u[region.normal[n] >= 0 ? 0 : 1].value[0];
            flux[0].value[0] = region.normal[n] * upwind
                    + penalty * jump
                    - (conduction(region, u[0]) + conduction(region, u[1])) / 2;
            flux[1].value[0] = -flux[0].value[0];
            setSymmetryTerm(region, jump / 2, flux[0]);
            setSymmetryTerm(region, jump / 2, flux[1]);
        }
    }

    /** With strong values the test functions vanish on the facet, and the term is left out. */
    private final class Boundary implements Term {
        @Override
        public void enter(Region region) {
            penalty = problem.diffusivity() * problem.penalty().at(region);
        }

        @Override
        public void evaluate(Region region, Trace[] u, Trace[] flux) {
            int label = region.label();
            apply(
                    region,
                    u[0],
                    label == caps.last()
                            ? 0
                            : region.valueOf(
                                    label == caps.first()
                                            ? problem.initial()
                                            : problem.boundary(label).data()),
                    flux[0]);
        }

        @Override
        public void linearise(Region region, Trace[] solution, Trace[] direction, Trace[] flux) {
            apply(region, direction[0], 0, flux[0]);
        }

        private void apply(Region region, Trace u, double data, Trace flux) {
            double advection = region.normal[n] * (region.normal[n] >= 0 ? u.value[0] : data);
            if (!caps.isLateral(region.label())) {
                flux.value[0] = advection;
            } else if (problem.boundary(region.label()).isFlux()) {
                flux.value[0] = region.normal[n] * u.value[0] - Math.sqrt(region.spatialNormalSquared()) * data;
            } else if (!problem.strong()) {
                flux.value[0] = advection + penalty * (u.value[0] - data) - conduction(region, u);
                setSymmetryTerm(region, u.value[0] - data, flux);
            }
        }
    }

    private double conduction(Region region, Trace u) {
        double slope = 0;
        for (int i = 0; i < n; i++) {
            slope += region.normal[i] * u.gradient[i];
        }
        return problem.diffusivity() * slope;
    }

    private void setSymmetryTerm(Region region, double jump, Trace flux) {
        for (int i = 0; i < n; i++) {
            flux.gradient[i] = problem.epsilon() * problem.diffusivity() * jump * region.normal[i];
        }
    }
}
