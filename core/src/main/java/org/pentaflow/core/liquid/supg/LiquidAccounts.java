package org.pentaflow.core.liquid.supg;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.boundary.BoundaryFluxes;
import org.pentaflow.core.boundary.BoundaryNodes;
import org.pentaflow.core.boundary.Exchange;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.boundary.NodeShare;
import org.pentaflow.core.boundary.Reaction;
import org.pentaflow.core.equation.Budget;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.SlabModel;

/** What a solved slab of a liquid has exchanged with its boundaries. Collective. */
final class LiquidAccounts {
    private final Ensemble ranks;
    private final LiquidProblem problem;
    private final int m;
    private final LiquidTerms terms;
    private final BoundaryNodes<LiquidNode> boundary;
    private final BoundaryFluxes fluxes;
    private final double[] state;
    private final double[] raw;

    /** The caller keeps the state up to date, and also its residual in SI units, before any value is prescribed. */
    LiquidAccounts(
            LiquidSupg.LiquidRun run,
            LiquidProblem problem,
            Slab slab,
            LiquidTerms terms,
            BoundaryNodes<LiquidNode> boundary,
            double[] state,
            double[] raw) {
        ranks = run.context.ranks();
        m = problem.components();
        this.problem = problem;
        this.terms = terms;
        this.boundary = boundary;
        this.state = state;
        this.raw = raw;
        fluxes = new BoundaryFluxes(
                problem,
                slab,
                terms.matrix,
                run.context,
                true,
                passage -> new SideFlowKernel(problem, slab.type(), passage == FlowBoundary.Passage.PRESSURE));
    }

    /** @param solution the state, with its whole pressure */
    Map<Integer, SurfaceLoad> loads(double startTime, double[] solution) {
        return fluxes.loads(startTime, solution, reactions());
    }

    /** @param budgets makes them of what all ranks have exchanged */
    SlabModel.Measured measure(double startTime, double[] solution, Function<Exchange, List<Budget>> budgets) {
        Exchange own = new Exchange();
        List<NodeShare.Flow> flows = terms.inlets.shares(state).stream()
                .map(share -> {
                    double mass = problem.density() * share.volume();
                    double squared = Math.pow(Vectors.length(state, share.node() * m + 1, m - 1), 2);
                    double energy = solution[share.node() * m] * share.volume() + mass * squared / 2;
                    return new NodeShare.Flow(share.node(), share.label(), mass, new double[m - 1], energy, 0);
                })
                .toList();
        return fluxes.measure(
                startTime, solution, reactions(), flows, own, () -> budgets.apply(new Exchange(ranks.sum(own.sums()))));
    }

    private List<Reaction> reactions() {
        double[] weak = terms.weakWalls.fluxes(state);
        return boundary.all.stream()
                .map(node -> {
                    double[] force = new double[m - 1];
                    Arrays.setAll(force, i -> -raw[node.node * m + 1 + i]);
                    node.keepFixedPart(force);
                    double work = node.velocity.along(force, 0) + weak[node.node * m];
                    Arrays.setAll(force, i -> force[i] + weak[node.node * m + 1 + i]);
                    return new Reaction(node.node, 0, force, 0, work, 0);
                })
                .toList();
    }
}
