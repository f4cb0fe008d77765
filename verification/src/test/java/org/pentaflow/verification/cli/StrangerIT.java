package org.pentaflow.verification.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.pentaflow.core.mesh.MeshBuilder;
import org.pentaflow.io.Folders;
import org.pentaflow.io.mesh.MeshFile;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.cli.Main;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;

/** What a new user meets first: the tutorial, the report and the archive. */
class StrangerIT extends UserTest {
    @Test
    void theTutorialsCommandsGiveItsAnswer() throws IOException {
        String page = Files.readString(Pentaflow.ROOT.resolve("docs/tutorial.md"));
        Pattern.compile("(?s)Save [^`]*`([\\w.]+)`:\\s*```\\w*\n(.*?)```")
                .matcher(page)
                .results()
                .forEach(file -> pentaflow.write(file.group(1), file.group(2)));
        String script = Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        pentaflow
                .execute(List.of(
                        "bash",
                        "-ec",
                        "PATH=$0:$PATH\n" + script,
                        Pentaflow.COMMAND.getParent().toString()))
                .expect(0);
        Result run = Result.open(pentaflow.folder().resolve("duct.out"));
        assertThat(run.status()).isEqualTo("finished");
        assertThat(run.history("time")).hasSize(40);
        assertThat(run.history("outlet.mass_flow")[39])
                .isCloseTo(-run.history("inlet.mass_flow")[39], withinPercentage(3));
        assertThat(pentaflow.read("duct.out/report.html"))
                .contains("Status: finished", "obstacle.force_x", "probe1.p", "force (N/m)");
        assertThat(pentaflow.read("swing.out/report.html")).contains("Status: finished", "disc.force_y");
        assertThat(pentaflow.read("methods.out/study.txt")).contains("sst, 20 slabs", "error p");
    }

    @Test
    void aUsersNamesStayTextEverywhere() throws Exception {
        String name = "=<script>alert(1)</script>&'é, $x";
        Path mesh = pentaflow.folder().resolve("mesh.h5");
        MeshFile.write(
                mesh,
                new MeshBuilder(1, new double[] {0, 1, 2}, new int[] {0, 1, 1, 2})
                        .group(0, 1, name, new int[] {0})
                        .build(warning -> {}));
        String file = pentaflow.write("case.toml", """
            mesh.file = "mesh.h5"
            time = { end = 1e-3, slabs = 2 }
            initial = { p = "1e5 + x", T = 300 }
            boundary.default.type = "wall"
            output.surfaces = ["%s"]
            """.formatted(name));
        pentaflow.command("run", file, "--out", "<b>&out").expect(0);
        Files.delete(pentaflow.folder().resolve("<b>&out/report.html"));
        pentaflow.command("report", "<b>&out").expect(0);
        assertThat(pentaflow.read("<b>&out/report.html"))
                .contains("&lt;script&gt;alert(1)&lt;/script&gt;&amp;&#39;é", "&lt;b&gt;&amp;out")
                .doesNotContain("<script>alert", "<b>", "src=");
        assertThat(pentaflow.read("<b>&out/history.csv")).contains(",\"'" + name + ".force_x\"");

        pentaflow
                .command("slice", "kuhn3", "--time", "0.5", "--out", "a\"<&.pvd")
                .expect(0);
        var parser = javax.xml.parsers.DocumentBuilderFactory.newInstance().newDocumentBuilder();
        assertThat(parser.parse(pentaflow.folder().resolve("a\"<&.pvd").toFile())
                        .getElementsByTagName("DataSet")
                        .item(0)
                        .getAttributes()
                        .getNamedItem("file")
                        .getNodeValue())
                .isEqualTo("a\"<&-0000.vtu");
        assertThat(pentaflow.command("report", ".").expect(2).err()).contains("no summary.json");
    }

    @Test
    void anInstallationRunsFromAFolderWithSpacesInADecimalCommaLocale() {
        pentaflow
                .execute(List.of(
                        "cp", "-a", Pentaflow.ROOT.resolve("target/pentaflow").toString(), "my tools"))
                .expect(0);
        pentaflow
                .execute(List.of(
                        "env",
                        "PENTAFLOW_JAVA_OPTS=-Duser.language=de -Duser.country=DE",
                        "my tools/bin/pentaflow",
                        "run",
                        "my tools/jobs/cases/sod.toml",
                        "-n",
                        "2",
                        "--set",
                        "time.slabs=2",
                        "--set",
                        "time.end=2e-3",
                        "--out",
                        "out"))
                .expect(0);
        assertThat(pentaflow.column("out/history.csv", "time")).containsExactly(1e-3, 2e-3);
        assertThat(pentaflow.read("out/run.log")).contains("t 2.000e-03");
        String completed = pentaflow
                .execute(
                        List.of(
                                "bash",
                                "-c",
                                ". 'my tools/share/bash-completion/completions/pentaflow'; COMP_WORDS=(pentaflow run --rest); COMP_CWORD=2; COMP_LINE='pentaflow run --rest'; _complete_pentaflow; echo $COMPREPLY"))
                .expect(0)
                .out();
        assertThat(completed).isEqualTo("--restart\n");
    }

    @Test
    void everyCommandHasHelpAndIsInTheManual() throws IOException {
        assertThat(pentaflow.command("--version").expect(0).out()).matches("pentaflow \\d+\\.\\d+\\.\\d+\n");
        assertThat(pentaflow.command("rnu").expect(2).err()).contains("rnu", "run");
        String page = Files.readString(Pentaflow.ROOT.resolve("docs/commands.md"));
        Main.commandLine().getSubcommands().forEach((name, command) -> {
            assertThat(page).contains("| `" + name);
            command.getCommandSpec().options().stream()
                    .filter(option -> !option.usageHelp() && !option.versionHelp())
                    .forEach(option -> assertThat(page).as(name).contains(option.shortestName()));
        });
    }

    @Test
    void everyShippedCaseIsInTheGallery() throws IOException {
        String page = Files.readString(Pentaflow.ROOT.resolve("docs/gallery.md"));
        assertThat(Folders.list(Pentaflow.ROOT.resolve("jobs/cases"), ".*\\.toml"))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(page).contains(file.getFileName().toString()));
    }

    @Test
    void everyShippedLibraryIsInTheListOfLicences() throws IOException {
        String page = Files.readString(Pentaflow.ROOT.resolve("docs/licences.md"));
        assertThat(Folders.list(Pentaflow.ROOT.resolve("target/pentaflow/lib"), "(?!pentaflow).*\\.jar"))
                .isNotEmpty()
                .allSatisfy(jar -> assertThat(page)
                        .contains("`" + jar.getFileName().toString().replaceFirst("-\\d.*", "") + "`"));
    }
}
