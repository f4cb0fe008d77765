package org.pentaflow.parallel;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.bytedeco.javacpp.DoublePointer;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.Interrupted;
import org.pentaflow.core.algebra.LinearMethod;
import org.pentaflow.core.algebra.SystemMatrix;
import org.pentaflow.parallel.petsc.Petsc;

/** PETSc's Krylov solver for a {@link SystemMatrix}. The user's options override our defaults. All is collective. */
public final class LinearSolver implements LinearMethod {

    /** For a Krylov method of the user's, or blocks too large for {@link Schwarz}. Each costs several times the one before. */
    private static final List<Preconditioner> OF_PETSC = List.of(
            Preconditioner.of(Map.of("-ksp_max_it", "180")),
            Preconditioner.of(Map.of("-ksp_max_it", "300", "-pc_type", "asm", "-sub_pc_factor_levels", "1")),
            Preconditioner.of(Map.of("-pc_type", "asm", "-sub_pc_factor_levels", "2")));

    /** With a user's option that begins so, PETSc may need the matrix's entries. */
    private static final List<String> NEED_PLAIN_MATRIX =
            List.of("-mg_levels_", "-pc_", "-mat_", "-ksp_type", "-ksp_view_");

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
    /** From the cheapest on. */
    private final List<Preconditioner> preconditioners;

    /** -1 before the first solve, as a preconditioner may need the matrix's scales. */
    private int inUse = -1;

    private final StageChoice choice;

    public LinearSolver(Communicator comm, NodeLayout layout, SystemMatrix blocks, Coupling coupling) {
        this(comm, layout, blocks, Optional::empty, coupling);
    }

    /** @param coarseLevel is asked for unless the user has chosen a preconditioner */
    public LinearSolver(
            Communicator comm,
            NodeLayout layout,
            SystemMatrix blocks,
            Supplier<Optional<CoarseLevel>> coarseLevel,
            Coupling coupling) {
        this.comm = comm;

        coarse = SolverDefaults.isSet("-pc_type") ? Optional.empty() : coarseLevel.get();
        matrix = new PetscMatrix(
                comm,
                layout,
                blocks,
                coarse.isPresent() && NEED_PLAIN_MATRIX.stream().noneMatch(Petsc::glueHasOptionsUnder));
        length = matrix.length;
        if (coarse.isPresent()) {
            preconditioners = coarse.get().preconditioners(matrix.isShared());
        } else if (SolverDefaults.isSet("-ksp_max_it")
                || Petsc.glueHasOptionsUnder("-sub_")
                || Petsc.glueHasOptionsUnder("-pc_")) {
            preconditioners = List.of(Preconditioner.of(Map.of()));
        } else if (blocks.blockSize() > Schwarz.LARGEST_BLOCK
                || SolverDefaults.isSet("-ksp_type")
                || SolverDefaults.isSet("-ksp_pc_side")) {
            preconditioners = OF_PETSC;
        } else {
            preconditioners = Schwarz.stages(comm, layout, blocks, coupling);
        }
        choice = new StageChoice(
                preconditioners.stream().mapToDouble(Preconditioner::patience).toArray());
        Petsc.check(Petsc.MatCreateVecs(matrix.handle, solution, right));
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
        if (choice.wanted() != inUse) {
            use(choice.wanted());
        }
        Outcome outcome = attempt(relativeTolerance);
        access(solution, values -> values.get(result, 0, length));
        if (!outcome.converged()) {
            return tryOthers(outcome, result, relativeTolerance);
        }
        choice.solved(outcome.iterations() / Math.max(1, -Math.log10(relativeTolerance)));
        return outcome;
    }

    /** If all stages fail, the one that came nearest gives the result, and stays. */
    private Outcome tryOthers(Outcome failed, double[] result, double relativeTolerance) {
        Outcome best = failed;
        int bestStage = inUse;
        double leastResidual = residualNorm();
        int iterations = failed.iterations();
        for (int stage : choice.fallBacks()) {
            if (best.converged()) {
                break;
            }
            use(stage);
            Outcome outcome = attempt(relativeTolerance);
            iterations += outcome.iterations();
            double residual = residualNorm();
            if (outcome.converged() || Double.compare(residual, leastResidual) <= 0) { // NaN counts as the largest
                best = outcome;
                bestStage = stage;
                leastResidual = residual;
                access(solution, values -> values.get(result, 0, length));
            }
        }
        choice.settleOn(bestStage);
        return new Outcome(iterations, best.converged(), best.reason());
    }

    /** PETSc reads options as it is set up, and those of the inner solvers in the first solve. */
    private int withDefaults(IntSupplier call) {
        try (SolverDefaults defaults =
                new SolverDefaults(preconditioners.get(inUse).options())) {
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

        Petsc.check(Petsc.KSPCreate(comm.handle(), ksp));
        Petsc.check(Petsc.KSPSetOperators(ksp, matrix.handle, matrix.handle));
        Petsc.check(Petsc.glueAllowInterrupts(ksp));
        coarse.ifPresent(level -> level.attachTo(ksp, comm));
        check(withDefaults(() -> Petsc.KSPSetFromOptions(ksp)));
        preconditioners.get(inUse).attach().accept(ksp);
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
