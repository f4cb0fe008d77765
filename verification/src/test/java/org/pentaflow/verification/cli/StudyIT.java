package org.pentaflow.verification.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.pentaflow.cluster.Machine;
import org.pentaflow.verification.UserTest;

class StudyIT extends UserTest {
    private static final String CASE = """
            define = { c = "sqrt(1.4 * 287 * 300)", wave = "1e-5 * sin(2 * pi * (x - c * t))" }
            mesh.box = { to = [1], cells = [64] }
            time = { end = "1 / c", slabs = 8 }
            gas.viscosity = 0
            initial = { p = "1e5 * (1 + 1.4 * wave)", u = "c * wave", T = "300 * (1 + 0.4 * wave)" }
            boundary.xmin = { type = "periodic", with = "xmax" }
            """;

    private static final String STUDY = """
            case = "case.toml"
            ranks = [1]
            methods = ["fst"]
            reference = "fine"
            run = [{ name = "coarse" }, { name = "fine", slabs = [64], meshes = [{ box.cells = [200] }] }]
            """;

    /** The fine run is nearly exact, so both kinds of error must agree, though its mesh is another. */
    @Test
    void errorsAreAgainstTheExactSolutionOrElseANamedSeries() {
        pentaflow.write("case.toml", CASE);
        pentaflow.write("study.toml", STUDY);
        assertThat(pentaflow.command("study", "study.toml").expect(0).out())
                .contains("error p", "against fine.", "Processor: ", "PETSc 3.");
        double[] byReference = pentaflow.column("study.out/study.csv", "error_p");
        assertThat(byReference[1]).isZero();

        pentaflow.write("case.toml", CASE + "exact.p = '1e5 * (1 + 1.4 * wave)'");
        pentaflow.write("study.toml", "repeats = 2\n" + STUDY);
        assertThat(pentaflow.command("study", "study.toml").expect(0).out()).contains("against the exact solution.");
        assertThat(pentaflow.column("study.out/study.csv", "error_p")[0])
                .isCloseTo(byReference[0], withinPercentage(2));
        assertThat(pentaflow.column("study.out/study.csv", "cpu_seconds")[0]).isBetween(0.3, 60.0);
        assertThat(pentaflow.column("study.out/study.csv", "newton_iterations")[1])
                .isGreaterThanOrEqualTo(64);
        assertThat(pentaflow.column("study.out/study.csv", "spread")[0]).isPositive();
        assertThat(pentaflow.read("study.out/error_p.svg")).contains("coarse on 1 rank", "L2 error of p");

        String report = pentaflow.read("study.out/report.html");
        pentaflow.command("report", "study.out").expect(0);
        assertThat(pentaflow.read("study.out/report.html")).isEqualTo(report);
    }

    @Test
    void anUnknownReferenceIsRefused() {
        pentaflow.write("case.toml", CASE);
        pentaflow.write("study.toml", STUDY.replace("reference = \"fine\"", "reference = \"finest\""));
        assertThat(pentaflow.command("study", "study.toml").expect(2).err())
                .contains("study.toml:4: reference: no series has this name; the study has \"coarse\", \"fine\"");
    }

    @Test
    void aTableOfReleaseTwoStillGivesAReport() {
        pentaflow.write("study.csv", """
                series,method,ranks,slabs,elements,unknowns,assembly_seconds,solve_seconds,total_seconds,speed_up,efficiency,load_imbalance,repeats,oversubscribed
                old,sst,4,8,100,300,0.5,0.25,1.75,1.0,1.0,1.0,1,yes
                """);
        pentaflow.command("report", ".").expect(0);
        assertThat(pentaflow.read("report.html")).contains("<td>1.75</td>", "more ranks than cores for old on 4 ranks");
    }

    /** This test's own threads keep half of the cores busy. */
    @Test
    void aBusyMachineIsNamed() {
        pentaflow.write("case.toml", CASE);
        pentaflow.write("study.toml", "case = 'case.toml'\nranks = [1]");
        AtomicBoolean done = new AtomicBoolean();
        for (int k = 0; k < Math.max(1, Machine.allCores() / 2); k++) {
            new Thread(() -> {
                        while (!done.get()) {
                            Thread.onSpinWait();
                        }
                    })
                    .start();
        }
        try {
            assertThat(pentaflow.command("study", "study.toml").expect(0).out())
                    .contains("too busy with other work to time run on 1 rank");
        } finally {
            done.set(true);
        }
    }
}
