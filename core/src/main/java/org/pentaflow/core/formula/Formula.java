package org.pentaflow.core.formula;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pentaflow.core.Field;

/**
 * A checked formula, made by {@link Definitions}. It walks its tree until it has been called often enough to repay
 * loading the compiler; both ways give the same bits. Threads may share it.
 */
public final class Formula implements Field {
    /** The most characters in one formula. */
    public static final int MAX_LENGTH = 100_000;

    /** The most brackets, calls, signs and exponents within one another. */
    public static final int MAX_NESTING = 100;

    static final int CALLS_BEFORE_COMPILING = 200_000;

    private final Program program;
    /** The names of its first slots: x, y, z, t, and then the parts of the solution. */
    private final List<String> slotNames;

    private final ThreadLocal<double[]> slots;

    // A race on these two can only delay or repeat the compilation.
    private ToDoubleFunction<double[]> evaluator;
    private int calls;

    @SuppressWarnings("ThreadLocalUsage") // The array's length belongs to this formula.
    Formula(Program program, List<String> slotNames) {
        this.slotNames = slotNames;
        this.program = program;
        slots = ThreadLocal.withInitial(() -> new double[program.slotCount()]);
        evaluator = program;
    }

    public static Formula constant(double value) {
        return new Formula(Program.of(new Node.Constant(value), List.of()), Program.VARIABLES);
    }

    @Override
    public double at(double x, double y, double z, double t) {
        if (program.result() instanceof Node.Constant constant) {
            return constant.value();
        }
        if (calls < CALLS_BEFORE_COMPILING && ++calls == CALLS_BEFORE_COMPILING) {
            evaluator = ProgramCompiler.compile(program);
        }
        double[] values = slots.get();
        values[0] = x;
        values[1] = y;
        values[2] = z;
        values[3] = t;
        return evaluator.applyAsDouble(values);
    }

    /** A number that changes wherever any part of the formula changes its sign. So bisection finds events that sampling would miss. */
    public long signsAt(double[] points, int at, int dimension, double time) {
        double[] values = new double[program.slotCount()];
        System.arraycopy(points, at, values, 0, dimension);
        values[3] = time;
        return Signs.of(program, values);
    }

    @Override
    public boolean isConstant() {
        return program.result() instanceof Node.Constant;
    }

    public boolean usesSpace() {
        return !program.slotsRead().get(0, Program.VARIABLES.indexOf("t")).isEmpty();
    }

    public boolean usesTime() {
        return program.slotsRead().get(Program.VARIABLES.indexOf("t"));
    }

    /** The value of a formula that {@link #isConstant}. */
    public double value() {
        return ((Node.Constant) program.result()).value();
    }

    /** Whether two formulas of the same definitions differ only in spacing and in how constants are written. */
    public boolean sameAs(Formula other) {
        return program.result().equals(other.program.result());
    }

    /** The parts of the solution that it uses. With any, it has a value only as an {@link Expression}. */
    public List<String> unknowns() {
        return IntStream.range(Program.VARIABLES.size(), slotNames.size())
                .filter(program.slotsRead()::get)
                .mapToObj(slotNames::get)
                .toList();
    }

    List<String> slotNames() {
        return slotNames;
    }

    Program program() {
        return program;
    }

    boolean isCompiled() {
        return !(evaluator instanceof Program);
    }
}
