package org.pentaflow.core.liquid.supg;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.algebra.OuterProduct;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.boundary.BoundaryNode;
import org.pentaflow.core.boundary.BoundaryNodes;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.equation.Budget;
import org.pentaflow.core.equation.PseudoTime;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.NodeRates;
import org.pentaflow.core.supg.Scaling;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.core.supg.SlabModel;

/** The scaled equations of a slab, with their boundary values. The state's p counts from the terms' reference. */
final class LiquidSystem implements SlabModel, NonlinearSystem {
    /** A run-up is shorter than this share of the step after it. */
    private static final double RUN_UP = 0.01;
    /** Where the pressure's level is free, this share of the diagonal keeps the Jacobian's factors finite. */
    private static final double REGULARISATION = 1e-9;

    private final LiquidSupg.LiquidRun run;
    private final Ensemble ranks;
    private final LiquidProblem problem;
    private final Slab slab;
    private final Halo halo;
    private final int m;
    private final LiquidTerms terms;
    private final Openings openings;
    private final BoundaryNodes<LiquidNode> boundary;
    private final LiquidAccounts accounts;
    private final PseudoTime pseudoTime;
    private final double[] state;
    private final double[] previous;
    /** The last residual in SI units, before any value is prescribed. */
    private final double[] raw;

    private NodeRates rates;
    private @Nullable Scaling scales;
    private Optional<FreeLevel> level = Optional.empty();
    private Optional<Pockets> pockets = Optional.empty();

    /** The parts that have such a level. */
    private BitSet enclosed = new BitSet();
    /** The speed U of the scales; 0 if they are out of date. */
    private double speed;

    /** Whether the state is the start of a solve in pseudo-time, at rest but for the boundaries. */
    private boolean isAtRest;

    private double startTime;

    /** Whether this shape of slab serves a run-up, whose tiny step must not be stretched. */
    private boolean isRunUp;
    /** Whether the next residual is the first of an enclosed slab. */
    private boolean checksEnclosure;

    LiquidSystem(LiquidSupg.LiquidRun run, LiquidProblem problem, Slab slab, Halo halo, SlabMatrix matrix) {
        this.run = run;
        this.problem = problem;
        this.slab = slab;
        this.halo = halo;
        ranks = run.context.ranks();
        m = problem.components();
        state = new double[slab.nodeCount() * m];
        previous = state.clone();
        raw = new double[slab.ownedNodes() * m];
        boundary = new BoundaryNodes<>(problem, slab, node -> new LiquidNode(problem, node));
        terms = new LiquidTerms(ranks, halo, problem, slab, boundary, matrix, run.context.kernels(), previous);
        openings = terms.openings;
        accounts = new LiquidAccounts(run, problem, slab, terms, boundary, state, raw);
        pseudoTime = PseudoTime.of(run.context.bounds(), m - 1);
        rates = new NodeRates(
                slab, problem.symmetry(), terms.matrix, run.context.kernels(), problem.viscosity() / problem.density());
    }

    @Override
    public NonlinearSystem system() {
        return this;
    }

    @Override
    public void meshMoved(double[] nodeVelocities) {
        boundary.meshMoved(terms.meshMoved(nodeVelocities));
        rates = new NodeRates(
                slab, problem.symmetry(), terms.matrix, run.context.kernels(), problem.viscosity() / problem.density());
        speed = 0;
    }

    @Override
    public void startAt(double time, double[] before) {
        startTime = time;
        terms.startAt(time);
        slab.spread(before, m, previous);
        if (time == 0) {
            RestingPressure.guess(ranks, problem, slab, terms, rates, previous);
        }
        shiftPressure(previous, -openings.startPressure);
        System.arraycopy(previous, 0, state, 0, state.length);
        ranks.agreeing(() -> boundary.startAt(time));
        boundary.impose(state);
        if (problem.marches()) {
            // SST's first slab proper follows a run-up.
            if (problem.method() == TimeMethod.SST ? time > 0 && time < RUN_UP * slab.duration() : time == 0) {
                run.pace.start(ranks, slab, rates, previous, state);
            }
            terms.lookBack(isRunUp ? Pace.atFirst(slab.duration()) : run.pace.during(slab.duration()), boundary::has);
        }
        BitSet now = new BitSet();
        IntStream.range(0, terms.parts().count()).filter(openings::isEnclosed).forEach(now::set);
        if (speed == 0 || !now.equals(enclosed)) {
            enclosed = now;
            level = now.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new FreeLevel(ranks, slab, rates, terms.parts(), now::get));
        }
        if (!isWhollyEnclosed()) {
            level.ifPresent(free -> free.keepLevelsOf(state));
        }
        double wanted = run.speedFor(fastest());
        if (wanted != speed) {
            speed = wanted;
            scales = newScaling();
        }
        isAtRest = !problem.marches() && PseudoTime.fastest(ranks, previous, raw.length, m - 1) == 0;
        // A free body that nears a wall squeezes out a film that the mesh does not have, so its surface has a net flow.
        checksEnclosure = level.isPresent() && problem.conditions().noneMatch(FlowBoundary::isFreeBody);
        if (slab.type() == ElementType.SIMPLEX
                && problem.marches()
                && problem.conditions().anyMatch(FlowBoundary::isCarved)) {
            pockets = findPockets();
        }
    }

    /**
     * Velocities count in U. A momentum equation is divided by ρ U and its node's rate. Continuity and pressure are weighed against those
     * by ρ c, where c is the mean speed at which time stepping, advection and diffusion cross a cell.
     */
    private Scaling newScaling() {
        double[] perNode = new double[slab.ownedNodes()];
        double logarithms = 0;
        for (int node = 0; node < perNode.length; node++) {
            perNode[node] = 1 / rates.rate(node, speed);
            logarithms -= Math.log(perNode[node] * rates.perSpeed(node));
        }
        double crossing = Math.exp(ranks.sum(logarithms) / ranks.sum(perNode.length));
        return new Scaling(
                perNode,
                IntStream.range(0, m)
                        .mapToDouble(c -> (c == 0 ? crossing : 1 / problem.density()) / speed)
                        .toArray(),
                IntStream.range(0, m)
                        .mapToDouble(c -> c == 0 ? problem.density() * crossing * speed : speed)
                        .toArray());
    }

    private Optional<Pockets> findPockets() {
        Pockets found = new Pockets(
                ranks,
                halo,
                slab,
                openings.openNodes(),
                node -> enclosed.get(terms.parts().of(node)));
        DoubleSummaryStatistics pressures = IntStream.range(0, slab.ownedNodes())
                .mapToDouble(node -> previous[node * m])
                .summaryStatistics();
        double[] ends = ranks.max(new double[] {pressures.getMax(), -pressures.getMin()});
        found.soften(rates, ends[0] + ends[1] + problem.density() * speed * speed, slab.duration());
        return ranks.any(!found.isEmpty()) ? Optional.of(found) : Optional.empty();
    }

    @Override
    public double[] solution() {
        double[] solution = state.clone();
        shiftPressure(solution, openings.referencePressure);
        return solution;
    }

    @Override
    public double[] shownSolution(double lastDuration) {
        double[] solution = solution();
        if (slab.type() == ElementType.SIMPLEX) {
            SimplexTop.removeLag(slab, solution, previous, openings.startPressure, lastDuration);
        }
        return solution;
    }

    @Override
    public double[] settledSolution() {
        double[] solution = solution();
        SimplexTop.settle(slab, rates::measure, solution, previous, openings.startPressure);
        return solution;
    }

    @Override
    public void setSolution(double[] atNodes) {
        System.arraycopy(atNodes, 0, state, 0, state.length);
        shiftPressure(state, -openings.referencePressure);
        isAtRest = false;
    }

    @Override
    public void beginRunUp() {
        isRunUp = true;
    }

    @Override
    public void wallsChanged() {
        terms.takeWalls(startTime);
        boundary.startAt(startTime);
        boundary.impose(state);
    }

    @Override
    public void beginSolve() {
        openings.chooseBackflow(state, true);
    }

    @Override
    public boolean adapt() {
        return openings.chooseBackflow(state, false);
    }

    /** A liquid has nothing to restore, but a solved slab sets the pace. */
    @Override
    public boolean conserve() {
        if (problem.marches() && !isRunUp) {
            run.pace.follow(ranks, slab, rates, previous, state);
        }
        return false;
    }

    @Override
    public double[] massResiduals() {
        return terms.massResiduals(state);
    }

    @Override
    public double[] stepTaken() {
        return scales().stepBetween(previous, state);
    }

    @Override
    public Map<Integer, SurfaceLoad> loads() {
        return asSettled(accounts.loads(startTime, solution()));
    }

    /** A run-up on simplices keeps its mean velocity, which has taken half of the impulse. */
    private Map<Integer, SurfaceLoad> asSettled(Map<Integer, SurfaceLoad> loads) {
        if (isRunUp && slab.type() == ElementType.SIMPLEX) {
            loads.replaceAll((label, load) -> load.over(2));
        }
        return loads;
    }

    @Override
    public Measured measure(double[] before, double[] after, double duration) {
        Measured measured = accounts.measure(startTime, solution(), exchange -> {
            Budget ofMass = LiquidAudit.mass(
                    before,
                    after,
                    exchange,
                    duration == 0 ? pseudoTime.rate(speed, 1) : Double.NaN,
                    level.isPresent(),
                    pockets.isPresent());
            return duration == 0
                    ? List.of(ofMass)
                    : List.of(
                            ofMass,
                            LiquidAudit.kinetic(
                                    before, after, exchange, ranks.sum(terms.sourceWork(state)), run.slowest));
        });
        return new Measured(measured.budgets(), asSettled(measured.loads()), measured.corrections(), measured.width());
    }

    @Override
    public OptionalInt freeComponent() {
        return isWhollyEnclosed() ? OptionalInt.of(0) : OptionalInt.empty();
    }

    @Override
    public double[] state() {
        return state;
    }

    @Override
    public SlabMatrix jacobian() {
        return terms.matrix;
    }

    @Override
    public void assemble(double[] residual) {
        terms.residual(state, raw);
        if (checksEnclosure) {
            checksEnclosure = false;
            LiquidAudit.checkEnclosure(
                    ranks, slab, terms.parts(), enclosed, startTime, node -> raw[node * m], this::grossFlow);
        }
        System.arraycopy(raw, 0, residual, 0, raw.length);
        pockets.ifPresent(soft -> soft.addResidual(state, previous, residual));
        level.ifPresent(free -> free.removeFromResidual(residual));
        scales().scaleResidual(residual, residual);
        for (BoundaryNode node : boundary.all) {
            node.velocity.project(residual, node.node * m + 1);
        }
    }

    /** The rows of prescribed directions become those of the identity. */
    @Override
    public void linearise(boolean quick) {
        terms.jacobian(state, isAtRest ? fastest() : 0);
        isAtRest = false;
        pockets.ifPresent(soft -> soft.addJacobian(terms.matrix));
        scales().scaleMatrix(terms.matrix);
        double[] left = new double[m * m];
        double[] diagonal = new double[m * m];
        left[0] = 1;
        for (BoundaryNode node : boundary.all) {
            for (int i = 1; i < m; i++) {
                for (int j = 1; j < m; j++) {
                    diagonal[j * m + i] = node.velocity.fixed(i - 1, j - 1);
                    left[j * m + i] = (i == j ? 1 : 0) - diagonal[j * m + i];
                }
            }
            terms.matrix.combineRow(node.node, left, diagonal);
        }
        double[] block = new double[m * m];
        block[0] = REGULARISATION;
        level.ifPresent(
                free -> IntStream.range(0, free.nodes.length).forEach(k -> terms.matrix.add(free.nodes, k, 1, block)));
    }

    @Override
    public List<OuterProduct> outerProducts() {
        List<OuterProduct> products = terms.resistances.derivatives();
        for (OuterProduct product : products) {
            scales().scale(product);
            boundary.all.forEach(node -> node.velocity.project(product.left(), node.node * m + 1));
        }
        return products;
    }

    @Override
    public boolean steersByResidual() {
        return true;
    }

    /** A given velocity breaks continuity. A liquid at rest has no pseudo-time yet. */
    @Override
    public boolean needsWholeFirstStep() {
        return fastest() > 0;
    }

    @Override
    public double drift(double[] before, double courant) {
        return pseudoTime.drift(ranks, before, state, m, run.slowest, courant);
    }

    @Override
    public double firstCourant() {
        double longest = 0;
        int[] elements = slab.elements();
        for (int at = 0; at < elements.length; at++) {
            longest = Math.max(
                    longest, Math.abs(slab.time(elements[at]) - slab.time(elements[at - at % slab.nodesPerElement()])));
        }
        double duration = slab.type() == ElementType.SPATIAL ? Double.POSITIVE_INFINITY : ranks.max(longest);
        return pseudoTime.firstCourant(fastest(), duration);
    }

    @Override
    public void addPseudoTime(double courant) {
        double[] byNode = pseudoTimeRates(courant);
        double[] block = new double[m * m];
        for (int node = 0; node < slab.ownedNodes(); node++) {
            Arrays.fill(block, 0);
            for (int c = 1; c < m; c++) {
                block[c * m + c] =
                        problem.density() * byNode[node] * scales().equation(node, c) * scales().unknowns()[c];
                if (boundary.has(node)) {
                    boundary.get(node).velocity.project(block, c * m + 1);
                }
            }
            terms.matrix.add(new int[] {node}, 0, 1, block);
        }
    }

    @Override
    public double[] pseudoTimeRates(double courant) {
        double rate = pseudoTime.rate(fastest(), courant);
        return IntStream.range(0, slab.ownedNodes())
                .mapToDouble(node -> rate * rates.measure(node))
                .toArray();
    }

    @Override
    public void advance(double[] from, double[] step, double fraction) {
        scales().advance(from, step, fraction, state);
        boundary.impose(state);
        level.ifPresent(free -> free.removeFromState(state));
    }

    @Override
    public String describe(int entry) {
        return problem.nameOf(entry % m) + " at " + slab.placeOf(entry / m, startTime);
    }

    /** The volume that the boundary moves at a node, and a floor that stands for round-off. */
    private double grossFlow(int node) {
        double moving = boundary.has(node) ? Vectors.length(state, node * m + 1, m - 1) : 0;
        return (moving + 1e-8 * speed) * rates.perSpeed(node) + 1e-8 * Math.abs(raw[node * m]);
    }

    private boolean isWhollyEnclosed() {
        return enclosed.cardinality() == terms.parts().count();
    }

    Scaling scales() {
        return Objects.requireNonNull(scales);
    }

    private double fastest() {
        return PseudoTime.fastest(ranks, state, raw.length, m - 1);
    }

    private void shiftPressure(double[] values, double shift) {
        for (int at = 0; at < values.length; at += m) {
            values[at] += shift;
        }
    }
}
