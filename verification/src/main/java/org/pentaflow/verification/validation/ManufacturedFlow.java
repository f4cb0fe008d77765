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
    private final StringBuilder text = new StringBuilder();

    private ManufacturedFlow(int n, boolean steady) {
        this.n = n;
        this.steady = steady;
    }

    /** Everything but [mesh] and [time]. All values are prescribed on the whole boundary. */
    public static String tables(int n, boolean steady) {
        return new ManufacturedFlow(n, steady).write();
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
            wave("U" + i, 1 + i, 0.3 - 0.2 * i, 0.2);
        }
        wave("H", 4, 1, 0.15); // the temperature
        define("rho", "P / H");
        define("mu", "0.1 * H^0.7");
        for (int q = 0; q < 4; q++) {
            define("rho_" + q, "P_" + q + " / H - P * H_" + q + " / H^2");
            define("mu_" + q, "0.7 * mu / H * H_" + q);
        }
        define("div", sum(k -> "U" + k + "_" + k));
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                define("S" + i + j, "U" + i + "_" + j + " + U" + j + "_" + i + (i == j ? " - 2 / 3 * div" : ""));
            }
        }
        define("mass", "rho_3 + rho * div + " + sum(i -> "U" + i + " * rho_" + i));
        String state = "p = \"P\"\nu = " + list(i -> "U" + i) + "\nT = \"H\"\n";
        return text + "[gas]\nR = 1\nviscosity = \"0.1 * T^0.7\"\n[initial]\n" + state + "[exact]\n" + state
                + "[boundary.default]\ntype = \"open\"\n" + state
                + "[source]\nmass = \"mass\"\nmomentum = " + list(this::momentum) + "\nenergy = \"" + energy() + "\"\n";
    }

    private String momentum(int j) {
        String u = "U" + j;
        String viscous = sum(
                i -> "mu_" + i + " * S" + i + j + " + mu * (" + u + "_" + i + i + " + U" + i + "_" + i + j + " / 3)");
        return u + " * mass + rho * " + material(u) + " + P_" + j + " - " + viscous;
    }

    private String energy() {
        String work = sum(i -> sum(j -> "S" + i + j + " * U" + j + "_" + i));
        String conduction = sum(i -> "mu_" + i + " * H_" + i + " + mu * H_" + i + i);
        return "2.5 * (H * mass + rho * " + material("H") + ") + P * div - mu * " + work + " - 3.5 / 0.71 * "
                + conduction;
    }

    private String material(String name) {
        return "(" + name + "_3 + " + sum(i -> "U" + i + " * " + name + "_" + i) + ")";
    }

    /** Defines the field, its first derivatives NAME_q and its second derivatives NAME_ij. */
    private void wave(String name, int row, double mean, double amplitude) {
        double[] k = WAVES[row].clone();
        k[3] = steady ? 0 : k[3];
        String phase = sum(i -> k[i] + " * " + AXES[i]) + " + " + k[3] + " * t + " + row;
        define(name + "sin", amplitude + " * sin(" + phase + ")");
        define(name + "cos", amplitude + " * cos(" + phase + ")");
        define(name, mean + " + " + name + "sin");
        for (int q = 0; q < 4; q++) {
            define(name + "_" + q, k[q] + " * " + name + "cos");
            for (int j = 0; j < n && q < n; j++) {
                define(name + "_" + q + j, -k[q] * k[j] + " * " + name + "sin");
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
