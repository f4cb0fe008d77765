package org.pentaflow.jobs.launch;

import java.util.stream.DoubleStream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.jobs.api.Result;

/**
 * What one slab of a case costs one core. A steady run or a whole space-time mesh is one slab.
 *
 * @param assembly seconds for each element
 * @param solve seconds for each unknown
 * @param start the seconds of a run that do not grow with its mesh
 * @param fixed the seconds of set-up and output in a whole run, for each element; more ranks hardly shorten them
 * @param source where the figures are from, for the user
 */
public record Rates(
        double assembly,
        double solve,
        double start,
        double fixed,
        double newtonSteps,
        double iterations,
        String source) {
    /** Loading the libraries and warming up take as long as the set-up and output of so many cells of a mesh; typically, and at most, so many seconds. */
    private static final double CELLS_LIKE_START = 1e5;

    private static final double TYPICAL_START = 1.5;
    private static final double LONGEST_START = 4;

    /** Between the 3 of a triangle and the 4 of a tetrahedron. */
    private static final double SIMPLICES_IN_PRISM = 3.5;

    /** Of the shipped cases on one core with AVX2: seconds for an entry of an element's matrix, and for an unknown in GMRES. */
    private static final double TYPICAL_ENTRY = 3e-9;

    private static final double TYPICAL_UNKNOWN = 2e-7;
    private static final double TYPICAL_FIXED = 5e-6;

    /** The rates in a run's summary, which may be of a coarser mesh or a few slabs. */
    public static Rates of(Result run) {
        if (!run.has("load.elements") || run.number("newton_iterations") == 0) {
            throw new InputException(run.folder() + ": this run has solved nothing, so it gives no rates");
        }
        double slabs = Math.max(1, run.number("slabs_done"));
        double busiest = DoubleStream.of(run.numbers("load.elements")).max().orElseThrow();
        double beside = run.number("seconds.setup") + run.number("seconds.io");
        double meshCells = run.number("cells") / (run.text("method").equals("sst") ? SIMPLICES_IN_PRISM : 1);
        double start = Math.min(LONGEST_START, beside * CELLS_LIKE_START / (CELLS_LIKE_START + meshCells));
        return new Rates(
                run.number("seconds.assembly") / slabs / busiest,
                run.number("seconds.solve") / slabs * run.number("ranks") / run.number("unknowns"),
                start,
                (beside - start) / run.number("cells"),
                run.number("newton_iterations") / slabs,
                run.number("linear_iterations") / slabs,
                "the rates of " + run.folder()
                        + (run.text("load.oversubscribed").equals("true") ? ", which had more ranks than cores" : ""));
    }

    /** For a case that has not run. */
    public static Rates typical(PreparedCase prepared) {
        TimeMethod method = prepared.setup().time().method();
        boolean marches = method == TimeMethod.SST || method == TimeMethod.FST;
        int corners = prepared.mesh().dimension() + 1;
        int nodes = method == TimeMethod.FST ? 2 * corners : marches ? corners + 1 : corners;
        double steps = marches ? 4 : 15;
        double iterations = steps * (marches ? 10 : 30);
        return new Rates(
                steps
                        * TYPICAL_ENTRY
                        * Math.pow(nodes * prepared.setup().equation().components(), 2),
                iterations * TYPICAL_UNKNOWN,
                TYPICAL_START,
                TYPICAL_FIXED,
                steps,
                iterations,
                "typical rates, so the time may be several times off");
    }
}
