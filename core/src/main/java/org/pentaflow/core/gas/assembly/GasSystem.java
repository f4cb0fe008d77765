package org.pentaflow.core.gas.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Drift;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.algebra.OuterProduct;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.boundary.BoundaryNode;
import org.pentaflow.core.boundary.Exchange;
import org.pentaflow.core.boundary.Reaction;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.gas.Gas;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.NodeRates;
import org.pentaflow.core.supg.Scaling;
import org.pentaflow.core.supg.SlabMatrix;

/** The scaled equations of a slab, with their boundary values. One instance serves all slabs of the same shape. */
public final class GasSystem implements NonlinearSystem {
    /** An impulsive start sends out waves, which a linear step can follow over a few cells. */
    private static final double FIRST_COURANT = 4;

    /** A step may add this many times p or T. Growth cannot make them negative, so it is bounded more loosely than a fall. */
    private static final double MOST_GROWTH = 4;

    /** The shares of the speed of sound and of T that a field counts as varying by, at the least. */
    private static final double LEAST_SPEED = 3e-8;

    private static final double LEAST_WARMING = 1e-6;

    final SchemeChoice choice;

    private final Ensemble ranks;
    private final Halo halo;
    private final Gas gas;
    private final SlabMatrix matrix;

    private final Slab slab;
    private final int components;
    private GasTerms assembler;
    private final ReferenceState reference;
    private final Kernels kernels;
    private NodeRates rates;
    private Scaling scaling;
    private final GasNodes boundary;
    final MachFloor machFloor;
    final Remedies remedies;
    NodalFluxes nodalFluxes;
    private final double[] state;
    private final double[] previous;
    /** The last residual in SI units, before any value is prescribed. */
    private final double[] rawResidual;

    /** The scaled one, in the caller's array. */
    private double[] lastResidual = new double[0];

    private double startTime;

    public GasSystem(
            Ensemble ranks,
            Halo halo,
            GasProblem problem,
            Slab slab,
            SlabMatrix matrix,
            Kernels kernels,
            ReferenceState reference) {
        this.slab = slab;
        this.reference = reference;
        gas = problem.gas();
        this.ranks = ranks;
        this.halo = halo;
        components = problem.components();

        this.kernels = kernels;
        boundary = new GasNodes(problem, slab, reference);
        state = new double[slab.nodeCount() * components];
        previous = new double[state.length];

        rawResidual = new double[slab.ownedNodes() * components];
        this.matrix = matrix;
        assembler = new GasTerms(problem, slab, boundary.nodes, matrix, kernels, previous);
        choice = new SchemeChoice(problem, new ShockWatch(ranks, problem, slab, state), state, this::use);
        rates = new NodeRates(slab, problem.symmetry(), matrix, kernels, reference.kinematicViscosity());
        scaling = reference.scaling(slab, rates);
        nodalFluxes = new NodalFluxes(ranks, problem, slab, boundary.nodes);
        TroubledNodes troubled = new TroubledNodes(ranks, halo, gas, slab, matrix.graph());
        remedies = problem.marches()
                ? new MarchRemedies(troubled, state, node -> rates.perWidth(node) * slab.duration())
                : new WholeRunRemedies(troubled, state, problem.method() == TimeMethod.STEADY);
        machFloor = new MachFloor(ranks, problem, state, rawResidual.length, floor -> assembler.setMachFloor(floor));
    }

    /**
     * Poses the slab that starts at this time, and takes Y⁻ as the first guess.
     *
     * @param before Y⁻ at each vertex, ghosts included
     */
    public void startAt(double time, double[] before) {
        startTime = time;
        slab.spread(before, components, previous);
        System.arraycopy(previous, 0, state, 0, state.length);
        assembler.startAt(time);
        boundary.nodes.startAt(time);
        nodalFluxes.startAt(time, reference.temperature());
        boundary.nodes.impose(state);
    }

    void wallsChanged() {
        assembler.takeWalls(startTime);
        boundary.nodes.startAt(startTime);
        boundary.nodes.impose(state);
    }

    /** Takes the marks for first order, by vertex. Collective. */
    public void recall(double[] marks) {
        remedies.recall(marks, choice.problem().scheme().shockCapturing());
        assembler.setTroubled(remedies.troubled.speeds);
    }

    /** Poses a slab that has failed again, with more care, and tells whether there is any. Collective. */
    boolean retry(boolean isShortest) {
        takeFirstGuess();
        if (ranks.any(remedies.wasLimited) && choice.strengthen(true)) {
            return true;
        }
        halo.update(state, components);
        double[] firstResidual = new double[rawResidual.length];
        assemble(firstResidual);
        return remarked(
                remedies.escalate(isShortest || !choice.problem().scheme().shockCapturing(), firstResidual));
    }

    private void use(GasProblem problem) {
        assembler = new GasTerms(problem, slab, boundary.nodes, matrix, kernels, previous);
        assembler.startAt(startTime);
        assembler.setMachFloor(machFloor.value());
        assembler.setTroubled(remedies.troubled.speeds);
        boundary.use(problem, reference);
        nodalFluxes.use(problem);
    }

    private void takeFirstGuess() {
        System.arraycopy(previous, 0, state, 0, state.length);
        boundary.nodes.impose(state);
    }

    public void setMachFloor(double floor) {
        machFloor.set(floor);
    }

    /** The mass or energy that the last residual makes at an owned node. */
    double made(int node, int row) {
        return lastResidual[node * components + row] / scaling.equation(node, row);
    }

    /** ∫ N of an owned node. */
    double measure(int node) {
        return rates.measure(node);
    }

    /** An owned node where p and T are prescribed, and the gas enters faster than sound at a speed that is not. */
    public Optional<String> supersonicInlet() {
        return boundary.nodes.all.stream()
                .filter(each -> each.freeInflow(state) > gas.soundSpeed(state[(each.node + 1) * components - 1]))
                .findFirst()
                .map(each -> "boundary." + each.pressureSource() + " at " + place(each.node));
    }

    /** The scaled step from Y⁻ to the present state. After a solve, it predicts the next slab's. */
    public double[] stepTaken() {
        return scaling.stepBetween(previous, state);
    }

    /** Call it when the slab's coordinates have changed, before {@link #startAt}. */
    public void meshMoved(double[] nodeVelocities) {
        rates = new NodeRates(slab, choice.problem().symmetry(), matrix, kernels, reference.kinematicViscosity());
        scaling = reference.scaling(slab, rates);
        boundary.meshMoved(nodeVelocities);
        nodalFluxes = new NodalFluxes(ranks, choice.problem(), slab, boundary.nodes);
    }

    @Override
    public String describe(int entry) {
        int n = slab.spaceDimension();
        int node = entry / components;

        return choice.problem().nameOf(entry % components) + " at " + place(node) + " (where p = "
                + Places.number(state[node * components]) + " Pa, T = "
                + Places.number(state[node * components + n + 1]) + " K)";
    }

    @Override
    public double[] state() {
        return state;
    }

    @Override
    public SlabMatrix jacobian() {
        return matrix;
    }

    @Override
    public void assemble(double[] residual) {
        assembler.residual(state, rawResidual);
        nodalFluxes.addResidual(state, rawResidual);
        scaling.scaleResidual(rawResidual, residual);
        boundary.constrainResidual(state, residual);
        lastResidual = residual;
    }

    @Override
    public void linearise(boolean quick) {
        assembler.jacobian(state, quick);
        nodalFluxes.addJacobian(state, jacobian());
        scaling.scaleMatrix(jacobian());
        boundary.constrainMatrix(state, rawResidual, scaling, jacobian());
    }

    @Override
    public List<OuterProduct> outerProducts() {
        List<OuterProduct> products = nodalFluxes.resistances(state);
        for (OuterProduct product : products) {
            scaling.scale(product);
            for (BoundaryNode node : boundary.nodes.all) {
                double[] column =
                        Arrays.copyOfRange(product.left(), node.node * components, (node.node + 1) * components);
                boundary.constrainColumn(node.node, state, column);
                System.arraycopy(column, 0, product.left(), node.node * components, components);
            }
        }
        return products;
    }

    /** The rows are already divided by a measure and a rate, so the lumped term is the scaled A0 over Courant. */
    @Override
    public void addPseudoTime(double courant) {
        double[] block = new double[components * components];
        int[] only = new int[1];
        double[] column = new double[components];
        for (int node = 0; node < slab.ownedNodes(); node++) {

            for (int c = 0; c < components; c++) {
                Storage.column(choice.problem(), state, node * components, c, column);
                for (int row = 0; row < components; row++) {
                    column[row] *= scaling.equations()[row] * scaling.unknowns()[c] / courant;
                }
                boundary.constrainColumn(node, state, column);
                System.arraycopy(column, 0, block, c * components, components);
            }
            only[0] = node;
            jacobian().add(only, 0, 1, block);
        }
    }

    double[] pseudoTimeRates(double courant) {
        return DoubleStream.of(scaling.perNode())
                .map(factor -> 1 / (factor * courant))
                .toArray();
    }

    /** No step may take away more than half of p or T, or add more than a few times their value. */
    @Override
    public double limit(double[] step) {
        double least = 1;
        for (int at = 0; at < slab.ownedNodes() * components; at += components) {
            least = Math.min(least, allowedFraction(state, step, at));
        }
        remedies.wasLimited |= least < 1;
        return remedies.dampsEachNode ? 1 : least;
    }

    private double allowedFraction(double[] from, double[] step, int at) {
        double largestFall = 0.5;
        int last = components - 1;
        for (int c = 0; c <= last; c += last) {
            double fall = step[at + c] * scaling.unknowns()[c] / from[at + c];
            largestFall = Math.max(largestFall, Math.max(fall, -fall * 0.5 / MOST_GROWTH));
        }
        return 0.5 / largestFall;
    }

    @Override
    public void advance(double[] from, double[] step, double fraction) {
        for (int at = 0; at < slab.ownedNodes() * components; at += components) {
            double own = remedies.dampsEachNode ? fraction * allowedFraction(from, step, at) : fraction;
            for (int c = 0; c < components; c++) {
                state[at + c] = from[at + c] - own * scaling.unknowns()[c] * step[at + c];
            }
        }
        boundary.nodes.impose(state);
    }

    @Override
    public double firstCourant() {
        return choice.problem().method() == TimeMethod.STEADY ? FIRST_COURANT : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean adapt() {
        if (choice.changesAfterStep(() -> remedies.hasCollapsed(previous), this::takeFirstGuess)) {
            return true;
        }
        boolean mended = remarked(
                remedies.mend(previous, lastResidual, choice.problem().scheme().shockCapturing()));
        if (mended) {
            boundary.nodes.impose(state);
        }
        boolean turned = nodalFluxes.chooseBackflow(state, false);
        return machFloor.follow() || mended || turned;
    }

    @Override
    public boolean isHopeless() {
        return choice.problem().marches() && !remedies.dampsEachNode && remedies.hasCollapsed(previous);
    }

    @Override
    public boolean relax() {
        if (choice.takesCapturingAtLast()) {
            return true;
        }
        boolean hasDropped = choice.triesWithoutCapturing();
        return remarked(remedies.release()) || hasDropped;
    }

    /** A step shows only the share of a change that its pseudo-time has of the time in which flow or viscosity cross the domain. */
    @Override
    public double drift(double[] before, double courant) {
        int n = components - 2;
        double[] own = new double[4];
        for (int node = 0; node < slab.ownedNodes(); node++) {
            own[0]++;
            own[1] += Math.log(rates.perWidth(node));
            own[2] += Vectors.length(state, node * components + 1, n);
            own[3] += state[node * components + n + 1];
        }
        double[] sums = ranks.sum(own);
        double cells = Math.pow(sums[0], 1.0 / n);
        double sound = gas.soundSpeed(reference.temperature());
        double speed = sums[2] / sums[0]
                + LEAST_SPEED * sound
                + reference.kinematicViscosity() * Math.exp(sums[1] / sums[0]) / cells;
        double temperature = sums[3] / sums[0];
        return (1 + cells * sound / (speed * courant))
                * Math.max(
                        Drift.of(ranks, before, state, components, 1, n, 0, LEAST_SPEED * sound),
                        Drift.of(ranks, before, state, components, n + 1, 1, temperature, LEAST_WARMING * temperature));
    }

    private boolean remarked(boolean changed) {
        if (changed) {
            assembler.setTroubled(remedies.troubled.speeds);
        }
        return changed;
    }

    /** Y⁻ by node; in a run of one system, the first state. */
    double[] previous() {
        return previous;
    }

    double startTime() {
        return startTime;
    }

    List<Reaction> reactions() {
        double[] weak = assembler.weakWalls.fluxes(state);
        return boundary.nodes.all.stream()
                .map(node -> node.reaction(choice.problem(), state, rawResidual, weak))
                .toList();
    }

    Exchange sourceExchange() {
        Exchange exchange = new Exchange();
        double[] totals = assembler.sourceTotals(state);
        exchange.gain(Exchange.MASS, totals[0]);
        exchange.gain(Exchange.ENERGY, totals[1]);
        return exchange;
    }

    private String place(int node) {
        return slab.placeOf(node, startTime);
    }

    GasTerms assembler() {
        return assembler;
    }
}
