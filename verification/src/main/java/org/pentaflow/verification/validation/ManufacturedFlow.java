package org.pentaflow.verification.validation;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.run.Ranks;

/**
 * A case whose exact solution is a different sine wave in each unknown. The source is derived here from the
 * conservation laws, with second derivatives and a viscosity that depends on T, and shares nothing with the kernels.
 */
public final class ManufacturedFlow {
    private static final String[] AXES = {"x", "y", "z", "t"};
    private static final double[][] WAVES = {
        {1.3, 0.9, -0.7, 1.1},
        {1.7, -1.2, 0.8, 1.5},
        {-0.9, 1.8, 1.1, -1.3},
        {1.1, 0.7, -1.6, 1.2},
        {-1.4, 1.1, 1.3, 1.6}
    };

    private final int n;
    private final boolean steady;
    private final boolean turbulent;
    private final boolean round;
    private final StringBuilder text = new StringBuilder();

    private ManufacturedFlow(int n, boolean steady, boolean turbulent, boolean round) {
        this.round = round;
        this.turbulent = turbulent;
        this.n = n;
        this.steady = steady;
    }

    /** Everything but [mesh] and [time]. All values are prescribed on the whole boundary. */
    public static String tables(int n, boolean steady) {
        return new ManufacturedFlow(n, steady, false, false).write();
    }

    /** The same round an axis, for a mesh that may touch it. */
    static String roundTables(boolean steady) {
        return new ManufacturedFlow(2, steady, false, true).write();
    }

    /** The orders of p, u, T and nu_tilde with the turbulence model, in a square with a wall at y = 0. */
    public static double[] turbulentOrders(Path work, int coarseCells, String method) {
        Path file = work.resolve("manufactured.toml");
        AtomicFile.writeText(file, new ManufacturedFlow(2, method.equals("steady"), true, false).write());
        List<Result> runs = IntStream.of(coarseCells, 2 * coarseCells)
                .mapToObj(cells -> new Job(file, work.resolve("manufactured"))
                        .options("--force")
                        .quiet()
                        .set("mesh.box", "{ to = [1, 1], cells = [" + cells + ", " + cells + "] }")
                        .set("time.method", method)
                        .set("time.end", 0.25)
                        .set("time.slabs", cells / 2)
                        .run())
                .toList();
        return Stream.of("p", "u", "T", "nu_tilde")
                .map(variable -> "errors." + variable + ".l2")
                .mapToDouble(
                        key -> Sheet.order(runs.get(0).number(key), runs.get(1).number(key)))
                .toArray();
    }

    /** The orders of p, u and T between two unstructured meshes, with time steps that shrink alike. */
    public static double[] orders(Path work, int n, int coarseCells, String method, String... overrides) {
        Path file = work.resolve("manufactured.toml");
        AtomicFile.writeText(file, tables(n, method.equals("steady")));
        List<Result> runs = IntStream.of(1, 2)
                .map(level -> level * coarseCells)
                .mapToObj(cells -> {
                    Job job = new Job(file, work.resolve("manufactured"))
                            .options("--force")
                            .quiet()
                            .ranks(cells > 16 ? 2 : 1)
                            .set(
                                    "mesh.file",
                                    Ranks.home()
                                            .resolve(
                                                    n == 2
                                                            ? "test-meshes/unit-square.geo"
                                                            : "test-meshes/unit-cube.geo"))
                            .set("mesh.parameters.size", 1.0 / cells)
                            .set("time.method", method)
                            .set("time.end", 0.25)
                            .set("time.slabs", cells / 2);
                    Stream.of(overrides).forEach(override -> job.options("--set", override));
                    return job.run();
                })
                .toList();
        // Gmsh's cells do not shrink by exactly the factor asked for.
        double refinement = Math.log(runs.get(1).number("cells") / runs.get(0).number("cells")) / n;
        return Stream.of("p", "u", "T")
                .map(variable -> "errors." + variable + ".l2")
                .mapToDouble(
                        key -> Math.log(runs.get(0).number(key) / runs.get(1).number(key)) / refinement)
                .toArray();
    }

    static void validate(Sheet sheet) {
        sheet.table("Order of the L2 error", "p", "u", "T");
        for (int n = 2; n <= 3; n++) {
            for (String method : List.of("fst", "sst")) {

                addRow(sheet, n + "D, " + method, 1.85, orders(sheet.work(), n, n == 2 ? 8 : 6, method));
                // On coarser meshes the waves vary enough over a cell to count as shocks.
                addRow(
                        sheet,
                        n + "D, " + method + ", total energy and shock capturing",
                        n == 2 ? 1.85 : 1.8,
                        orders(
                                sheet.work(),
                                n,
                                n == 2 ? 8 : 10,
                                method,
                                "flow={ energy = 'total', shock_capturing = true }"));
            }
        }
    }

    private static void addRow(Sheet sheet, String name, double least, double[] orders) {
        sheet.row(name, orders[0], sheet.atLeast(orders[1], least), sheet.atLeast(orders[2], least));
    }

    private String write() {
        text.append("[define]\n");
        wave("P", 0, 1, 0.1);
        for (int i = 0; i < n; i++) {
            // A wall that blew would need a density too, so it sucks.
            wave(round && i == 1 ? "V" : "U" + i, 1 + i, 0.3 - (turbulent ? 0.6 : 0.2) * i, 0.2);
        }
        wave("H", 4, 1, 0.15); // the temperature
        if (round) {
            defineRadialVelocity();
        }
        define("rho", "P / H");
        define("mu", "0.1 * H^0.7");
        for (int q = 0; q < 4; q++) {
            define("rho_" + q, "P_" + q + " / H - P * H_" + q + " / H^2");
            define("mu_" + q, "0.7 * mu / H * H_" + q);
        }
        if (turbulent) {
            defineTurbulence();
        }
        for (String part : List.of("", "_0", "_1", "_2")) {
            define("shear" + part, "mu" + part + (turbulent ? " + eddy" + part : ""));
            define("heat" + part, "3.5 * (mu" + part + " / 0.71" + (turbulent ? " + eddy" + part + " / 0.9)" : ")"));
        }
        define("div", sum(k -> "U" + k + "_" + k) + (round ? " + V" : ""));
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                define("S" + i + j, "U" + i + "_" + j + " + U" + j + "_" + i + (i == j ? " - 2 / 3 * div" : ""));
            }
        }
        define("mass", "rho_3 + rho * div + " + sum(i -> "U" + i + " * rho_" + i));
        String state =
                "p = \"P\"\nu = " + list(i -> "U" + i) + "\nT = \"H\"\n" + (turbulent ? "nu_tilde = \"N\"\n" : "");
        String model =
                "nu_tilde = \"forcing\"\n[turbulence]\nmodel = \"spalart-allmaras\"\n[boundary.ymin]\ntype = \"wall\"\nu = "
                        + list(i -> "U" + i) + "\nT = \"H\"\n";
        return text + "[gas]\nR = 1\nviscosity = \"0.1 * T^0.7\"\n[initial]\n" + state + "[exact]\n" + state
                + "[boundary.default]\ntype = \"open\"\n" + state
                + "[source]\nmass = \"mass\"\nmomentum = " + list(this::momentum) + "\nenergy = \"" + energy() + "\"\n"
                + (turbulent ? model : "");
    }

    /** nu_tilde is N = y W. The model's terms are written times N, so that they are finite on the wall. */
    private void defineTurbulence() {
        wave("W", 3, 1.2, 0.3);
        define("N", "y * W");
        define("chi", "rho * N / mu");
        define("fv1", "chi^3 / (chi^3 + 7.1^3)");
        define("eddy", "mu * chi * fv1");
        for (int q = 0; q < 4; q++) {
            define("N_" + q, "y * W_" + q + (q == 1 ? " + W" : ""));
            define(
                    "eddy_" + q,
                    "mu_" + q + " * chi * fv1 + fv1 * (4 - 3 * fv1) * (rho_" + q + " * N + rho * N_" + q
                            + " - chi * mu_" + q + ")");
        }
        define("spin", "abs(U0_1 - U1_0) * N");
        define("near", "W^2 * (1 - chi / (1 + chi * fv1)) / 0.41^2");
        define("rate", "spin + if(near > -0.7 * spin, near, spin * (0.49 * spin + 0.9 * near) / (-0.5 * spin - near))");
        define("r", "min(W^2 / (0.41^2 * rate), 10)");
        define("g", "r + 0.3 * (r^6 - r)");
        define("ft2", "1.2 * exp(-chi^2 / 2)");
        define("loss", "(0.1355 / 0.41^2 + 1.622 * 1.5) * g * (65 / (g^6 + 64))^(1 / 6) - 0.1355 * ft2 / 0.41^2");
        String diffusion = sum(i -> "(mu_" + i + " / rho - mu * rho_" + i + " / rho^2 + 1.622 * N_" + i + ") * N_" + i
                + " + (mu / rho + N) * (y * W_" + i + i + (i == 1 ? " + 2 * W_1)" : ")"));
        define("forcing", material("N") + " - 0.1355 * (1 - ft2) * rate + loss * W^2 - 1.5 * " + diffusion);
    }

    /** It is y V, so V is the rate of strain along the ring. */
    private void defineRadialVelocity() {
        define("U1", "y * V");
        for (int q = 0; q < 4; q++) {
            define("U1_" + q, "y * V_" + q + (q == 1 ? " + V" : ""));
            for (int j = 0; j < n && q < n; j++) {
                define("U1_" + q + j, "y * V_" + q + j + (q == 1 ? " + V_" + j : "") + (j == 1 ? " + V_" + q : ""));
            }
        }
    }

    private String momentum(int j) {
        String u = "U" + j;
        String viscous = sum(i ->
                "shear_" + i + " * S" + i + j + " + shear * (" + u + "_" + i + i + " + U" + i + "_" + i + j + " / 3)");
        return u + " * mass + rho * " + material(u) + " + P_" + j + " - " + viscous
                + (round ? " + shear * (2 / 3 * V_" + j + (j == 0 ? " - S01 / y)" : " - 2 * V_1)") : "");
    }

    private String energy() {
        String work = sum(i -> sum(j -> "S" + i + j + " * U" + j + "_" + i));
        String conduction = sum(i -> "heat_" + i + " * H_" + i + " + heat * H_" + i + i);
        return "2.5 * (H * mass + rho * " + material("H") + ") + P * div - shear * " + work + " - " + conduction
                + (round ? " - shear * (2 * V - 2 / 3 * div) * V - heat * H_1 / y" : "");
    }

    private String material(String name) {
        return "(" + name + "_3 + " + sum(i -> "U" + i + " * " + name + "_" + i) + ")";
    }

    /** Defines the field, its first derivatives NAME_q and its second derivatives NAME_ij. Round an axis its phase goes with y², so that it is smooth there. */
    private void wave(String name, int row, double mean, double amplitude) {
        double[] k = WAVES[row].clone();
        k[3] = steady ? 0 : k[3];
        String phase =
                sum(i -> k[i] + " * " + AXES[i] + (round && i == 1 ? "^2 / 2" : "")) + " + " + k[3] + " * t + " + row;
        IntFunction<String> slope = q -> "(" + k[q] + (round && q == 1 ? " * y)" : ")");
        define(name + "sin", amplitude + " * sin(" + phase + ")");
        define(name + "cos", amplitude + " * cos(" + phase + ")");
        define(name, mean + " + " + name + "sin");
        for (int q = 0; q < 4; q++) {
            define(name + "_" + q, slope.apply(q) + " * " + name + "cos");
            for (int j = 0; j < n && q < n; j++) {
                define(
                        name + "_" + q + j,
                        "-" + slope.apply(q) + " * " + slope.apply(j) + " * " + name + "sin"
                                + (round && q == 1 && j == 1 ? " + " + k[1] + " * " + name + "cos" : ""));
            }
        }
    }

    private void define(String name, String formula) {
        text.append(name).append(" = \"").append(formula).append("\"\n");
    }

    private String sum(IntFunction<String> term) {
        return IntStream.range(0, n).mapToObj(term).collect(Collectors.joining(" + ", "(", ")"));
    }

    private String list(IntFunction<String> item) {
        return IntStream.range(0, n).mapToObj(item).collect(Collectors.joining("\", \"", "[\"", "\"]"));
    }
}
