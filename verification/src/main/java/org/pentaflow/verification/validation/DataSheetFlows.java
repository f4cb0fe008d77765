package org.pentaflow.verification.validation;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;

/** Inflows by mass flow, and means over time. */
public final class DataSheetFlows {
    /** Its probes lie on the axis: at the inlet, a cell behind it, and at the outlet. */
    public static final String DUCT = """
            equations = "incompressible-flow"
            mesh.box = { to = [1.5, 1, 1], cells = [12, 16, 16] }
            time.method = "steady"
            fluid.viscosity = 0.05
            boundary.xmin = { type = "inflow", mass_flow = 1, profile = "developed" }
            boundary.xmax.type = "outlet"
            boundary.default.type = "wall"
            output = { surfaces = ["xmin"], probes = [[0, 0.5, 0.5], [0.125, 0.5, 0.5], [1.5, 0.5, 0.5]] }
            """;

    /** A square duct has f Re = 56.908. */
    public static final double DUCT_GRADIENT = 56.908 / 2 * 0.05;

    private static final double FROM = 4;

    private DataSheetFlows() {}

    static void validate(Sheet sheet) {
        sheet.table(
                "Square duct: cells across",
                "Pressure gradient in the first cell, over the exact one",
                "Over the whole duct");
        for (int cells : new int[] {16, 32}) {
            Result duct = sheet.jobOf(DUCT, "duct")
                    .set("mesh.box.cells", "[12, " + cells + ", " + cells + "]")
                    .run();
            double inlet = ExternalFlow.last(duct, "probe1.p");
            sheet.row(
                    cells,
                    sheet.near((inlet - ExternalFlow.last(duct, "probe2.p")) / 0.125 / DUCT_GRADIENT, 1, 0.02),
                    sheet.near((inlet - ExternalFlow.last(duct, "probe3.p")) / 1.5 / DUCT_GRADIENT, 1, 0.02));
        }
        String drag = "cylinder.drag_coefficient";
        Function<String, Job> shedding =
                folder -> sheet.job("cylinder-shedding", folder).set("output.average.from", FROM);
        Result whole = shedding.apply("whole").run();
        double[] times = whole.history("time");
        double[] forces = whole.history(drag);
        double mean = IntStream.range(0, times.length)
                .filter(row -> times[row] > FROM + 1e-9)
                .mapToDouble(row -> forces[row])
                .average()
                .orElseThrow();
        shedding.apply("restarted")
                .ranks(2)
                .options("--stop-after", Integer.toString(times.length * 3 / 4))
                .run();
        sheet.table(
                "The shedding cylinder's mean Cd from 4 s on",
                "After a restart on other ranks",
                "Mean of the history's rows");
        sheet.row(
                sheet.near(ExternalFlow.last(whole, drag + "_mean"), mean, 1e-9),
                sheet.near(
                        ExternalFlow.last(
                                shedding.apply("restarted").options("--restart").run(), drag + "_mean"),
                        mean,
                        1e-3),
                mean);
    }
}
