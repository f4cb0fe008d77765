package org.pentaflow.solver.supg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.pentaflow.core.Field;
import org.pentaflow.core.Timings;
import org.pentaflow.core.adapt.Bound;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.carve.MovingBodies;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.ForceReference;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.parallel.Slices;
import org.pentaflow.solver.newton.NoConvergence;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.RunLog;
import org.pentaflow.solver.setup.Case;
import org.pentaflow.solver.setup.OutputSettings;
import org.pentaflow.solver.setup.SolverSettings;
import org.pentaflow.solver.setup.TimeRefinement;
import org.pentaflow.solver.setup.TimeSettings;

/** The march in this process, on an equation that is solved by hand: each slab takes Y to Y⁻ / (1 + Δt). */
class MarchTest {
    /** Its memory counts the slabs. */
    private static final class Decay implements SupgEquation, SupgEquation.Run {
        boolean fails;
        int shapes;
        int retries;

        @Override
        public int spaceDimension() {
            return 1;
        }

        @Override
        public List<Variable> variables() {
            return List.of(Variable.scalar("y", 0));
        }

        @Override
        public Fields initial() {
            return new Fields((Field) (x, y, z, t) -> 1 + x);
        }

        @Override
        public List<List<Load>> loads() {
            return List.of();
        }

        @Override
        public Run begin(Context context, double[] state) {
            return this;
        }

        @Override
        public List<SurfaceFacet> surface(NodalFunction function, double[] corrections, Set<Integer> labels) {
            return List.of();
        }

        @Override
        public double[] scales() {
            return new double[] {1};
        }

        @Override
        public void mend(double[] state) {}

        @Override
        public int memoryWidth() {
            return 1;
        }

        @Override
        public void save(Notes notes) {}

        @Override
        public SlabModel model(Slab slab, Halo halo, SlabMatrix matrix) {
            shapes++;
            return new Model(this, slab, matrix);
        }
    }

    private static final class Model implements SlabModel, NonlinearSystem {
        private final Decay equation;
        private final Slab slab;
        private final SlabMatrix matrix;
        private final double[] state;
        private final double[] previous;
        private double[] counts;

        Model(Decay equation, Slab slab, SlabMatrix matrix) {
            this.equation = equation;
            this.slab = slab;
            this.matrix = matrix;
            state = new double[slab.nodeCount()];
            previous = state.clone();
        }

        @Override
        public NonlinearSystem system() {
            return this;
        }

        @Override
        public void meshMoved(double[] nodeVelocities) {}

        @Override
        public void startAt(double time, double[] before) {
            slab.spread(before, 1, previous);
            setSolution(previous);
        }

        @Override
        public void recall(double[] memory) {
            counts = Arrays.copyOf(memory, slab.vertexCount());
        }

        @Override
        public double[] memory() {
            return Arrays.stream(counts).map(count -> count + 1).toArray();
        }

        @Override
        public boolean retry(boolean isShortest) {
            equation.retries++;
            equation.fails = !isShortest;
            return isShortest;
        }

        @Override
        public double[] solution() {
            return state;
        }

        @Override
        public void setSolution(double[] atNodes) {
            System.arraycopy(atNodes, 0, state, 0, state.length);
        }

        @Override
        public double[] stepTaken() {
            return new double[0];
        }

        @Override
        public Measured measure(double[] before, double[] after, double duration) {
            return new Measured(List.of(), Map.of(), new double[0], 0);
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
            Arrays.setAll(
                    residual,
                    node -> equation.fails ? Double.NaN : (1 + slab.duration()) * state[node] - previous[node]);
        }

        @Override
        public void linearise(boolean quick) {
            matrix.clear();
            IntStream.range(0, state.length)
                    .forEach(node -> matrix.add(new int[] {node}, 0, 1, new double[] {1 + slab.duration()}));
        }

        @Override
        public String describe(int entry) {
            return "y";
        }

        @Override
        public void advance(double[] from, double[] step, double fraction) {
            Arrays.setAll(state, node -> from[node] - fraction * step[node]);
        }
    }

    private static Communicator comm;
    private final Decay decay = new Decay();

    @BeforeAll
    static void startOneRank() {
        Communicator.configure(
                Map.of("OMPI_MCA_ess_singleton_isolated", "1", "OMPI_MCA_pml", "ob1", "OMPI_MCA_btl", "self"));
        comm = Communicator.start(List.of());
    }

    @AfterAll
    static void stopIt() {
        comm.stop();
    }

    @Test
    void eachSlabStartsFromTheLastAndKeepsItsShapeWhileTheStepDoes() {
        try (March march = march(Optional.empty(), List.of())) {
            march.advance("slab", interval(0, 1));
            march.advance("slab", interval(1, 2));
            assertThat(decay.shapes).isOne();
            march.advance("slab", interval(2, 5));
            assertThat(decay.shapes).isEqualTo(2);
            assertTop(march, 5, 1.0 / 16, 3);
        }
    }

    @Test
    void aSlabThatFailsLeavesTheTopAndTheShortestIsTriedAgain() {
        try (March march = march(Optional.empty(), List.of())) {
            march.advance("slab 1", interval(0, 1));
            decay.fails = true;
            assertThatThrownBy(() -> march.advance("slab 2", interval(1, 2)))
                    .isInstanceOf(NoConvergence.class)
                    .hasMessageStartingWith("slab 2");
            assertTop(march, 1, 0.5, 1);
            assertThat(march.advance("slab 2", new Discretisation.Interval(1, 2, 1, true))
                            .failures())
                    .isOne();
            assertThat(decay.retries).isEqualTo(2);
            assertTop(march, 2, 0.25, 2);
        }
    }

    @Test
    void aRollbackTakesBackAllThatACheckpointHolds() {
        try (March march = march(Optional.empty(), List.of())) {
            march.advance("slab", interval(0, 1));
            Checkpoint before = saved(march);
            Runnable back = march.bookmark();
            march.advance("slab", interval(1, 4));
            back.run();
            assertThat(saved(march)).usingRecursiveComparison().isEqualTo(before);
            assertTop(march, 1, 0.5, 1);
        }
    }

    @Test
    void aRestartGoesOnAsTheUnbrokenMarchDoes() {
        try (March whole = march(Optional.empty(), List.of())) {
            whole.advance("slab", interval(0, 1));
            Checkpoint checkpoint = saved(whole);
            checkpoint.set("steps", 1);
            whole.advance("slab", interval(1, 2));
            try (March resumed = march(Optional.of(checkpoint), List.of())) {
                resumed.advance("slab", interval(1, 2));
                assertThat(saved(resumed)).usingRecursiveComparison().isEqualTo(saved(whole));
                assertTop(resumed, 2, 0.25, 2);
            }
        }
    }

    @Test
    void aRegionOfShortStepsMovesWithTheTime() {
        Field where = (x, y, z, t) -> x < 0.4 * t ? 1 : 0;
        try (March march = march(Optional.empty(), List.of(new TimeRefinement.Region(where, 3)))) {
            march.advance("slab", interval(0, 1));
            assertThat(saved(march).wholeTable(CarriedState.FACTORS)).containsExactly(3, 1, 1, 1, 1);
            march.advance("slab", interval(1, 2));
            assertThat(saved(march).wholeTable(CarriedState.FACTORS)).containsExactly(3, 3, 3, 1, 1);
            assertThat(march.load().unknowns()).isEqualTo(16);
        }
    }

    private static void assertTop(March march, double time, double share, int slabs) {
        Checkpoint saved = saved(march);
        assertThat(march.top().time()).isEqualTo(time);
        assertThat(saved.table(CarriedState.STATE))
                .containsExactly(
                        IntStream.rangeClosed(0, 4)
                                .mapToDouble(k -> share * (1 + k / 4.0))
                                .toArray(),
                        within(1e-12));
        assertThat(saved.table(CarriedState.MEMORY)).containsOnly(slabs);
    }

    private static Checkpoint saved(March march) {
        Checkpoint checkpoint = new Checkpoint();
        march.save(checkpoint);
        return checkpoint;
    }

    private static Discretisation.Interval interval(double start, double end) {
        return new Discretisation.Interval(start, end, end - start);
    }

    private March march(Optional<Checkpoint> restored, List<TimeRefinement.Region> regions) {
        SimplexMesh mesh = BoxMesh.create(new double[1], new double[] {1}, new int[] {4});
        Case setup = new Case(
                decay,
                new TimeSettings(TimeMethod.SST, 2, 2),
                MeshMotion.NONE,
                MovingBodies.NONE,
                List.of(),
                new TimeRefinement(regions, false, 0, 1, TimeRefinement.Cutting.SCATTERED),
                Optional.empty(),
                Bound.NONE,
                Optional.empty(),
                Fields.none(1),
                new SolverSettings(1e-10, false, 5, List.of()),
                new OutputSettings(
                        1,
                        0,
                        List.of(),
                        List.of(),
                        List.of(),
                        ForceReference.NONE,
                        OptionalDouble.empty(),
                        List.of(),
                        List.of()));
        MeshSlice slice = new MeshSlice(
                1,
                new Slices(5, 1),
                mesh.coordinates(),
                new Slices(4, 1),
                mesh.cells(),
                mesh.facetLabels(),
                mesh.groups());
        RunContext run = new RunContext(
                comm,
                setup,
                slice,
                "",
                null,
                null,
                new Timings(0),
                new RunLog(comm, null, false, null),
                null,
                null,
                restored);
        int done = run.stepsRestored();
        return new March(new Supg(run, decay, Kernels.SCALAR), new MeshShaper(run), interval(done, done + 1));
    }
}
