package org.pentaflow.jobs.launch;

import java.util.Locale;
import org.pentaflow.cluster.Network;
import org.pentaflow.core.Places;
import org.pentaflow.core.mesh.MeshShares;

/**
 * A model of a run's time on so many ranks.
 *
 * @param efficiency one rank's time, over these ranks' time and their number
 * @param messageShare the part of the time that goes into messages
 */
public record Forecast(int ranks, double seconds, double efficiency, double messageShare, MeshShares shares) {
    /** Sums over all ranks: for a GMRES iteration, a Newton step and a slab. */
    private static final int ITERATION_SUMS = 2;

    private static final int STEP_SUMS = 10;
    private static final int SLAB_SUMS = 30;

    public static Forecast of(PreparedCase prepared, Rates rates, Network network, int ranks) {
        SizeEstimate size = prepared.size();
        int slabs = prepared.setup().time().slabs();
        MeshShares shares = MeshShares.of(prepared.mesh(), ranks)
                .refined(prepared.file().mesh().refinement().levels(), ranks);
        double assembly = rates.assembly() * size.elements();
        double solve = rates.solve() * size.unknowns();
        double fixed = rates.start() + rates.fixed() * size.elements();
        // The factors are about half of a solve. They take in the ghosts' rows, or else the iterations grow about as
        // much.
        double work = assembly * shares.cells() + solve * (1.0 / ranks + shares.ghosts() / 2);
        double exchange =
                network.exchangeSeconds(shares.neighbours(), Double.BYTES * shares.ghosts() * size.unknowns());
        double messages = exchange * 2 * (rates.iterations() + rates.newtonSteps())
                + network.sumSeconds(ranks)
                        * (ITERATION_SUMS * rates.iterations() + STEP_SUMS * rates.newtonSteps() + SLAB_SUMS);
        double seconds = fixed + slabs * (work + messages);
        return new Forecast(
                ranks,
                seconds,
                (fixed + slabs * (assembly + solve)) / (ranks * seconds),
                slabs * messages / seconds,
                shares);
    }

    public static String caveat(Network network) {
        return "This is a model, not a measurement. It takes " + Places.rounded(1e6 * network.latency()) + " µs and "
                + Places.rounded(1e-9 * network.bandwidth())
                + " GB/s for the network, and a core with its own memory bandwidth for each rank.";
    }

    public String describe() {
        return String.format(
                Locale.ROOT,
                "about %s on %d ranks, at an efficiency of %.0f %%; up to %d neighbours, %.0f %% ghosts, %.0f %% of the time in messages",
                seconds < 120
                        ? Math.round(seconds) + " s"
                        : seconds < 7200 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h",
                ranks,
                100 * efficiency,
                shares.neighbours(),
                100 * shares.ghosts() / (shares.ghosts() + 1.0 / ranks),
                100 * messageShare);
    }
}
