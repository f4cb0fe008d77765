package org.pentaflow.verification;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Drives the installed command as a user does, in a folder of the test's own. */
public record Pentaflow(Path folder) {
    public static final Path ROOT = Path.of(System.getProperty("pentaflow.root"));
    public static final Path COMMAND = ROOT.resolve("target/pentaflow/bin/pentaflow");
    private static final int TIMEOUT_SECONDS = Integer.getInteger("pentaflow.timeout", 240);

    public record Outcome(int code, String out, String err) {
        public Outcome expect(int expected) {
            assertThat(code).as("exit code, with output%n%s%s", out, err).isEqualTo(expected);
            assertThat(err).doesNotContain("\tat ");
            return this;
        }
    }

    public static String example(String name) {
        return ROOT.resolve("jobs/cases/" + name + ".toml").toString();
    }

    public static String mesh(String name) {
        return ROOT.resolve("test-meshes/" + name).toString();
    }

    public Outcome command(String... arguments) {
        return execute(Stream.concat(Stream.of(COMMAND.toString()), Stream.of(arguments))
                .toList());
    }

    public Outcome execute(List<String> words) {
        try {
            Path out = Files.createTempFile(folder, "out", ".txt");
            Path err = Files.createTempFile(folder, "err", ".txt");
            ProcessBuilder builder = new ProcessBuilder(words);

            Process process = builder.directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
                throw new AssertionError("timed out: " + words + "\n" + Files.readString(out) + Files.readString(err));
            }
            return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** Runs a case into the folder "out", and returns its summary. Settings are KEY=VALUE, or options. */
    public JsonNode solve(String caseFile, int ranks, String... settings) {
        run(caseFile, ranks, settings).expect(0);
        return summary();
    }

    public Outcome run(String caseFile, int ranks, String... settings) {
        List<String> words = new ArrayList<>(List.of("run", caseFile, "-n", "" + ranks, "--out", "out"));
        if (Stream.of(settings).noneMatch(setting -> setting.startsWith("--restart"))) {
            words.add("--force");
        }
        for (String setting : settings) {
            words.addAll(setting.startsWith("-") ? List.of(setting.split(" ")) : List.of("--set", setting));
        }
        return command(words.toArray(String[]::new));
    }

    public JsonNode summary() {
        return json(read("out/summary.json"));
    }

    public static JsonNode json(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One column of a CSV file with no quoted cells. */
    public double[] column(String file, String name) {
        List<String> lines = read(file).lines().toList();
        int index = List.of(lines.get(0).split(",")).indexOf(name);
        assertThat(index).as("column %s in %s", name, lines.get(0)).isNotNegative();
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .toArray();
    }

    public String read(String file) {
        try {
            return Files.readString(folder.resolve(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String write(String file, String text) {
        try {
            return Files.writeString(folder.resolve(file), text).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
