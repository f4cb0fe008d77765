package org.pentaflow.verification.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.io.mesh.MeshFile;
import org.pentaflow.io.mesh.MeshSource;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.run.Ranks;
import org.pentaflow.verification.validation.Curve;
import org.pentaflow.verification.validation.FlatPlate;
import org.pentaflow.verification.validation.Sheet;

/** The plate and the pulse, against OpenFOAM. The peer's settings are the fastest that we found to reach the accuracy. */
final class Peer {

    /** The peer's cannot be chosen. */
    private static final double PRANDTL = 0.69;

    /** In plate lengths travelled. Any earlier, and the boundary layer has not settled to 3 %. */
    private static final double PLATE_END = 5.8;

    /** 1100 are unstable. */
    private static final int PLATE_STEPS = 1300;

    /** The peer's, for each wavelength. */
    private static final int PULSE_CELLS = 300;

    /** Forward Euler's error dominates, and falls only with their number. */
    private static final int PULSE_STEPS = 12_600;

    private Peer() {}

    static void run(Sheet sheet) {
        Path mesh = sheet.work().resolve("plate.h5");
        MeshFile.write(mesh, MeshSource.load("test-meshes/flat-plate.geo", Ranks.home(), Map.of(), warning -> {}));
        Supplier<Job> job = () -> sheet.job("flat-plate", "plate").set("gas.prandtl", PRANDTL);
        double[] finest = FlatPlate.atStations(FlatPlate.pressureCoefficient(
                job.get().set("mesh.parameters.cells", 400).run()));
        List<Trials.Timed<Double>> times = Trials.interleave(List.of(
                () -> 100
                        * FlatPlate.deviation(
                                FlatPlate.pressureCoefficient(
                                        job.get().set("mesh.file", mesh).run()),
                                finest),
                plate(sheet.work().resolve("foam-plate"), finest),
                () -> pulseInOneDimension(sheet).run().number("errors.p.l2"),
                pulse(sheet.work().resolve("foam-pulse"))));
        sheet.table("One rank", "Our error", "Our CPU seconds", "Peer's error", "Peer's CPU seconds", "Times as fast");
        addRow(sheet, "Plate, Cp (%)", times.get(0), times.get(1));
        addRow(sheet, "Pulse in 1D, L2 (Pa)", times.get(2), times.get(3));
    }

    private static void addRow(Sheet sheet, String name, Trials.Timed<Double> ours, Trials.Timed<Double> peer) {
        sheet.row(name, ours.outcome(), ours.cpu(), peer.outcome(), peer.cpu(), peer.cpu() / ours.cpu());
    }

    /** As the peer solves it. */
    private static Job pulseInOneDimension(Sheet sheet) {
        return sheet.job("pulse", "pulse")
                .set("mesh.box", "{ to = [4], cells = [512] }")
                .set("time.slabs", 64)
                .set("initial.u", "5 * c0 * start")
                .set("exact.u", "5 * c0 * wave")
                .set("boundary.xmin.u", 0)
                .set("boundary.xmax.u", 0)
                .set("output", "{ every = 64 }");
    }

    /** At 216.65 K, with our case's Mach and Reynolds numbers and temperature ratios. Gives the error in per cent. */
    private static Supplier<Double> plate(Path folder, double[] reference) {
        double temperature = 216.65;
        double sutherland = temperature * 1.406 / 2.769;
        double speed = 3 * Math.sqrt(1.4 * 287 * temperature);
        double pressure = 287 * temperature;
        FoamCase foam = new FoamCase(
                folder, """
                vertices ((-0.2 0 0) (0 0 0) (1.2 0 0) (-0.2 0.8 0) (0 0.8 0) (1.2 0.8 0)
                          (-0.2 0 1) (0 0 1) (1.2 0 1) (-0.2 0.8 1) (0 0.8 1) (1.2 0.8 1));
                blocks (hex (1 2 5 4 7 8 11 10) (120 80 1) simpleGrading (1 1 1)
                        hex (0 1 4 3 6 7 10 9) (20 80 1) simpleGrading (1 1 1));
                boundary (stream { type patch; faces ((0 6 9 3) (3 9 10 4) (4 10 11 5)); }
                          outflow { type patch; faces ((2 5 11 8)); }
                          axis { type symmetryPlane; faces ((0 1 7 6)); }
                          plate { type wall; faces ((1 2 8 7)); });
                """, speed / 1000 * (temperature + sutherland) / Math.pow(temperature, 1.5), sutherland);
        String patches =
                "stream { type fixedValue; value $internalField; } outflow { type zeroGradient; } axis { type symmetryPlane; } plate { type ";
        foam.field("p", "uniform " + pressure, patches + "zeroGradient; }");
        foam.field("U", "uniform (" + speed + " 0 0)", patches + "noSlip; }");
        foam.field("T", "uniform " + temperature, patches + "fixedValue; value uniform " + 2.8 * temperature + "; }");
        return () -> {
            double[] cp = DoubleStream.of(foam.solve(PLATE_END / speed, PLATE_STEPS))
                    .map(p -> 2 * (p - pressure) / (speed * speed))
                    .toArray();
            return 100 * FlatPlate.deviation(new Curve(centres(120, 100), cp), reference);
        };
    }

    /** Gives the L2 error of p, in Pa. */
    private static Supplier<Double> pulse(Path folder) {
        double sound = Math.sqrt(1.4 * 287 * 273.15);
        double[] xs = centres(4 * PULSE_CELLS, PULSE_CELLS);
        FoamCase foam = new FoamCase(folder, """
                vertices ((0 0 0) (4 0 0) (4 1 0) (0 1 0) (0 0 1) (4 0 1) (4 1 1) (0 1 1));
                blocks (hex (0 1 2 3 4 5 6 7) (%d 1 1) simpleGrading (1 1 1));
                boundary (ends { type patch; faces ((0 4 7 3) (1 2 6 5)); });
                """.formatted(xs.length), 0, 120);
        Map.<String, java.util.function.DoubleFunction<Object>>of(
                        "p", Peer::pressure,
                        "T", wave -> 273.15 * Math.pow(1 + wave, 2),
                        "U", wave -> "(" + 5 * sound * wave + " 0 0)")
                .forEach((name, value) -> foam.field(
                        name,
                        "nonuniform List<" + (name.equals("U") ? "vector" : "scalar") + "> " + xs.length
                                + DoubleStream.of(xs)
                                        .mapToObj(x -> value.apply(wave(x)).toString())
                                        .collect(Collectors.joining(" ", " (", ")")),
                        "ends { type fixedValue; value uniform " + value.apply(0) + "; }"));
        double[] feet = centres(50_000, 10_000);
        Curve exact = new Curve(
                DoubleStream.of(feet).map(x -> x + 1 + 6 * wave(x)).toArray(),
                DoubleStream.of(feet).map(x -> pressure(wave(x))).toArray());
        // The root mean square over four wavelengths is half the L2 norm.
        return () -> 2 * new Curve(xs, foam.solve(1 / sound, PULSE_STEPS)).distanceFrom(exact);
    }

    private static double wave(double x) {
        return x > 1 && x < 2 ? (1 - Math.cos(2 * Math.PI * x)) / (24 * Math.PI) : 0;
    }

    private static double pressure(double wave) {
        return 1e5 * Math.pow(1 + wave, 7);
    }

    private static double[] centres(int cells, int perUnit) {
        return IntStream.range(0, cells).mapToDouble(k -> (k + 0.5) / perUnit).toArray();
    }
}
