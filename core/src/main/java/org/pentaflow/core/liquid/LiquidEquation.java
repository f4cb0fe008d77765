package org.pentaflow.core.liquid;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.equation.BoundarySurfaces;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.core.mesh.Symmetry;

/** What the discretisations of an incompressible flow have alike. */
public abstract class LiquidEquation implements Equation {
    public final LiquidProblem problem;

    protected LiquidEquation(LiquidProblem problem) {
        this.problem = problem;
    }

    @Override
    public final int spaceDimension() {
        return problem.spaceDimension();
    }

    @Override
    public final Symmetry symmetry() {
        return problem.symmetry();
    }

    @Override
    public final void survey(BoundarySurfaces surfaces) {
        problem.survey(surfaces);
    }

    @Override
    public final double totalPressure(double[] state, int at) {
        return problem.totalPressure(state, at);
    }

    @Override
    public final boolean isOpening(int label) {
        return problem.isOpening(label);
    }

    @Override
    public final List<Variable> variables() {
        return problem.variables();
    }

    @Override
    public final int components() {
        return problem.components();
    }

    @Override
    public final Fields initial() {
        return problem.initial();
    }

    @Override
    public final List<List<Load>> loads() {
        return problem.loads();
    }

    @Override
    public final List<Total> totals() {
        return problem.totals();
    }

    @Override
    public final void densities(double[] state, double[] densities) {
        problem.densities(state, densities);
    }

    @Override
    public final Map<String, String> lastWarnings(
            Ensemble ranks, Function<Set<Integer>, List<SurfaceFacet>> surface, double[] totals) {
        return problem.lastWarnings(ranks, surface, totals);
    }
}
