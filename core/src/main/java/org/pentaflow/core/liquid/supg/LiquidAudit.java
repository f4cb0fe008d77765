package org.pentaflow.core.liquid.supg;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Parts;
import org.pentaflow.core.boundary.Exchange;
import org.pentaflow.core.equation.Budget;
import org.pentaflow.core.liquid.Enclosure;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.slab.Slab;

/** What a liquid's slab must account for: its mass, its kinetic energy, and the volume of each enclosed part. The totals are those of all ranks. */
final class LiquidAudit {
    /** Velocities that are given all round balance only as well as their nodal values do. */
    private static final double INTERPOLATION_LEAK = 1e-2;

    /** The share of its kinetic energy that a liquid may gain from nothing, as the stabilisation stores a little and gives it back. */
    private static final double UNSUPPLIED_ENERGY = 0.02;

    /** The work of walls is measured with their mean speed in a slab, which falls short of it by a quarter as they start. */
    private static final double SUPPLY_MARGIN = 1.5;

    private LiquidAudit() {}

    /** @param turnover how often in a second a steady flow crosses its domain; NaN in a march */
    static Budget mass(
            double[] before,
            double[] after,
            Exchange exchange,
            double turnover,
            boolean isEnclosed,
            boolean hasPockets) {
        int mass = LiquidProblem.MASS;
        boolean marches = Double.isNaN(turnover);
        Budget budget = Budget.ofMass(
                (marches ? after[mass] - before[mass] : 0) - exchange.net(Exchange.MASS),
                marches ? before[mass] : 0,
                exchange.gross(Exchange.MASS) + (marches ? 0 : after[mass] * turnover),
                isEnclosed ? Enclosure.ADVICE : Budget.TIGHTEN);
        return isEnclosed || hasPockets ? budget.tolerating(INTERPOLATION_LEAK) : budget;
    }

    /** A liquid can only lose kinetic energy, unless boundaries or sources supply it. A liquid at rest counts with the speed of viscosity. */
    static Budget kinetic(double[] before, double[] after, Exchange exchange, double sourceWork, double slowest) {
        int kinetic = LiquidProblem.KINETIC;
        double supplied = exchange.gross(Exchange.ENERGY) + Math.max(0, sourceWork);
        return new Budget(
                "kinetic",
                false,
                Math.max(0, after[kinetic] - before[kinetic] - SUPPLY_MARGIN * supplied),
                before[kinetic] + before[LiquidProblem.MASS] * slowest * slowest / 2,
                supplied,
                UNSUPPLIED_ENERGY,
                share -> "the liquid has gained kinetic energy that no boundary or source supplies, "
                        + Places.rounded(100 * share)
                        + " % of all that it has had; the solution is unstable, so take shorter time steps or refine the mesh");
    }

    /**
     * Collective. With the boundary values in place, a part's continuity equations add up to its net outflow.
     *
     * @param continuity the residual of that equation at an owned node
     * @param gross the volume that the boundary moves there, in any direction
     */
    static void checkEnclosure(
            Ensemble ranks,
            Slab slab,
            Parts parts,
            BitSet enclosed,
            double time,
            IntToDoubleFunction continuity,
            IntToDoubleFunction gross) {
        double[] own = new double[2 * parts.count()];
        for (int node = 0; node < slab.ownedNodes(); node++) {
            own[2 * parts.of(node)] += continuity.applyAsDouble(node);
            own[2 * parts.of(node) + 1] += gross.applyAsDouble(node);
        }
        double[] sums = ranks.sum(own);
        boolean isSteady = slab.type() == ElementType.SPATIAL;
        enclosed.stream()
                .forEach(part -> Enclosure.check(
                        sums[2 * part],
                        sums[2 * part + 1] / 2,
                        isSteady,
                        () -> parts.count() == 1
                                ? ""
                                : Enclosure.describe(
                                        ranks,
                                        slab.coordinates(),
                                        slab.spaceDimension(),
                                        IntStream.range(0, slab.ownedNodes()).filter(node -> parts.of(node) == part),
                                        isSteady ? Double.NaN : time)));
    }
}
