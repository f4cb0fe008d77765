package org.pentaflow.verification.validation;

import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.Chart;

/** Sedov's point blast on tetrahedra, with no key for shocks. Its energy of 0.851072 gives the shock the radius t^(2/5). */
final class SedovBlast {
    private static final double AMBIENT = 1e-4;
    private static final double END = 0.6;

    /** The density is averaged over shells of this thickness. */
    private static final double SHELL = 0.025;

    private static final int SHELLS = 44;

    private SedovBlast() {}

    static void validate(Sheet sheet) {
        Result run = sheet.job("blast", "sedov")
                .set("define.pressure", AMBIENT + " + 0.4 * 0.851072 * exp(-100 * (x^2 + y^2 + z^2)) / (1e-3 * pi^1.5)")
                .set("mesh", "{ file = '../../test-meshes/octant.geo' }")
                .set("time", "{ end = " + END + ", slabs = 40 }")
                .set("flow", "{}")
                .ranks(2)
                .run();
        Frame last = run.lastFrame();
        double[] points = last.points();
        double[] density = last.field("density");
        double[] pressure = last.field("p");
        double[] radii = IntStream.range(0, density.length)
                .mapToDouble(point -> Vectors.length(points, 3 * point, 3))
                .toArray();
        double[] middles = IntStream.range(0, SHELLS)
                .mapToDouble(shell -> (shell + 0.5) * SHELL)
                .toArray();
        double[] means = IntStream.range(0, SHELLS)
                .mapToDouble(shell -> IntStream.range(0, radii.length)
                        .filter(point -> Math.abs(radii[point] - middles[shell]) <= SHELL / 2)
                        .mapToDouble(point -> density[point])
                        .average()
                        .orElse(0))
                .toArray();
        int densest = IntStream.range(0, SHELLS)
                .boxed()
                .max(Comparator.comparingDouble(shell -> means[shell]))
                .orElseThrow();
        double ahead = IntStream.range(0, radii.length)
                .filter(point -> radii[point] > 1.05)
                .mapToDouble(point -> pressure[point])
                .max()
                .orElseThrow();
        double radius = Math.pow(END, 0.4);
        sheet.table("At t = 0.6", "Pentaflow", "Exact");
        sheet.row("Radius of the densest shell", sheet.near(middles[densest], radius, 0.05), radius);
        sheet.row(
                "Highest density", sheet.atLeast(DoubleStream.of(density).max().orElseThrow(), 2.5), 6);
        sheet.row("Mean density of that shell", means[densest], "");
        sheet.row("Highest p beyond r = 1.05, over the ambient", sheet.near(ahead / AMBIENT, 1, 0.1), 1);
        sheet.row(
                "Most vertices of first order",
                DoubleStream.of(run.history("first_order_vertices")).max().orElseThrow(),
                "");
        Chart chart = new Chart("r", "Mean density");
        chart.line("sst", middles, means);
        sheet.figure("sedov", "Sedov's blast", chart.svg());
    }
}
