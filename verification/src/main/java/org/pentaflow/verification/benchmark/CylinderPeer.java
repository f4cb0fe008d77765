package org.pentaflow.verification.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pentaflow.cluster.Machine;
import org.pentaflow.core.InputException;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.validation.ClassicFlows;
import org.pentaflow.verification.validation.Sheet;

/** Schäfer and Turek's cylinder, against FreeFEM's Taylor-Hood elements. Both solvers make their meshes as they run. */
final class CylinderPeer {
    private static final String SCRIPT = "cylinder.edp";
    private static final Pattern RESULT = Pattern.compile("Cd (\\S+) Cl (\\S+) dp (\\S+)");

    private CylinderPeer() {}

    static void steady(Sheet sheet) {
        List<Trials.Timed<double[]>> runs = Trials.interleave(List.of(
                () -> ClassicFlows.last(sheet.job("cylinder-steady", "supg").run()),
                () -> ClassicFlows.last(
                        ClassicFlows.byDg(sheet.job("cylinder-steady", "dg")).run()),
                () -> freeFem(sheet.work(), 64, 0)));
        double peer = runs.get(2).cpu();
        sheet.table(
                "Steady, one rank",
                "Error of Cd (%)",
                "Of Cl (%)",
                "Of Δp (%)",
                "CPU seconds",
                "Times as fast as FreeFEM");
        addRow(
                sheet,
                "SUPG",
                runs.get(0),
                ClassicFlows.STEADY,
                peer / runs.get(0).cpu());
        addRow(
                sheet,
                "DG of degree 2",
                runs.get(1),
                ClassicFlows.STEADY,
                peer / runs.get(1).cpu());
        addRow(sheet, "FreeFEM", runs.get(2), ClassicFlows.STEADY, 1);
    }

    /** These are long enough to run once. */
    static void shedding(Sheet sheet) {
        Trials.Timed<Result> ours = Trials.once(sheet.job("cylinder-shedding", "supg")::run);
        Trials.Timed<double[]> peer = Trials.once(() -> freeFem(sheet.work(), 64, 1600));
        double[] values = ClassicFlows.largest(ours.outcome());
        sheet.table(
                "Shedding, one rank",
                "Error of the largest Cd (%)",
                "Of the largest Cl (%)",
                "Of the last Δp (%)",
                "CPU seconds",
                "Times as fast as FreeFEM");
        addRow(
                sheet,
                "SUPG",
                new Trials.Timed<>(ours.cpu(), ours.wall(), values),
                ClassicFlows.SHEDDING,
                peer.cpu() / ours.cpu());
        addRow(sheet, "FreeFEM", peer, ClassicFlows.SHEDDING, 1);
    }

    private static void addRow(
            Sheet sheet, String name, Trials.Timed<double[]> run, List<Double> published, Object speedUp) {
        double[] errors = new double[published.size()];
        Arrays.setAll(errors, k -> Math.round(1e4 * (run.outcome()[k] / published.get(k) - 1)) / 100.0);
        sheet.row(name, errors[0], errors[1], errors[2], run.cpu(), speedUp);
    }

    /** @param steps 0 for the steady flow */
    private static double[] freeFem(Path folder, int edges, int steps) {
        if (!Machine.hasProgram("FreeFem++-nw")) {
            throw new InputException("this part needs FreeFEM; on Debian, install freefem++ and libfreefem++");
        }
        try (InputStream script = Objects.requireNonNull(CylinderPeer.class.getResourceAsStream(SCRIPT))) {
            Files.copy(script, folder.resolve(SCRIPT), StandardCopyOption.REPLACE_EXISTING);
            ProcessBuilder command = new ProcessBuilder(
                    "FreeFem++-nw", "-v", "0", SCRIPT, Integer.toString(edges), Integer.toString(steps));
            command.environment().put("OPENBLAS_NUM_THREADS", "1");
            Process process =
                    command.directory(folder.toFile()).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            process.onExit().join();
            Matcher result = RESULT.matcher(output);
            if (!result.find()) {
                throw new InputException("FreeFEM gave no result: " + output.strip());
            }
            return IntStream.rangeClosed(1, 3)
                    .mapToDouble(group -> Double.parseDouble(result.group(group)))
                    .toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
