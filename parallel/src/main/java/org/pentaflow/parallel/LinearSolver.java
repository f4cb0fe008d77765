package org.pentaflow.parallel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bytedeco.javacpp.DoublePointer;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.Interrupted;
import org.pentaflow.core.algebra.LinearMethod;
import org.pentaflow.core.algebra.SystemMatrix;
import org.pentaflow.parallel.petsc.Petsc;

/** PETSc's Krylov solver for a {@link SystemMatrix}. The user's options override our defaults. All is collective. */
public final class LinearSolver implements LinearMethod {

    /** Each costs several times the one before, so it is taken only once that has failed. */
    private static final List<Map<String, String>> ONE_LEVEL = List.of(
            Map.of("-ksp_max_it", "180"),
            Map.of("-ksp_max_it", "300", "-pc_type", "asm", "-sub_pc_factor_levels", "1"),
            Map.of("-pc_type", "asm", "-sub_pc_factor_levels", "2"));

    /** Up to this size the first preconditioner is that of schwarz.h. */
    private static final int LARGEST_QUICK_BLOCK = 8;

    /** How long a rank that has failed waits for the others to fail too, and its verdict if they do not. */
    private static final double PATIENCE_SECONDS = 5;

    private static final int FAILED_ALONE = 2;

    private final Communicator comm;
    private final PetscMatrix matrix;
    private final Optional<CoarseLevel> coarse;
    private final int length;
    private final boolean toleranceIsFixed = SolverDefaults.isSet("-ksp_rtol");

    private final Petsc.Vec right = new Petsc.Vec();
    private final Petsc.Vec solution = new Petsc.Vec();
    private final Petsc.Ksp ksp = new Petsc.Ksp();
    /** The options of each preconditioner, from the cheapest on. */
    private final List<Map<String, String>> preconditioners;

    private final Runnable attachFirstPreconditioner;
    private int inUse;

    public LinearSolver(Communicator comm, NodeLayout layout, SystemMatrix blocks) {
        this(comm, layout, blocks, 0);
    }

    /** @param aggregates about how many groups of nodes the first preconditioner's coarse level is to have; 0 for none */
    public LinearSolver(Communicator comm, NodeLayout layout, SystemMatrix blocks, int aggregates) {
        this(comm, layout, blocks, Optional::empty, aggregates);
    }

    /** @param coarseLevel is asked for unless the user has chosen a preconditioner */
    public LinearSolver(
            Communicator comm, NodeLayout layout, SystemMatrix blocks, Supplier<Optional<CoarseLevel>> coarseLevel) {
        this(comm, layout, blocks, coarseLevel, 0);
    }

    private LinearSolver(
            Communicator comm,
            NodeLayout layout,
            SystemMatrix blocks,
            Supplier<Optional<CoarseLevel>> coarseLevel,
            int aggregates) {
        this.comm = comm;
        matrix = new PetscMatrix(comm, layout, blocks);
        length = matrix.length;
        coarse = SolverDefaults.isSet("-pc_type") ? Optional.empty() : coarseLevel.get();
        boolean chosen = Stream.of("-pc_type", "-ksp_max_it").anyMatch(SolverDefaults::isSet)
                || Petsc.glueHasOptionsUnder("-sub_")
                || Petsc.glueHasOptionsUnder("-pc_");
        preconditioners =
                new ArrayList<>(coarse.map(CoarseLevel::options).orElse(chosen ? List.of(Map.of()) : ONE_LEVEL));
        Petsc.check(Petsc.MatCreateVecs(matrix.handle, solution, right));
        boolean quick = !chosen
                && coarse.isEmpty()
                && blocks.blockSize() > 1
                && blocks.blockSize() <= LARGEST_QUICK_BLOCK
                && !SolverDefaults.isSet("-ksp_type")
                && !SolverDefaults.isSet("-ksp_pc_side");
        if (quick) {
            Map<String, String> first = new HashMap<>(preconditioners.get(0));
            first.put("-ksp_type", "fgmres");
            preconditioners.set(0, first);
        }
        attachFirstPreconditioner =
                quick ? () -> Schwarz.attachTo(ksp, comm, layout, blocks.graph(), aggregates) : () -> {};

        createSolver();
    }

    /** Options that PETSc has not looked at so far, which are probably misspelt. Not collective. */
    public static String unusedOptions() {
        return Petsc.glueUnusedOptions();
    }

    /** Makes the present or the next solve throw {@link Interrupted} on all ranks. Any thread of any one rank may call it. */
    public static void interrupt() {
        Petsc.glueInterrupt();
    }

    @Override
    public void matrixChanged() {
        matrix.update();
        coarse.ifPresent(CoarseLevel::update);
    }

    @Override
    public Outcome solve(double[] rightHandSide, double[] result, double relativeTolerance) {
        access(right, values -> values.put(rightHandSide, 0, length));
        Outcome outcome = attempt(relativeTolerance);
        access(solution, values -> values.get(result, 0, length));
        return outcome.converged() ? outcome : tryDearerPreconditioners(outcome, result, relativeTolerance);
    }

    /** More fill can make factors unstable. So if all fail, the one that came nearest gives the result, and stays. */
    private Outcome tryDearerPreconditioners(Outcome failed, double[] result, double relativeTolerance) {
        Outcome best = failed;
        int nearest = inUse;
        double leastResidual = residualNorm();
        int iterations = failed.iterations();
        while (!best.converged() && inUse + 1 < preconditioners.size()) {
            use(inUse + 1);
            Outcome outcome = attempt(relativeTolerance);
            iterations += outcome.iterations();
            double residual = residualNorm();
            if (outcome.converged() || Double.compare(residual, leastResidual) <= 0) { // NaN counts as the largest
                best = outcome;
                nearest = inUse;
                leastResidual = residual;
                access(solution, values -> values.get(result, 0, length));
            }
        }
        if (nearest != inUse) {
            use(nearest);
        }
        return new Outcome(iterations, best.converged(), best.reason());
    }

    /** PETSc reads options as it is set up, and those of the inner solvers in the first solve. */
    private int withDefaults(IntSupplier call) {
        try (SolverDefaults defaults = new SolverDefaults(preconditioners.get(inUse))) {
            return call.getAsInt();
        }
    }

    private double residualNorm() {
        double[] norm = new double[1];
        Petsc.check(Petsc.glueResidualNorm(matrix.handle, right, solution, norm));
        return norm[0];
    }

    private void use(int preconditioner) {
        Petsc.check(Petsc.KSPDestroy(ksp));

        inUse = preconditioner;

        createSolver();
    }

    private void createSolver() {
        Petsc.check(Petsc.KSPCreate(comm.handle(), ksp));
        Petsc.check(Petsc.KSPSetOperators(ksp, matrix.handle, matrix.handle));
        Petsc.check(Petsc.glueAllowInterrupts(ksp));
        coarse.ifPresent(level -> level.attachTo(ksp, comm));
        check(withDefaults(() -> Petsc.KSPSetFromOptions(ksp)));
        if (inUse == 0) {
            attachFirstPreconditioner.run();
        }
    }

    private Outcome attempt(double relativeTolerance) {
        int keep = Petsc.PETSC_DEFAULT();
        Petsc.check(Petsc.KSPSetTolerances(ksp, toleranceIsFixed ? keep : relativeTolerance, keep, keep, keep));
        check(withDefaults(() -> Petsc.KSPSolve(ksp, right, solution)));
        if (Petsc.glueWasInterrupted()) {
            throw new Interrupted();
        }
        int[] reason = new int[1];
        int[] iterations = new int[1];
        Petsc.check(Petsc.KSPGetConvergedReason(ksp, reason));
        Petsc.check(Petsc.KSPGetIterationNumber(ksp, iterations));

        return new Outcome(iterations[0], reason[0] > 0, Petsc.glueReasonName(reason[0]));
    }

    @Override
    public void close() {
        Petsc.check(Petsc.KSPDestroy(ksp));
        Petsc.check(Petsc.VecDestroy(right));
        Petsc.check(Petsc.VecDestroy(solution));
        matrix.close();
        coarse.ifPresent(CoarseLevel::close);
    }

    private void access(Petsc.Vec vector, Consumer<DoublePointer> action) {
        DoublePointer values = new DoublePointer();
        Petsc.check(Petsc.VecGetArray(vector, values));
        if (length > 0) {
            action.accept(values);
        }
        Petsc.check(Petsc.VecRestoreArray(vector, values));
    }

    /** These calls fail for want of memory, or when an option asks for what PETSc lacks. A rank that fails alone must end the others. */
    private void check(int code) {
        int verdict = Petsc.glueVerdict(code, PATIENCE_SECONDS);
        if (verdict == 0) {
            return;
        }
        String cause = code == Petsc.PETSC_ERR_MEM()
                ? "the linear solver is out of memory on rank " + comm.rank()
                        + "; use more nodes or a preconditioner with less fill, and add --restart to go on"
                : "PETSc cannot solve with these options: " + Petsc.glueLastError();
        if (verdict == FAILED_ALONE) {
            System.err.println("pentaflow: " + cause);
            comm.abort(Communicator.BAD_INPUT);
        }
        comm.agreeing(() -> {
            if (code != 0) {
                throw new InputException(cause);
            }
        });
    }
}
