package org.pentaflow.solver.supg;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.Timings;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.rigid.Stride;
import org.pentaflow.core.rigid.Wetted;
import org.pentaflow.solver.newton.Border;
import org.pentaflow.solver.newton.Newton;
import org.pentaflow.solver.run.RunContext;

/**
 * Solves for the driven bodies' velocities W together with the flow of one slab. For each entry of W, one linear solve gives the flow's response Z, and
 * with it the impulse's, which holds the added mass. A step of W by that derivative, and of the flow by Z, is the rest of a step of Newton's method for both.
 * So it is stable for any mass. All is collective.
 */
final class BodyCoupling implements Border {
    /** The impulse means little until the flow has lost this share of its residual, or has had so many steps. */
    private static final double TRUSTED_FROM = 3e-3;

    private static final int TRUSTED_AFTER = 4;

    /** An error of the response only slows the iteration. */
    private static final double RESPONSE_TOLERANCE = 1e-3;

    /** W has settled once a step is below this share of what it gains in the slab; or would move a body by this share of a cell. */
    private static final double SETTLED = 0.01;

    private static final double LEAST_WAY = 1e-7;

    /** The response is found anew after a step that is this share of the one before. */
    private static final double SLOW = 0.5;

    private final RunContext run;
    private final Stride stride;
    private final SupgSolver solver;
    private final NonlinearSystem system;
    private final List<Wetted> surfaces;
    private final double middle;

    /** For each entry of W, the value at which its body passes a cell in the slab. */
    private final double[] units;

    private final double[] nudges;

    /** For each entry of W, per unit: the change of the scaled residual, the scaled step that answers it, and the change of the impulse. */
    private final double[][] residuals;

    private final double[][] steps;
    private final double[][] response;
    private boolean isKnown;
    private double lastWay;

    /** Whether W can wait until the flow has converged. */
    private boolean isNear;

    BodyCoupling(RunContext run, Stride stride, SupgSolver solver, double middle) {
        this.run = run;
        this.stride = stride;
        this.solver = solver;
        this.middle = middle;
        system = solver.model.system();
        surfaces = stride.bodies.stream()
                .map(body -> new Wetted(
                        run.comm(),
                        body,
                        run.setup().bodies().firstLabel() + body.index,
                        stride.middleOf(body),
                        solver.slab,
                        run.equation().symmetry()))
                .toList();
        units = surfaces.stream()
                .flatMapToDouble(surface -> DoubleStream.of(surface.levers)
                        .map(lever -> (lever > 0 && surface.cell > 0 ? surface.cell / lever : 1) / stride.duration()))
                .toArray();
        nudges = DoubleStream.of(units).map(unit -> Stride.NUDGE * unit).toArray();
        residuals = new double[units.length][];
        steps = new double[units.length][];
        response = new double[units.length][];
    }

    /** The cells by which a difference of W moves a surface in the slab. */
    double cellsOf(double[] difference) {
        return IntStream.range(0, units.length)
                .mapToDouble(k -> Math.abs(difference[k]) / units[k])
                .max()
                .orElse(0);
    }

    @Override
    public void begin() {
        isKnown = false;
        isNear = false;
        lastWay = Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean follow(Newton newton) {
        boolean isTrusted = newton.reduction() < TRUSTED_FROM || newton.iterations() >= TRUSTED_AFTER;
        if (newton.hasBrokenDown() || !(newton.hasConverged() || (isTrusted && !isNear))) {
            return false;
        }
        run.timings().enter(Timings.Phase.ASSEMBLY);
        double[] impulse = impulse();
        if (stride.staysAtRest(impulse)) {
            isNear = true;
            return true;
        }
        boolean wasKnown = isKnown;
        if (!wasKnown) {
            findResponse(newton, impulse);
        }
        double[] change = DoubleStream.of(stride.mean()).map(entry -> -entry).toArray();
        boolean wasJolted = stride.isJolted();
        stride.solve(impulse, response, nudges);
        Vectors.add(change, 1, stride.mean());
        double way = cellsOf(change);
        double tolerated = SETTLED * cellsOf(stride.change()) + LEAST_WAY;
        if (wasKnown
                && newton.hasConverged()
                && way < SETTLED * tolerated
                && wasJolted == stride.isJolted()
                && run.setup().solver().followsError()) {
            return true; // the flow would not feel it
        }
        solver.model.wallsChanged();
        double[] step = combined(steps, change);
        system.advance(ownedState(), step, run.comm().min(system.limit(step)));
        newton.countAsFirst(combined(residuals, change));
        newton.reassess();
        boolean isSettled = way <= tolerated && wasJolted == stride.isJolted();
        isKnown = wasJolted == stride.isJolted() && (isSettled || way < SLOW * lastWay);
        lastWay = way;
        isNear = isSettled || way < SLOW * cellsOf(stride.change());
        return isSettled;
    }

    /** By differences. It leaves the state as it was, but for the boundary values. */
    private void findResponse(Newton newton, double[] impulse) {
        double[] before = ownedState();
        double[] residual = newton.residual().clone();
        for (int j = 0; j < units.length; j++) {
            double nudge = nudges[j];
            double[] nearby = stride.mean();
            nearby[j] += nudge;
            stride.offer(nearby);
            solver.model.wallsChanged();
            system.advance(before, residual, 0);
            residuals[j] = perNudge(assembled(), residual, nudge);
            steps[j] = newton.respond(residuals[j], RESPONSE_TOLERANCE);
            run.timings().enter(Timings.Phase.ASSEMBLY);
            system.advance(ownedState(), steps[j], nudge);
            assembled();
            response[j] = perNudge(impulse(), impulse, nudge);
        }
        system.advance(before, residual, 0);
    }

    private double[] impulse() {
        Map<Integer, SurfaceLoad> loads = solver.model.loads();
        double[] solution = solver.model.solution();
        return surfaces.stream()
                .flatMapToDouble(surface -> DoubleStream.of(
                        surface.impulse(loads, run.setup().output().reference(), run.equation(), solution, middle)))
                .toArray();
    }

    private double[] assembled() {
        solver.nodes.updateGhosts(system.state(), system.jacobian().blockSize());
        double[] residual =
                new double[solver.slab.ownedNodes() * system.jacobian().blockSize()];
        system.assemble(residual);
        return residual;
    }

    private double[] ownedState() {
        return Arrays.copyOf(
                system.state(), solver.slab.ownedNodes() * system.jacobian().blockSize());
    }

    private static double[] perNudge(double[] nudged, double[] plain, double nudge) {
        Arrays.setAll(nudged, k -> (nudged[k] - plain[k]) / nudge);
        return nudged;
    }

    private static double[] combined(double[][] columns, double[] factors) {
        double[] sum = new double[columns[0].length];
        IntStream.range(0, factors.length).forEach(j -> Vectors.add(sum, factors[j], columns[j]));
        return sum;
    }
}
