package org.pentaflow.core.liquid.dg;

import org.pentaflow.core.boundary.Backflow;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.Element;
import org.pentaflow.core.dg.Inflow;
import org.pentaflow.core.dg.Region;
import org.pentaflow.core.dg.Term;
import org.pentaflow.core.dg.Trace;
import org.pentaflow.core.dg.WeakForm;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.mesh.TimeCaps;

/**
 * The weak form, with u and p of equal degree. With σ = 2 μ ε(u) - p I, w = {u}·n_x + n_t, [v] the first side's value less the
 * second's, and {v} their mean:
 *
 * <pre>
 * ∫_T (σ - ρ u ⊗ u):∇v - ρ u·v_,t - u·∇q
 *   + ∫_F (ρ w u_up - {σ} n_x + η [u])·[v] - [u]·{2 μ ε(v)} n_x + ({u}·n_x + τ [p]) [q]  =  ∫_T f·v
 * </pre>
 */
final class LiquidForm {
    /** With the stiffness of a well-shaped cell, this makes the pressure penalty h / (4 μ) in creeping flow. */
    private static final double VISCOUS_RATE = 4;

    private final LiquidProblem problem;
    private final int degree;
    private final int dimension;
    private final Inflow inflow;
    private final Backflow backflow;
    /** The pressure from which the unknown p counts. */
    private final double referencePressure;
    /** In a steady flow, the speed that takes the place of the cells' duration; otherwise 0. */
    private final double steadySpeed;

    private final TimeCaps caps;

    /** Space dimensions; also the index of time. */
    private final int n;

    private final BoundaryVelocity wall;
    private final Boundary boundary;

    /** η and τ on the present facet. */
    private double velocityPenalty;

    private double pressurePenalty;

    /** Of the present point: [u], and -σ n_x. */
    private final double[] jump;

    private final double[] push;

    /** @param meshVelocity by vertex; empty if no motion was given */
    LiquidForm(
            LiquidProblem problem,
            DgSpace space,
            Inflow inflow,
            double[] meshVelocity,
            BoundarySurvey survey,
            Backflow backflow) {
        this.problem = problem;
        this.inflow = inflow;
        this.backflow = backflow;
        degree = space.basis().degree();
        dimension = space.dimension();
        referencePressure = survey.pressure();
        steadySpeed = space.isSteady() ? survey.speed() : 0;
        caps = TimeCaps.of(space.mesh().groups());
        n = problem.spaceDimension();
        wall = new BoundaryVelocity(problem, meshVelocity);
        boundary = new Boundary();
        jump = new double[n];
        push = new double[n];
    }

    /** The force per volume with which viscosity and inertia resist a unit velocity in one cell. */
    double resistance(Element element) {
        double stiffness = element.spatialStiffness();
        return VISCOUS_RATE * problem.viscosity() * degree * degree * stiffness
                + problem.density() * degree * (element.rate() + steadySpeed * Math.sqrt(stiffness));
    }

    WeakForm weakForm() {
        return new WeakForm(problem.components(), 2, new Cell(), new Face(), boundary, problem.source());
    }

    /** The method's own fluxes through a lateral facet, without advection: of volume, then of momentum. */
    void surfaceFlux(Region region, Trace solution, Trace flux) {
        boundary.enter(region);
        wall.load(region);
        flux.clear();
        boundary.stokes(region, solution, 1, flux);
    }

    private final class Cell implements Term {
        @Override
        public void evaluate(Region region, Trace[] solution, Trace[] flux) {
            stokes(solution[0], flux[0]);
            advect(solution[0], solution[0], flux[0]);
        }

        @Override
        public void linearise(Region region, Trace[] solution, Trace[] direction, Trace[] flux) {
            stokes(direction[0], flux[0]);
            advect(solution[0], direction[0], flux[0]);
            advect(direction[0], solution[0], flux[0]);
        }

        private void stokes(Trace y, Trace flux) {
            for (int i = 0; i < n; i++) {
                flux.gradient[i] = -y.value[1 + i];
                flux.gradient[slope(i, n)] = -problem.density() * y.value[1 + i];
                for (int j = 0; j < n; j++) {
                    flux.gradient[slope(i, j)] = stress(y, i, j);
                }
            }
        }

        private void advect(Trace carried, Trace carrier, Trace flux) {
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    flux.gradient[slope(i, j)] -= problem.density() * carried.value[1 + i] * carrier.value[1 + j];
                }
            }
        }
    }

    private final class Face implements Term {
        /** w. */
        private double speed;

        @Override
        public void enter(Region region) {
            setPenalties(region);
        }

        @Override
        public void evaluate(Region region, Trace[] solution, Trace[] flux) {
            speed = normalVelocity(region, solution) + region.normal[n];
            linear(region, solution, flux);
        }

        @Override
        public void linearise(Region region, Trace[] solution, Trace[] direction, Trace[] flux) {
            advect(normalVelocity(region, direction), solution, flux);
            linear(region, direction, flux);
        }

        /** All, at a fixed w. */
        private void linear(Region region, Trace[] y, Trace[] flux) {
            advect(speed, y, flux);
            flux[0].value[0] = normalVelocity(region, y) + pressurePenalty * (y[0].value[0] - y[1].value[0]);
            for (int i = 0; i < n; i++) {
                jump[i] = y[0].value[1 + i] - y[1].value[1 + i];
                flux[0].value[1 + i] +=
                        velocityPenalty * jump[i] - (traction(region, y[0], i) + traction(region, y[1], i)) / 2;
            }
            for (int c = 0; c <= n; c++) {
                flux[1].value[c] = -flux[0].value[c];
            }
            setSymmetryTerm(region, 0.5, flux[0]);
            setSymmetryTerm(region, 0.5, flux[1]);
        }

        private void advect(double across, Trace[] carried, Trace[] flux) {
            for (int i = 1; i <= n; i++) {
                flux[0].value[i] += problem.density() * across * carried[speed >= 0 ? 0 : 1].value[i];
            }
        }

        private double normalVelocity(Region region, Trace[] y) {
            double sum = 0;
            for (int i = 0; i < n; i++) {
                sum += region.normal[i] * (y[0].value[1 + i] + y[1].value[1 + i]);
            }
            return sum / 2;
        }
    }

    /** On a lateral facet [u] = P (u - g), and u - [u] stands for {u} and for the outer side. */
    private final class Boundary implements Term {
        private final double[] excess = new double[n];
        private final double[] upwind = new double[n];
        private double speed;
        /** Of an opening: the shares of the momentum that backflow does not bring, across it and along it, and that of the transposed gradient. */
        private double resisted;

        private double guided;

        private double transposed;

        @Override
        public void enter(Region region) {
            setPenalties(region);
            int label = region.label();
            boolean open = caps.isLateral(label) && !problem.boundary(label).isSolid();
            resisted = open && backflow.isResisted(label) ? 0.5 : 0;
            guided = open && problem.opening(label).guidesInflow() ? 0.5 : resisted;
            transposed = open ? problem.opening(label).transposedShare() : 0;
        }

        @Override
        public void evaluate(Region region, Trace[] solution, Trace[] flux) {
            if (caps.isLateral(region.label())) {
                wall.load(region);
                stokes(region, solution[0], 1, flux[0]);
            }
            speed = flux[0].value[0] + region.normal[n];
            for (int i = 0; i < n; i++) {
                upwind[i] = region.label() == caps.first() ? inflow.at(region, 1 + i) : upwind(solution[0], i);
                flux[0].value[1 + i] += problem.density() * speed * upwind[i];
            }
        }

        @Override
        public void linearise(Region region, Trace[] solution, Trace[] direction, Trace[] flux) {
            if (caps.isLateral(region.label())) {
                stokes(region, direction[0], 0, flux[0]);
            }
            for (int i = 0; i < n && region.label() != caps.first(); i++) {
                flux[0].value[1 + i] +=
                        problem.density() * (speed * upwind(direction[0], i) + flux[0].value[0] * upwind[i]);
            }
        }

        /** @param data 1 for the term itself, 0 for its derivative */
        void stokes(Region region, Trace y, double data, Trace flux) {
            double pressure = data * (wall.pressure() - referencePressure);
            for (int i = 0; i < n; i++) {
                excess[i] = y.value[1 + i] - data * wall.given[i];
                push[i] = -traction(region, y, i) - pressure * region.normal[i];
            }
            for (int i = 0; i < n; i++) {
                jump[i] = wall.fixed(i, excess);
                flux.value[0] += region.normal[i] * (y.value[1 + i] - jump[i]);
                flux.value[1 + i] = wall.fixed(i, push) + pressure * region.normal[i] + velocityPenalty * jump[i];
                for (int j = 0; j < n; j++) {
                    flux.value[1 + i] -= transposed * problem.viscosity() * y.gradient[slope(j, i)] * region.normal[j];
                }
            }
            setSymmetryTerm(region, 1, flux);
        }

        private double upwind(Trace y, int i) {
            double across = 0;
            for (int j = 0; j < n && guided != resisted; j++) {
                across += y.value[1 + j] * wall.unitNormal[j] * wall.unitNormal[i];
            }
            return speed >= 0 ? y.value[1 + i] : (1 - guided) * y.value[1 + i] + (guided - resisted) * across - jump[i];
        }
    }

    /** k (k + d - 1) / d |F| / |T| bounds a gradient's square on a facet by that in its cell, which has d + 1 facets. */
    private void setPenalties(Region region) {
        double perThickness = region.spatialNormalSquared() * region.measure() / region.smallerCell();

        velocityPenalty = 2
                * problem.viscosity()
                * (dimension + 1)
                * degree
                * (degree + dimension - 1)
                / dimension
                * perThickness;
        pressurePenalty =
                2 * perThickness / (resistance(region.elements[0]) + resistance(region.elements[region.sides() - 1]));
    }

    private void setSymmetryTerm(Region region, double share, Trace flux) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                flux.gradient[slope(i, j)] =
                        -share * problem.viscosity() * (jump[i] * region.normal[j] + jump[j] * region.normal[i]);
            }
        }
    }

    private double traction(Region region, Trace y, int i) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += stress(y, i, j) * region.normal[j];
        }
        return sum;
    }

    private double stress(Trace y, int i, int j) {
        return problem.viscosity() * (y.gradient[slope(i, j)] + y.gradient[slope(j, i)]) - (i == j ? y.value[0] : 0);
    }

    /** Where a trace's gradient holds u_i,axis. */
    private int slope(int i, int axis) {
        return (1 + i) * (n + 1) + axis;
    }
}
