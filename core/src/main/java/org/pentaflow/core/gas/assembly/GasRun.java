package org.pentaflow.core.gas.assembly;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.equation.Budget;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;

/** What the slabs of a compressible flow share: their scales, and M₀ of the preconditioned τ. */
public final class GasRun implements SupgEquation.Run {
    /** A march takes total energy once the internal form has lost this share of it; a steady run, if it loses that much. */
    private static final double TOLERATED_LOSS = 0.005;

    /** With the scheme that the run has come to. */
    GasProblem problem;

    final SupgEquation.Context context;
    /** The mean of the first state, and its highest speed; after a restart, the first run's. */
    final ReferenceState reference;
    /** The M₀ which suited the last slab; or in a run of one slab, the present one. 0 at first. */
    double machFloor;

    /** So far: the energy that is not accounted for, and all that has been in the domain. */
    private double lostEnergy;

    private double wholeEnergy;

    /** By the order of each outlet. */
    private final Map<Integer, Persistence> outlets = new TreeMap<>();

    /** The remedies in use for the present slab. */
    @Nullable
    Remedies remedies;

    /** Collective. */
    public GasRun(GasProblem problem, SupgEquation.Context context, double[] state) {
        this.problem = problem;
        this.context = context;
        int m = problem.components();
        double[] sums = new double[3];
        double fastest = 0;
        for (int at = 0; at < state.length; at += m) {
            if (isPhysical(state, at)) {
                sums[0] += state[at];
                sums[1] += state[at + m - 1];
                sums[2]++;
                fastest = Math.max(fastest, Vectors.length(state, at + 1, m - 2));
            }
        }
        sums = context.ranks().sum(sums);
        Notes saved = context.saved();
        reference = new ReferenceState(
                problem.gas(),
                saved.number("reference_p", sums[0] / sums[2]),
                saved.number("reference_T", sums[1] / sums[2]),
                saved.number("reference_speed", context.ranks().max(fastest)));
        machFloor = saved.number("mach_floor", 0);
        lostEnergy = saved.number("lost_energy", 0);
        wholeEnergy = saved.number("whole_energy", 0);
        if (saved.number("total_energy", 0) + saved.number("shock_capturing", 0) > 0) {
            this.problem = problem.with(problem.scheme().strengthened(saved.number("shock_capturing", 0) > 0));
        }
    }

    Persistence persistenceAt(FlowBoundary outlet) {
        return outlets.computeIfAbsent(outlet.order(), order -> new Persistence(context.saved(), order));
    }

    /** Takes up another scheme, and tells the user. */
    void change(GasProblem changed) {
        boolean energy = changed.scheme().totalEnergy() && !problem.scheme().totalEnergy();
        boolean capturing =
                changed.scheme().shockCapturing() && !problem.scheme().shockCapturing();
        context.log()
                .accept(
                        !energy && !capturing
                                ? "The flow has turned out slower than sound, so the run goes on without shock capturing."
                                : "The flow needs " + (energy ? "total energy" : "")
                                        + (energy && capturing ? " and " : "") + (capturing ? "shock capturing" : "")
                                        + ", so the run goes on with that.");
        problem = changed;
    }

    /** Takes the account of a slab, or of a steady step. */
    void audit(Budget energy) {
        boolean goesOn = problem.marches() && wholeEnergy > 0;
        lostEnergy = (goesOn ? lostEnergy : 0) + energy.unexplained();
        wholeEnergy = (goesOn ? wholeEnergy : energy.atStart()) + energy.supplied();
    }

    boolean losesEnergy() {
        return Math.abs(lostEnergy) > TOLERATED_LOSS * wholeEnergy;
    }

    @Override
    public double[] scales() {
        return reference.unknownScales(problem.spaceDimension());
    }

    /** √(ρ · ρE) is about the density times the speed of sound, or of a faster flow. */
    @Override
    public double[] sizes(double[] largest) {
        double[] sizes = Arrays.copyOf(largest, problem.components());
        Arrays.fill(sizes, 1, sizes.length - 1, Math.sqrt(sizes[0] * sizes[sizes.length - 1]));
        return sizes;
    }

    @Override
    public int comparableComponents() {
        return problem.components();
    }

    @Override
    public void mend(double[] state) {
        int m = problem.components();
        for (int at = 0; at < state.length; at += m) {
            if (!isPhysical(state, at)) {
                Arrays.fill(state, at, at + m, 0);
                state[at] = reference.pressure();
                state[at + m - 1] = reference.temperature();
            }
        }
    }

    @Override
    public SlabModel model(Slab slab, Halo halo, SlabMatrix matrix) {
        return context.ranks().agreeing(() -> new GasModel(this, slab, halo, matrix));
    }

    /** The mark for first order, and the velocity that has settled at outlets. */
    @Override
    public int memoryWidth() {
        return 1 + problem.spaceDimension();
    }

    @Override
    public void save(Notes notes) {
        notes.set("reference_p", reference.pressure());
        notes.set("reference_T", reference.temperature());
        notes.set("reference_speed", reference.speed());
        notes.set("mach_floor", machFloor);
        outlets.values().forEach(outlet -> outlet.save(notes));
        notes.set("lost_energy", lostEnergy);
        notes.set("whole_energy", wholeEnergy);
        notes.set(
                "total_energy",
                problem.scheme().choosesEnergy() && problem.scheme().totalEnergy() ? 1 : 0);
        notes.set(
                "shock_capturing",
                problem.scheme().choosesCapturing() && problem.scheme().shockCapturing() ? 1 : 0);
        if (remedies != null) {
            remedies.save(notes);
        }
    }

    private boolean isPhysical(double[] state, int at) {
        int m = problem.components();
        return state[at] > 0 && state[at + m - 1] > 0 && Double.isFinite(Vectors.length(state, at, m));
    }
}
