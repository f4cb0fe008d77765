package org.pentaflow.core.transport;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.algebra.Drift;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.equation.PseudoTime;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.ElementGroup;
import org.pentaflow.core.supg.Inputs;
import org.pentaflow.core.supg.LawSet;
import org.pentaflow.core.supg.NodeRates;
import org.pentaflow.core.supg.Scaling;
import org.pentaflow.core.supg.SlabFields;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;

/** The scaled equations of one {@link Quantity} in a slab. Its owner keeps the matrix's {@link SlabFields} up to date. All is collective. */
final class TransportSystem implements NonlinearSystem {
    private static final double[] NOUGHT = {0};
    private static final double[] UNIT = {1};

    final Quantity quantity;
    final SlabFields fields;
    /** The place of φ among those. */
    final int own;

    private final Ensemble ranks;
    private final SupgEquation.Context context;
    private final Carrier carrier;
    private final Extent extent;
    private final Slab slab;
    private final Halo halo;
    private final SlabMatrix matrix;
    private final ElementGroup volume;
    private final List<ElementGroup> terms;
    private final TransportSides sides;
    private final Limiter limiter;
    private final PseudoTime pseudoTime;
    private final boolean isLinear;

    private final double[] state;
    private final double[] previous;
    /** The last residual in SI units, before any value is fixed. */
    private final double[] raw;

    private @Nullable NodeRates rates;
    private Scaling scaling = new Scaling(new double[0], UNIT, UNIT);
    private double typicalCapacity = 1;
    private double typicalDiffusivity;
    private Optional<WorkingVariable> working = Optional.empty();

    /** @param matrix a part with one row, whose fields are given */
    TransportSystem(
            SupgEquation.Context context,
            Quantity quantity,
            Carrier carrier,
            Extent extent,
            Slab slab,
            Halo halo,
            SlabMatrix matrix) {
        this.context = context;
        this.quantity = quantity;
        this.carrier = carrier;
        this.extent = extent;
        this.slab = slab;
        this.halo = halo;
        this.matrix = matrix;
        fields = matrix.fields();
        ranks = context.ranks();
        own = carrier.fields().indexOf(quantity.name());
        isLinear = quantity.isLinear() && !carrier.isWorkingVariable(quantity);
        int n = slab.spaceDimension();
        state = new double[slab.nodeCount()];
        previous = state.clone();
        raw = new double[slab.ownedNodes()];
        limiter = new Limiter(slab);
        pseudoTime = PseudoTime.of(context.bounds(), n);
        volume = new ElementGroup(
                slab,
                matrix,
                slab.elements(),
                slab.nodesPerElement(),
                new TransportKernel(quantity, carrier, slab.type(), n),
                context.kernels());
        ElementGroup bottom = new ElementGroup(
                slab, matrix, slab.bottom(), n + 1, new StorageKernel(quantity, carrier, n), context.kernels());
        for (ElementGroup group : List.of(volume, bottom)) {
            group.set(TransportInputs.SMOOTHING, limiter.smoothing).setPrevious(previous);
        }
        sides = new TransportSides(quantity, carrier, slab, matrix, context.kernels());
        terms = Stream.concat(Stream.of(volume, bottom), sides.terms()).toList();
    }

    /** Call it once. The turbulence model's variable keeps step with its flow. */
    void join(SlabModel flow) {
        working = carrier.turbulence()
                .filter(model -> carrier.isWorkingVariable(quantity))
                .map(model -> new WorkingVariable(context, model, flow, slab, volume));
    }

    /** The turbulence model's variable is not conserved. */
    boolean needsMassResiduals() {
        return working.isEmpty();
    }

    void meshMoved(double[] nodeVelocities) {
        rates = null;
        working.ifPresent(WorkingVariable::meshMoved);
        sides.meshMoved(nodeVelocities);
        if (carrier.marches()) {
            volume.set(Inputs.MESH_VELOCITY, Arrays.copyOf(nodeVelocities, slab.nodeCount() * slab.spaceDimension()));
        }
    }

    /** Takes φ⁻ by vertex as the first guess. The fields must be those of the flow's first guess. */
    void startAt(double time, double[] before) {
        slab.spread(before, 1, previous);

        extent.include(ranks, ranks.agreeing(() -> sides.startAt(time)));
        takeFirstGuess();
        working.ifPresent(variable -> {
            rates();
            variable.start(typicalDiffusivity);
            variable.guess(previous, fastest());
            takeFirstGuess();
        });
        rescale(carrier.marches() || extent.scale == 0);
    }

    /**
     * A steady field with no initial value starts at 0, where a formula such as 1 / T or T⁴ gives Newton's method nothing to go by. So it starts
     * between its boundaries' values; or if they give none, near the level at which it loses as much as it gains.
     */
    void guessLevel() {
        if (isLinear || ranks.any(Arrays.stream(previous).anyMatch(value -> value != 0))) {
            return;
        }
        DoubleSummaryStatistics given = sides.startAt(fields.startTime);
        double[] ends = ranks.max(new double[] {-given.getMin(), given.getMax()});
        double level = Double.isFinite(ends[1]) ? (ends[1] - ends[0]) / 2 : balancedLevel();
        Arrays.fill(previous, level);
        takeFirstGuess();
        extent.include(ranks, DoubleStream.of(level).summaryStatistics());
        rates = null;
        rescale(true);
    }

    /** The least power of two, from 1 on, at which a uniform field loses heat; 0 if there is none below 2³⁰. */
    private double balancedLevel() {
        for (int power = 0; power < 30; power++) {
            Arrays.fill(state, 1 << power);
            assemble(new double[raw.length]);
            if (ranks.sum(DoubleStream.of(raw).sum()) > 0) {
                return 1 << power;
            }
        }
        return 0;
    }

    /** @param anew whether to follow the present flow; a run of one system keeps its first scales, also over a restart */
    void rescale(boolean anew) {
        if (anew) {
            extent.rescale(fastest());
            working.ifPresent(variable -> extent.scale = variable.scale());
        }
        NodeRates known = rates();
        // A steady field that neither diffuses nor moves yet has no rate.
        scaling = new Scaling(
                IntStream.range(0, raw.length)
                        .mapToDouble(node -> known.rate(node, extent.speed) > 0
                                ? 1 / known.rate(node, extent.speed)
                                : 1 / known.rate(node, 1))
                        .toArray(),
                new double[] {1 / (typicalCapacity * extent.scale)},
                new double[] {extent.scale});
        matrix.setUnknownScales(extent.scale);
    }

    void takeFirstGuess() {
        System.arraycopy(previous, 0, state, 0, state.length);
        Arrays.fill(limiter.smoothing, 0);
        sides.impose(state);
    }

    void wallsChanged() {
        ranks.agreeing(() -> sides.startAt(fields.startTime));
    }

    void setMassResiduals(double[] values) {
        volume.set(TransportInputs.MASS_RESIDUALS, values);
    }

    double[] stepTaken() {
        return scaling.stepBetween(previous, state);
    }

    /** Adds this rank's part of what leaves by diffusion in the present state, by label. */
    void addHeatFlows(Map<Integer, SurfaceLoad> loads) {
        assemble(new double[raw.length]);
        sides.outflows(state, raw)
                .forEach((label, heat) -> loads.computeIfAbsent(label, key -> new SurfaceLoad())
                        .add(new double[0], new double[0], heat, 0));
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
        publish();
        Arrays.fill(raw, 0);
        terms.forEach(group -> group.addResidual(state, raw));
        Arrays.setAll(residual, node -> sides.isFixed(node) ? 0 : raw[node] * scaling.equation(node, 0));
    }

    @Override
    public void linearise(boolean quick) {
        publish();
        matrix.clear();
        terms.forEach(group -> group.addJacobian(state, false));
        scaling.scaleMatrix(matrix);
        IntStream.range(0, raw.length).filter(sides::isFixed).forEach(node -> matrix.combineRow(node, NOUGHT, UNIT));
    }

    @Override
    public void addPseudoTime(double courant) {
        double rate = pseudoTime.rate(fastest(), courant);
        double[] byNode = working.map(variable -> variable.pseudoTimeRates(courant))
                .orElseGet(() -> IntStream.range(0, raw.length)
                        .mapToDouble(node -> rate * rates().measure(node))
                        .toArray());
        for (int node = 0; node < raw.length; node++) {
            matrix.add(new int[] {node}, 0, 1, new double[] {
                typicalCapacity * extent.scale * byNode[node] * scaling.equation(node, 0)
            });
        }
    }

    @Override
    public double firstCourant() {
        return working.map(variable -> variable.firstCourant(pseudoTime.width()))
                .orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public boolean adapt() {
        working.ifPresent(variable -> variable.afterStep(state));
        return false;
    }

    @Override
    public double drift(double[] before, double courant) {
        double level = Double.isFinite(extent.low) ? extent.low : 0;
        return Drift.of(ranks, before, state, 1, 0, 1, level, 1e-3 * extent.scale) * pseudoTime.hiddenFactor(courant);
    }

    /** A bound holds unless a source or a boundary's flux would push a value on it further out. */
    @Override
    public boolean relax() {
        if (working.isPresent() || quantity.density().isEmpty() || extent.low > extent.high) {
            return false;
        }
        boolean sinks = isPushed(extent.low, -1);
        boolean rises = isPushed(extent.high, 1);
        extent.include(
                ranks,
                Arrays.stream(state, 0, raw.length)
                        .filter(value -> value < extent.low ? sinks : rises)
                        .summaryStatistics());
        double[] kept = limiter.smoothing.clone();
        if (!(extent.high > extent.low)
                || !ranks.any(limiter.raise(state, extent.low, extent.high, extent.high - extent.low))) {
            System.arraycopy(kept, 0, limiter.smoothing, 0, kept.length);
            return false;
        }
        halo.update(limiter.smoothing, 1);
        return true;
    }

    @Override
    public boolean isLinear() {
        return isLinear;
    }

    @Override
    public String describe(int entry) {
        return quantity.name() + " at " + slab.placeOf(entry, fields.startTime);
    }

    @Override
    public void advance(double[] from, double[] step, double fraction) {
        scaling.advance(from, step, fraction, state);
        working.ifPresent(variable -> variable.limit(from, state));
        sides.impose(state);
    }

    private void publish() {
        for (int node = 0; node < state.length; node++) {
            fields.values[node * fields.width + own] = state[node];
        }
    }

    private boolean isPushed(double bound, int outward) {
        LawSet inside = quantity.laws(carrier.fields());
        int nodes = quantity.source().variables().isEmpty() ? Math.min(1, raw.length) : raw.length;
        boolean[] pushed = {
            IntStream.range(0, nodes).anyMatch(node -> outward * valueAt(inside, Quantity.SOURCE, node, bound) > 0)
        };
        sides.forEachFluxNode((condition, node) -> pushed[0] = pushed[0]
                || outward
                                * valueAt(
                                        quantity.lawsOn(condition, carrier.fields(), carrier.turbulence()),
                                        Quantity.FLUX,
                                        node,
                                        bound)
                        > 0);
        return ranks.any(pushed[0]);
    }

    /** With φ set to a value. A formula of the shear rate is taken at 1/s, which serves to tell its sign and size. */
    private double valueAt(LawSet laws, int number, int node, double value) {
        int axes = slab.spaceDimension() + 1;
        double[] point = Arrays.copyOfRange(slab.coordinates(), node * axes, (node + 1) * axes);
        point[axes - 1] += fields.startTime;
        double[] values = Arrays.copyOfRange(fields.values, node * fields.width, (node + 1) * fields.width);
        values[own] = value;
        return laws.valueAt(number, point, values, 1);
    }

    /** The coefficients are typical ones: the largest at a few nodes of each rank. */
    private NodeRates rates() {
        if (rates == null) {
            LawSet laws = quantity.laws(carrier.fields());
            double[] largest = new double[2];
            for (int node = 0; node < raw.length; node += 1 + raw.length / 16) {
                for (int number : new int[] {Quantity.CAPACITY, Quantity.CONDUCTIVITY}) {
                    double value = valueAt(laws, number, node, state[node]);
                    largest[number] = Double.isFinite(value) ? Math.max(largest[number], value) : largest[number];
                }
            }
            largest = ranks.max(largest);
            typicalCapacity = largest[Quantity.CAPACITY] > 0 ? largest[Quantity.CAPACITY] : 1;
            typicalDiffusivity = largest[Quantity.CONDUCTIVITY] / typicalCapacity;
            rates = new NodeRates(slab, carrier.symmetry(), matrix, context.kernels(), typicalDiffusivity);
        }
        return rates;
    }

    private double fastest() {
        return quantity.density().isEmpty() ? 0 : ranks.max(fields.fastest(raw.length, slab.spaceDimension()));
    }
}
