package org.pentaflow.core.transport;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.equation.Finding;
import org.pentaflow.core.equation.PseudoTime;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SlabFields;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;

/** A flow and the quantities that it carries, on one shape of slab. Those that others read join its system, and the rest follow it. */
final class CarryingModel implements SlabModel {
    /** The least shear rate, as a share of the highest speed over the domain's width. A power law then errs by about this share. */
    private static final double LEAST_SHEAR = 1e-4;
    /** It follows the speed only once it is off by this factor, since each change makes other equations. */
    private static final double SHEAR_SLACK = 4;

    private final CarryingFlow equation;
    private final SupgEquation.Context context;
    private final Slab slab;
    private final SlabModel flow;
    private final SlabFields fields;
    private final List<TransportSystem> systems = new ArrayList<>();
    private final List<TransportSystem> joined;
    private final List<TransportSystem> following;
    private final JointSystem joint;
    private final Columns ofFlow;

    CarryingModel(
            CarryingFlow equation,
            SupgEquation.Context context,
            SupgEquation.Run run,
            List<Extent> extents,
            Slab slab,
            Halo halo,
            SlabMatrix matrix) {
        this.equation = equation;
        this.context = context;
        this.slab = slab;
        int m = equation.flow().components();
        int width = matrix.blockSize();
        ofFlow = new Columns(0, m, equation.components());
        fields = new SlabFields(slab.nodeCount(), width);
        flow = run.model(slab, halo, matrix.part(0, m, fields));
        for (Quantity quantity : equation.quantities()) {
            int row = m + systems.size();
            systems.add(new TransportSystem(
                    context,
                    quantity,
                    row < width ? equation.carrier() : equation.carrier().adding(quantity.name()),
                    extents.get(row - m),
                    slab,
                    halo,
                    row < width
                            ? matrix.part(row, 1, fields)
                            : new SlabMatrix(matrix.graph(), 1)
                                    .part(0, 1, new SlabFields(slab.nodeCount(), width + 1))));
        }
        systems.forEach(system -> system.join(flow));
        joined = systems.subList(0, width - m);
        following = systems.subList(width - m, systems.size());
        joint = new JointSystem(
                Stream.concat(Stream.of(flow.system()), joined.stream()).toList(),
                matrix,
                fields,
                this::prepareJoined,
                this::followShear);
    }

    @Override
    public NonlinearSystem system() {
        return joint;
    }

    @Override
    public List<NonlinearSystem> followers() {
        return List.copyOf(following);
    }

    @Override
    public void beginFollowers() {
        joint.within(this::publish);
        double[] masses = flow.massResiduals();
        for (TransportSystem system : following) {
            lend(system);
            system.setMassResiduals(masses);
            system.rescale(true);
        }
    }

    @Override
    public void meshMoved(double[] nodeVelocities) {
        flow.meshMoved(nodeVelocities);
        systems.forEach(system -> system.meshMoved(nodeVelocities));
    }

    @Override
    public void startAt(double time, double[] before) {
        fields.startTime = time;
        slab.spread(new Columns(0, fields.width, ofFlow.width()).of(before), fields.width, fields.previous);
        System.arraycopy(fields.previous, 0, fields.values, 0, fields.values.length);
        followShear();
        joint.within(() -> {
            flow.startAt(time, ofFlow.of(before));
            new Columns(0, ofFlow.count(), fields.width).set(fields.values, flow.solution());
            followShear();
            for (int k = 0; k < systems.size(); k++) {
                TransportSystem system = systems.get(k);
                double[] own = columnOf(k).of(before);
                if (k >= joined.size()) {
                    lend(system);
                    double[] atNodes = new double[slab.nodeCount()];
                    slab.spread(own, 1, atNodes);
                    new Columns(system.own, 1, system.fields.width).set(system.fields.previous, atNodes);
                }
                system.startAt(time, own);
            }
        });
    }

    @Override
    public void recall(double[] memory) {
        joint.within(() -> flow.recall(memory));
    }

    @Override
    public double[] memory() {
        return joint.within(flow::memory);
    }

    @Override
    public boolean retry(boolean isShortest) {
        return joint.within(() -> {
            joined.forEach(TransportSystem::takeFirstGuess);
            return flow.retry(isShortest);
        });
    }

    @Override
    public boolean wavesOutranCells() {
        return flow.wavesOutranCells();
    }

    @Override
    public long firstOrderVertices() {
        return flow.firstOrderVertices();
    }

    @Override
    public double[] solution() {
        return whole(flow::solution);
    }

    @Override
    public double[] shownSolution(double lastDuration) {
        return whole(() -> flow.shownSolution(lastDuration));
    }

    @Override
    public double[] settledSolution() {
        return whole(flow::settledSolution);
    }

    @Override
    public void setSolution(double[] atNodes) {
        joint.within(() -> {
            flow.setSolution(ofFlow.of(atNodes));
            IntStream.range(0, systems.size())
                    .forEach(k -> columnOf(k).copy(atNodes, systems.get(k).state()));
            publish();
            followShear();
        });
    }

    @Override
    public void beginSolve() {
        joint.within(flow::beginSolve);
    }

    @Override
    public boolean conserve() {
        return joint.within(flow::conserve);
    }

    @Override
    public boolean heedAudit() {
        return joint.within(flow::heedAudit);
    }

    @Override
    public double[] stepTaken() {
        double[] step = new double[slab.ownedNodes() * fields.width];
        new Columns(0, ofFlow.count(), fields.width).set(step, flow.stepTaken());
        joined.forEach(system -> new Columns(system.own, 1, fields.width).set(step, system.stepTaken()));
        return step;
    }

    @Override
    public Measured measure(double[] before, double[] after, double duration) {
        joint.within(this::publish);
        Measured measured = flow.measure(before, after, duration);
        Map<Integer, SurfaceLoad> loads = new HashMap<>(measured.loads());
        systems.stream()
                .filter(system -> system.quantity.isHeat() && !context.labels().isEmpty())
                .forEach(system -> system.addHeatFlows(loads));
        return new Measured(measured.budgets(), loads, measured.corrections(), measured.width());
    }

    @Override
    public void beginRunUp() {
        flow.beginRunUp();
    }

    @Override
    public void wallsChanged() {
        joint.within(() -> {
            flow.wallsChanged();
            systems.forEach(TransportSystem::wallsChanged);
        });
    }

    @Override
    public Map<Integer, SurfaceLoad> loads() {
        joint.within(this::publish);
        return flow.loads();
    }

    @Override
    public List<Finding> findings(NodalFunction function) {
        return flow.findings(new NodalFunction(
                equation.flow(),
                function.local(),
                function.time(),
                ofFlow.of(function.state()),
                function.meshVelocity()));
    }

    @Override
    public OptionalInt freeComponent() {
        return flow.freeComponent();
    }

    private Columns columnOf(int quantity) {
        return new Columns(ofFlow.count() + quantity, 1, ofFlow.width());
    }

    private double[] whole(Supplier<double[]> flowsPart) {
        double[] all = new double[slab.nodeCount() * ofFlow.width()];
        ofFlow.set(all, joint.within(flowsPart));
        IntStream.range(0, systems.size())
                .forEach(k -> columnOf(k).set(all, systems.get(k).state()));
        return all;
    }

    /** Makes the fields those of the present state. */
    private void publish() {
        new Columns(0, ofFlow.count(), fields.width).set(fields.values, flow.solution());
        joined.forEach(system -> new Columns(system.own, 1, fields.width).set(fields.values, system.state()));
    }

    private void prepareJoined() {
        publish();
        if (joined.stream().anyMatch(TransportSystem::needsMassResiduals)) {
            double[] masses = flow.massResiduals();
            joined.forEach(system -> system.setMassResiduals(masses));
        }
    }

    /** Gives a follower a copy of the fields. */
    private void lend(TransportSystem system) {
        Columns shared = new Columns(0, fields.width, system.fields.width);
        shared.set(system.fields.values, fields.values);
        shared.set(system.fields.previous, fields.previous);
        system.fields.startTime = fields.startTime;
        system.fields.leastShearRate = fields.leastShearRate;
    }

    /** A fluid wholly at rest has no scale, and counts as sheared at 1/s until it moves. Tells whether the least rate has changed. */
    private boolean followShear() {
        if (!equation.usesShearRate()) {
            return false;
        }
        int n = slab.spaceDimension();
        double fastest = context.ranks().max(fields.fastest(slab.ownedNodes(), n));
        double wanted = fastest > 0
                ? LEAST_SHEAR * fastest / PseudoTime.of(context.bounds(), n).width()
                : 1;
        boolean isOff = wanted > SHEAR_SLACK * fields.leastShearRate || fields.leastShearRate > SHEAR_SLACK * wanted;
        fields.leastShearRate = isOff ? wanted : fields.leastShearRate;
        return isOff;
    }
}
