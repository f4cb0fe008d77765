package org.pentaflow.solver.supg;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pentaflow.core.Timings;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.solver.newton.Newton;
import org.pentaflow.solver.newton.NoConvergence;
import org.pentaflow.solver.newton.Step;
import org.pentaflow.solver.run.Averages;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.Review;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.SlabTooLong;
import org.pentaflow.solver.run.Workload;
import org.pentaflow.solver.setup.TimeRefinement;

/** One slab of continuous elements after another: plans its local steps, has it shaped, solves it, and carries the state to its top. */
final class March implements Discretisation.Slabs {
    /**
     * A slab that has been solved.
     *
     * @param before Y⁻ at its vertices
     */
    private record Solved(Step step, SlabShaper.Shaped shaped, double[] before) {}

    /** A slab is split if it is this many times as long as suits a driven body. */
    private static final double OUTRUN = 2;

    private final Supg supg;
    private final RunContext run;
    private final SlabShaper shaper;
    private final TimeRefinement refinement;
    private final int components;
    private final SupgEquation.Run shared;
    private final AutoRefinement auto;

    private final Optional<Adaptation> adaptation;
    private final DrivenMotion motion;
    private CarriedState carried;

    /** Those of the carried state, which a curved wall changes as it is refined. */
    private double[] totalsBelow;

    private VertexLevel top;
    private SupgSolver solver;
    private CutOrder cut;
    /** The duration of the slab between the two states that are carried. */
    private double lastDuration;
    /** The largest first residual of any slab. */
    private double largestResidual;

    /** The first residual of the last slab. That of a sudden event is larger, which is no reason to leave more for the calm slabs after it. */
    private double lastResidual;

    private long unknownsSolved;

    March(Supg supg, SlabShaper shaper, Discretisation.Interval first) {
        this.supg = supg;
        this.shaper = shaper;
        run = supg.run();
        refinement = run.setup().refinement();
        components = supg.equation().components();
        int slabsDone = run.stepsRestored();
        lastDuration = run.saved().number("last_step", slabsDone > 0 ? first.start() / slabsDone : first.duration());
        largestResidual = run.saved().number("largest_residual", 0);
        motion = new DrivenMotion(run);
        adaptation = run.setup().bisection().adapts() || run.setup().time().isAutomatic()
                ? Optional.of(new Adaptation(supg, shaper, first))
                : Optional.empty();
        MeshSlice slice = adaptation.map(Adaptation::slice).orElse(run.slice());
        int[] factors = run.restored()
                .filter(saved -> refinement.isAutomatic())
                .map(saved -> saved.wholeTable(CarriedState.FACTORS))
                .orElseGet(() -> inRegions(slice.coordinates(), first));
        Sites sites = shaper.first(
                slice,
                adaptation.map(own -> own.withLevels(factors)).orElse(factors),
                run.saved().number("time", 0));
        double[] start = sites.startingState(run);
        shared = supg.begin(start);
        // What the first slab of a liquid leaves of its divergence would show in the pressure of the second.
        lastResidual = run.saved().number("last_residual", shared.isConstrained() ? 0 : Double.MAX_VALUE);
        auto = new AutoRefinement(run, shared.scales());
        cut = CutOrder.first(run);

        carried = CarriedState.first(
                run,
                sites,
                start,
                Map.of(
                        CarriedState.STATE,
                        components,
                        CarriedState.EARLIER,
                        components,
                        CarriedState.RATE,
                        components,
                        CarriedState.MEMORY,
                        shared.memoryWidth(),
                        Averages.TABLE,
                        Averages.savedWidth(run)),
                sites.partition().fromSlice(factors));
        carried = carried.noting(this::note);
        SlabShaper.Shaped shaped = shaper.shape(sites, plan(first, false), shared);
        solver = shaped.solver();
        double from = slabsDone > 0 ? first.start() - lastDuration : 0;
        NodalFunction function = sites.function(
                carried.field(CarriedState.STATE),
                first.start(),
                new Discretisation.Interval(from, from + lastDuration, lastDuration));
        top = level(
                sites,
                function,
                supg.totals(function),
                VertexLevel.UNMEASURED,
                lastDuration,
                shaped.intervals(),
                carried.averages(components));
        totalsBelow = top.totals();
    }

    @Override
    public Step advance(String subject, Discretisation.Interval interval) {
        return step(subject, interval, false);
    }

    @Override
    public Step settle(String subject, Discretisation.Interval interval) {
        return step(subject, interval, true);
    }

    private Step step(String subject, Discretisation.Interval interval, boolean isRunUp) {
        motion.begin(carried.sites(), interval, isRunUp);
        refuseIfOutrun(interval, Step.NONE);
        adaptation.flatMap(own -> own.ahead(carried, shared, interval)).ifPresent(state -> standOn(state, interval));
        Solved solved = solveWithLocalSteps(subject, interval, isRunUp, Step.NONE);
        if (adaptation.isPresent() && !isRunUp) {
            solved = review(adaptation.get(), subject, interval, solved);
        } else {
            adaptation.ifPresent(own -> own.climb(Optional.empty()));
        }
        climb(solved, interval, isRunUp);
        return solved.step;
    }

    /** Holds a slab against its estimated errors, and solves it again for as long as its mesh turns out too coarse. */
    private Solved review(Adaptation own, String subject, Discretisation.Interval interval, Solved first) {
        Solved solved = first;
        for (int attempt = 0; ; attempt++) {
            run.timings().enter(Timings.Phase.SETUP);
            SlabShaper.Transfer toTop = solved.shaped.toTop();
            Adaptation.Top estimated = own.topOf(
                    solved.shaped.top(),
                    toTop.apply(solver.top(), components),
                    toTop.apply(solver.ratesAtTop(), components),
                    shared);
            if (run.setup().time().isAutomatic()
                    && own.isTooLong(
                            carried,
                            estimated,
                            solved.shaped.top(),
                            toTop.apply(solver.bendsAtTop(), components),
                            interval,
                            interval.duration() / lastDuration)
                    && !interval.isShortest()) {
                throw new SlabTooLong(solved.step);
            }
            Optional<CarriedState> finer = attempt < run.setup().bisection().levels()
                    ? own.again(carried, estimated, shared, interval)
                    : Optional.empty();
            if (finer.isEmpty()) {
                own.climb(Optional.of(estimated));
                return solved;
            }
            standOn(finer.get(), interval);
            solved = solveWithLocalSteps(subject, interval, false, solved.step);
        }
    }

    /** The speed of a body that the flow moves cannot be checked before the run. */
    private void refuseIfOutrun(Discretisation.Interval interval, Step spent) {
        int intervals = Math.max(
                refinement.isAutomatic() ? refinement.largestFactor() : 1,
                run.setup().time().factorAt(run.setup().bisection().levels()));
        if (motion.isOn()
                && !interval.isShortest()
                && interval.duration() > OUTRUN * shaper.longestSlab(carried.sites(), interval, intervals)) {
            throw new SlabTooLong(spent);
        }
    }

    private void standOn(CarriedState onAnotherMesh, Discretisation.Interval interval) {
        carried = onAnotherMesh;
        totalsBelow =
                supg.totals(carried.sites().function(carried.field(CarriedState.STATE), interval.start(), interval));
    }

    /** @param spent on this slab so far */
    private Solved solveWithLocalSteps(String subject, Discretisation.Interval interval, boolean isRunUp, Step spent) {
        if (!refinement.regions().isEmpty()) {
            LocalMesh local = carried.sites().partition().local();
            int[] own = inRegions(local.mesh().coordinates(), interval);
            carried = carried.planning(
                    IntStream.of(local.masters()).map(master -> own[master]).toArray());
        }
        Solved solved = solve(subject, interval, isRunUp, spent);
        if (refinement.isAutomatic()) {
            AutoRefinement.Demand demand = demand(solved, interval);
            if (auto.mustRedo(carried.sites().partition(), demand, solved.shaped.intervals())) {
                carried = carried.planning(auto.plan(carried.sites().partition(), demand));
                solved = solve(subject, interval, isRunUp, solved.step);
                demand = demand(solved, interval);
            }
            Partition partition = carried.sites().partition();
            carried = carried.planning(
                    shaper.reusesShapes()
                            ? auto.next(partition, demand, solved.shaped.intervals())
                            : auto.plan(partition, demand));
        }
        return solved;
    }

    private Solved solve(String subject, Discretisation.Interval interval, boolean isRunUp, Step spent) {
        Solved solved = solveOnce(subject, interval, isRunUp, spent);
        while (motion.needsCarving()) {
            refuseIfOutrun(interval, solved.step);
            solved = solveOnce(subject, interval, isRunUp, solved.step);
        }
        return solved;
    }

    private Solved solveOnce(String subject, Discretisation.Interval interval, boolean isRunUp, Step spent) {
        run.timings().enter(Timings.Phase.SETUP);
        carried = shaper.rebalance(carried.sites(), plan(interval, isRunUp))
                .map(carried::on)
                .orElse(carried);
        SlabShaper.Shaped shaped = shaper.shape(carried.sites(), plan(interval, isRunUp), shared);
        solver = shaped.solver();

        run.timings().enter(Timings.Phase.ASSEMBLY);
        double[] before = shaped.fromFloor().apply(carried.field(CarriedState.STATE), components);
        shared.mend(before);
        if (isRunUp) {
            solver.model.beginRunUp();
        }
        solver.model.startAt(interval.start(), before);
        double[] memory = carried.fields().containsKey(CarriedState.MEMORY)
                ? shaped.fromFloor().apply(carried.field(CarriedState.MEMORY), shared.memoryWidth())
                : new double[0];
        Arrays.setAll(memory, at -> Double.isNaN(memory[at]) ? 0 : memory[at]);
        solver.model.recall(memory);
        solver.model.beginSolve();
        Newton newton = solver.driver.newton();
        newton.largestNorm(largestResidual);
        // Among moving bodies, a liquid's first residual is mostly the divergence that the new cut brings, and no
        // measure of the change.
        if (run.setup().solver().followsError()
                && supg.equation().mayStopEarly()
                && (shaper.reusesShapes() || !shared.isConstrained())) {
            solver.driver.earlyStop().allow(lastResidual, () -> solver.errorShare(before), shared.isConstrained());
        }
        Step step;
        try {
            step = spent.then(solver.solve(subject, interval.isShortest(), motion.borderOf(solver, interval)));
        } catch (NoConvergence e) {
            throw e.after(spent);
        }
        largestResidual = newton.largestNorm(0);
        unknownsSolved += solver.load.unknowns();
        return new Solved(step, shaped, before);
    }

    /** Makes the top of a solved slab the floor of the next. After a run-up the march starts afresh, from the state that has settled. */
    private void climb(Solved solved, Discretisation.Interval interval, boolean isRunUp) {
        run.timings().enter(Timings.Phase.IO);
        Sites sites = solved.shaped.top();
        SlabShaper.Transfer toTop = solved.shaped.toTop();
        SlabModel model = solver.model;
        double[] memory = toTop.apply(model.memory(), shared.memoryWidth());
        double[] state = toTop.apply(solver.topOf(isRunUp ? model.settledSolution() : model.solution()), components);
        double[] before = toTop.apply(solved.before, components);
        double[] shown = isRunUp ? state : toTop.apply(solver.topOf(model.shownSolution(lastDuration)), components);
        if (shaper.reusesShapes()) {
            cut = cut.next(run, sites.partition(), before, state, shared.scales());
        }
        NodalFunction function = sites.function(shown, interval.end(), interval);
        double[] totals = supg.totals(function);
        SlabModel.Measured measured = solver.measure(toTop, totalsBelow, totals, interval.duration());
        Averages averages = carried.averages(components)
                .movedBy((rows, width) -> toTop.apply(solved.shaped.fromFloor().apply(rows, width), width));
        double weight = isRunUp ? 0 : Averages.weightOf(run.setup().output(), interval.start(), interval.end());
        averages = weight > 0 ? averages.with(weight, shown, measured.corrections(), measured.width()) : averages;

        top = level(sites, function, totals, measured, interval.duration(), solved.shaped.intervals(), averages);
        totalsBelow = totals;
        motion.climb(isRunUp);
        int rateWidth = run.setup().bisection().adapts() && !isRunUp ? components : 0;
        lastDuration = isRunUp ? lastDuration : interval.duration();
        largestResidual = isRunUp ? 0 : largestResidual;
        lastResidual = isRunUp ? 0 : solver.driver.newton().progress().firstNorm();
        carried = new CarriedState(sites, Map.of(), carried.factors(), Map.of())
                .with(CarriedState.STATE, state, components)
                .with(CarriedState.EARLIER, isRunUp ? state : before, components)
                .with(
                        CarriedState.RATE,
                        rateWidth > 0 ? toTop.apply(solver.ratesAtTop(), rateWidth) : new double[0],
                        rateWidth)
                .with(CarriedState.MEMORY, memory, shared.memoryWidth())
                .with(Averages.TABLE, averages.rows(), averages.width());
        carried = carried.noting(this::note);
    }

    private void note(Checkpoint values) {
        values.set("last_step", lastDuration);
        values.set("largest_residual", largestResidual);
        values.set("last_residual", lastResidual);
        cut.save(values);
        shared.save(values);
        auto.save(values);
        motion.save(values);
        Averages.note(run.setup().output(), carried.averages(components).width(), values);
    }

    @Override
    public OptionalDouble joltWithin(Discretisation.Interval interval, boolean isFirst) {
        if (!shared.isConstrained() || run.setup().time().method() != TimeMethod.SST) {
            return OptionalDouble.empty();
        }
        return isFirst ? OptionalDouble.of(interval.start()) : motion.joltWithin(interval);
    }

    /** The way back serves the last result and checkpoint of a run that stops. */
    @Override
    public Runnable bookmark() {
        CarriedState ownState = carried;
        VertexLevel ownTop = top;
        Optional<Runnable> toOwnMesh = adaptation.map(Adaptation::bookmark);
        Runnable toOwnMotion = motion.bookmark();
        return () -> {
            toOwnMotion.run();
            toOwnMesh.ifPresent(Runnable::run);
            totalsBelow = ownTop.totals();
            carried = ownState;
            top = ownTop;
        };
    }

    @Override
    public double suitableDuration() {
        return adaptation.map(Adaptation::suitableDuration).orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public long firstOrderVertices() {
        return solver.model.firstOrderVertices();
    }

    @Override
    public boolean wavesOutranCells() {
        return solver.model.wavesOutranCells();
    }

    @Override
    public long unknownsSolved() {
        return unknownsSolved;
    }

    @Override
    public Workload load() {
        return solver.load;
    }

    @Override
    public Level top() {
        return top;
    }

    @Override
    public Review review() {
        return solver.review(top);
    }

    @Override
    public DiscreteFunction levelledTo(Fields exact) {
        return solver.levelled(top.function(), exact);
    }

    @Override
    public void beginSeries(ResultSeries series) {
        if (shaper.reusesShapes()) {
            supg.writeMesh(series);
        }
    }

    @Override
    public void save(Checkpoint checkpoint) {
        carried.save(checkpoint, true);
        adaptation.ifPresent(own -> own.save(checkpoint));
    }

    @Override
    public void close() {
        shaper.close();
    }

    private SlabShaper.Plan plan(Discretisation.Interval interval, boolean isRunUp) {
        int[] factors = adaptation
                .map(own -> own.withLevels(
                        carried.factors(), own.levelsOn(carried.sites().partition())))
                .orElse(carried.factors());
        return new SlabShaper.Plan(interval, factors, cut, isRunUp);
    }

    private AutoRefinement.Demand demand(Solved solved, Discretisation.Interval interval) {
        Sites floor = carried.sites();
        double[] after = solved.shaped.toTop().apply(solver.topOf(solver.model.solution()), components);
        return auto.demand(
                floor.partition().local(),
                floor.atVertices(carried.field(CarriedState.EARLIER), components),
                floor.atVertices(carried.field(CarriedState.STATE), components),
                solved.shaped.top().atVertices(after, components),
                interval.duration() / lastDuration);
    }

    /** The regions' factors in the middle of a slab. */
    private int[] inRegions(double[] points, Discretisation.Interval interval) {
        double middle = interval.start() + interval.duration() / 2;
        return refinement.factorsAt(
                run.setup().motion().at(points, middle), supg.equation().spaceDimension(), middle);
    }

    private VertexLevel level(
            Sites sites,
            NodalFunction function,
            double[] totals,
            SlabModel.Measured measured,
            double duration,
            int[] intervals,
            Averages averages) {
        Map<String, int[]> marks = new TreeMap<>();
        boolean adapts = run.setup().bisection().adapts();
        if (refinement.isOn() || (adapts && run.setup().time().method() == TimeMethod.SST)) {
            marks.put(CarriedState.FACTORS, intervals);
        }
        adaptation.filter(own -> adapts).ifPresent(own -> marks.put(Remesher.LEVEL, own.levelsOn(sites.partition())));
        return new VertexLevel(
                supg,
                sites,
                function,
                totals,
                measured,
                duration,
                marks,
                Optional.of(averages)
                        .filter(own -> run.setup().output().averageFrom().isPresent()));
    }
}
