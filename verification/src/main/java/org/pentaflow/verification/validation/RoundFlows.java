package org.pentaflow.verification.validation;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;

/** Axisymmetric cases, against manufactured and exact solutions, and against runs in 3D. */
public final class RoundFlows {
    /** Its pressure falls by 8 μ Q / (π R⁴) in a metre. */
    public static final String PIPE = """
            equations = "incompressible-flow"
            mesh = { box = { to = [0.1, 0.01], cells = [80, 32] }, axisymmetric = true }
            time.method = "steady"
            fluid = { density = 1000, viscosity = 0.01 }
            boundary.xmin = { type = "inflow", mass_flow = 0.01, profile = "developed" }
            boundary.xmax.type = "outlet"
            boundary.ymax.type = "wall"
            output = { surfaces = ["xmin", "xmax", "ymax"], probes = [[0, 0], [0.1, 0]] }
            """;

    public static final double PIPE_DROP = 8 * 0.01 * 1e-5 / (Math.PI * 1e-8) * 0.1;
    public static final double CONE_DRAG = 0.20225;

    /** The stream function is (y² - y⁴ / 2) g, and g1 to g3 are the derivatives of g by x. W is its frequency. */
    private static final String LIQUID = """
            equations = "incompressible-flow"
            fluid.viscosity = 0.1
            initial.u = ["U", "V"]
            exact = { p = "P", u = ["U", "V"] }
            boundary.default = { type = "open", u = ["U", "V"] }
            boundary.xmax = { type = "open", u = ["free", "V"], p = "P - 0.2 * a * g1" }
            source.momentum = [
              "a * W / 1.7 * g1 + U * a * g1 - 4 * y * g * V + 1.3 * cos(1.3 * x + y^2 + W * t) - 0.1 * (a * g2 - 8 * g)",
              "b * W / 1.7 * g2 + U * b * g2 + V * (1.5 * y^2 - 1) * g1 + 2 * y * cos(1.3 * x + y^2 + W * t) - 0.1 * (b * g3 + 4 * y * g1)",
            ]
            [define]
            W = 0
            g = "1 + 0.5 * sin(1.7 * x + W * t)"
            g1 = "0.85 * cos(1.7 * x + W * t)"
            g2 = "-1.7^2 * (g - 1)"
            g3 = "-1.7^2 * g1"
            a = "2 - 2 * y^2"
            b = "y^3 / 2 - y"
            U = "a * g"
            V = "b * g1"
            P = "sin(1.3 * x + y^2 + W * t)"
            """;

    private static final double LEAST_ORDER = 1.8;

    private RoundFlows() {}

    /**
     * A manufactured flow in a square, on two meshes of which the second is twice as fine.
     *
     * @param inner the square's least radius
     */
    public static List<Result> manufactured(Path work, boolean isGas, double inner, String method, int coarseCells) {
        Path file = work.resolve("round.toml");
        AtomicFile.writeText(file, isGas ? ManufacturedFlow.roundTables(method.equals("steady")) : LIQUID);
        return IntStream.of(coarseCells, 2 * coarseCells)
                .mapToObj(cells -> {
                    Job job = new Job(file, work.resolve("round-" + cells))
                            .options("--force")
                            .quiet()
                            .set(
                                    "mesh",
                                    "{ axisymmetric = true, box = { from = [0, " + inner + "], to = [1, " + (inner + 1)
                                            + "], cells = [" + cells + ", " + cells + "] } }")
                            .set("time", "{ method = '" + method + "', end = 0.25, slabs = " + cells / 2 + " }")
                            .set("solver.tolerance", 1e-8);
                    return (isGas
                                    ? job.set("flow.energy", "total")
                                    : job.set("define.W", method.equals("steady") ? 0 : 1.5))
                            .run();
                })
                .toList();
    }

    public static double orderOf(List<Result> runs, String variable) {
        return Sheet.order(
                runs.get(0).number("errors." + variable + ".l2"), runs.get(1).number("errors." + variable + ".l2"));
    }

    static void validate(Sheet sheet) {
        sheet.table(
                "Manufactured flow",
                "Method",
                "Order of p",
                "Of u",
                "Of T",
                "Mass not accounted for",
                "Energy not accounted for");
        for (boolean isGas : new boolean[] {true, false}) {
            for (double inner : new double[] {0, 0.2}) {
                for (String method : List.of("steady", "fst", "sst")) {
                    List<Result> runs = manufactured(sheet.work(), isGas, inner, method, 32);
                    sheet.row(
                            (isGas ? "Gas" : "Liquid") + (inner == 0 ? " on the axis" : " off the axis"),
                            method,
                            orderOf(runs, "p"),
                            sheet.atLeast(orderOf(runs, "u"), LEAST_ORDER),
                            isGas ? sheet.atLeast(orderOf(runs, "T"), LEAST_ORDER) : "",
                            sheet.atMost(runs.get(1).number("balance.mass"), 1e-6),
                            isGas ? sheet.atMost(runs.get(1).number("balance.energy"), 1e-6) : "");
                }
            }
        }
        Result pipe = sheet.jobOf(PIPE, "pipe").run();
        double inSpace = ExternalFlow.last(
                sheet.job("sphere", "quarter")
                        .set("mesh.axisymmetric", false)
                        .set("mesh.parameters", "{ round = 0, size = 0.014 }")
                        .set("boundary.inlet.u", "[1, 0, 0]")
                        .set("output.lines", "{}")
                        .set("output.reference.area", "pi / 16")
                        .run(),
                "sphere.drag_coefficient");
        sheet.table("Case", "Pentaflow", "Reference", "Which is");
        sheet.row(
                "Fall of the pressure along a pipe of 80 × 32 cells (Pa)",
                sheet.near(ExternalFlow.last(pipe, "probe1.p") - ExternalFlow.last(pipe, "probe2.p"), PIPE_DROP, 0.005),
                PIPE_DROP,
                "Hagen and Poiseuille's");
        sheet.row(
                "Drag coefficient of `sphere.toml`",
                sheet.near(ExternalFlow.last(sheet.example("sphere"), "sphere.drag_coefficient"), inSpace, 0.02),
                inSpace,
                "Our own in 3D");
        sheet.row(
                "Drag coefficient of `cone.toml`",
                sheet.near(ExternalFlow.last(sheet.example("cone"), "cone.drag_coefficient"), CONE_DRAG, 0.01),
                CONE_DRAG,
                "Taylor and Maccoll's");
    }

    static void validatePoppet(Sheet sheet) {
        sheet.table("The open valve", "Smallest cells (mm)", "Unknowns", "Flow (g/s)", "CPU seconds");
        for (double size : new double[] {0.8, 0.56, 0.4, 0.28, 0.2}) {
            addPoppet(
                    sheet,
                    "Axisymmetric",
                    size / 10,
                    sheet.job("poppet-open", "round")
                            .set("mesh.parameters.size", size)
                            .run());
        }
        for (int levels = 0; levels <= 1; levels++) {
            addPoppet(
                    sheet,
                    "Carved in 3D, `adapt.levels = " + levels + "`",
                    1.4 / (1 << levels),
                    sheet.job("poppet", "carved-" + levels)
                            .ranks(2)
                            .set("define.lift", 4.5e-3)
                            .set("output.probes", "[]")
                            .set("time", "{ method = 'steady' }")
                            .set("boundary.inlet.p", 1.02e5)
                            .set("turbulence.model", "spalart-allmaras")
                            .set("adapt.levels", levels)
                            .run());
        }
    }

    private static void addPoppet(Sheet sheet, String name, double size, Result run) {
        sheet.row(
                name,
                size,
                (long) run.number("unknowns"),
                1e3 * ExternalFlow.last(run, "outlet.mass_flow"),
                run.number("cpu_seconds"));
    }
}
