package org.pentaflow.core.transport;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.algebra.OuterProduct;
import org.pentaflow.core.supg.SlabFields;
import org.pentaflow.core.supg.SlabMatrix;

/** Systems that share the blocks of one matrix, as one for Newton's method. Each keeps its own state, and the first steers the pseudo-time. */
final class JointSystem implements NonlinearSystem {
    private record Member(NonlinearSystem system, Columns columns, double[] residual) {}

    private final List<Member> members = new ArrayList<>();
    private final NonlinearSystem leader;
    private final SlabMatrix matrix;
    private final SlabFields fields;
    private final double[] state;
    private final Runnable beforeAssembly;
    private final BooleanSupplier adaptAll;

    /**
     * @param beforeAssembly lets the systems learn of each other's states
     * @param adaptAll as {@link #adapt}, for choices that they share
     */
    JointSystem(
            List<NonlinearSystem> systems,
            SlabMatrix matrix,
            SlabFields fields,
            Runnable beforeAssembly,
            BooleanSupplier adaptAll) {
        this.matrix = matrix;
        this.fields = fields;
        this.beforeAssembly = beforeAssembly;
        this.adaptAll = adaptAll;
        leader = systems.get(0);
        int first = 0;
        for (NonlinearSystem system : systems) {
            int count = system.jacobian().blockSize();
            members.add(new Member(
                    system,
                    new Columns(first, count, matrix.blockSize()),
                    new double[matrix.graph().rows() * count]));
            first += count;
        }
        state = new double[leader.state().length / leader.jacobian().blockSize() * first];
    }

    /** Does something to the systems, which may read or change their own states. */
    <T> T within(Supplier<T> work) {
        members.forEach(member -> member.columns.copy(state, member.system.state()));
        T result = work.get();
        members.forEach(member -> member.columns.set(state, member.system.state()));
        return result;
    }

    void within(Runnable work) {
        within(() -> {
            work.run();
            return true;
        });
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
        within(beforeAssembly);
        for (Member member : members) {
            member.system.assemble(member.residual);
            member.columns.set(residual, member.residual);
        }
    }

    @Override
    public void linearise(boolean quick) {
        within(beforeAssembly);
        members.forEach(member -> member.system.linearise(quick));

        System.arraycopy(fields.values, 0, fields.linearised, 0, fields.values.length);
    }

    @Override
    public List<OuterProduct> outerProducts() {
        Columns columns = members.get(0).columns;
        return leader.outerProducts().stream()
                .map(own -> {
                    OuterProduct wide = OuterProduct.zero(matrix.graph().rows() * matrix.blockSize());
                    columns.set(wide.left(), own.left());
                    columns.set(wide.right(), own.right());
                    return wide;
                })
                .toList();
    }

    @Override
    public void addPseudoTime(double courant) {
        members.forEach(member -> member.system.addPseudoTime(courant));
    }

    @Override
    public double limit(double[] step) {
        return members.stream()
                .mapToDouble(member -> member.system.limit(member.columns.of(step)))
                .min()
                .orElseThrow();
    }

    @Override
    public double firstCourant() {
        return members.stream()
                .mapToDouble(member -> member.system.firstCourant())
                .min()
                .orElseThrow();
    }

    @Override
    public boolean steersByResidual() {
        return leader.steersByResidual();
    }

    @Override
    public boolean needsWholeFirstStep() {
        return leader.needsWholeFirstStep();
    }

    @Override
    public double drift(double[] before, double courant) {
        return members.stream()
                .mapToDouble(member -> member.system.drift(member.columns.of(before), courant))
                .max()
                .orElseThrow();
    }

    @Override
    public boolean adapt() {
        boolean changed = anyOf(NonlinearSystem::adapt);
        return adaptAll.getAsBoolean() || changed;
    }

    @Override
    public boolean isHopeless() {
        return anyOf(NonlinearSystem::isHopeless);
    }

    @Override
    public boolean relax() {
        return anyOf(NonlinearSystem::relax);
    }

    @Override
    public String describe(int entry) {
        int c = entry % matrix.blockSize();
        Member member = members.stream()
                .filter(each -> c < each.columns.first() + each.columns.count())
                .findFirst()
                .orElseThrow();
        return member.system.describe(entry / matrix.blockSize() * member.columns.count() + c - member.columns.first());
    }

    @Override
    public void advance(double[] from, double[] step, double fraction) {
        within(() -> members.forEach(
                member -> member.system.advance(member.columns.of(from), member.columns.of(step), fraction)));
    }

    /** Asks each, since they may act on the question. */
    private boolean anyOf(Predicate<NonlinearSystem> question) {
        return within(() -> members.stream()
                .map(member -> question.test(member.system))
                .toList()
                .contains(true));
    }
}
