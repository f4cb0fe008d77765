package org.pentaflow.verification.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.InputException;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;
import org.pentaflow.io.results.Snapshot;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.JobFailedException;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.solver.run.RunFolder;

/** Kills a run or damages its checkpoint, again and again, and checks that each restart ends as an unbroken run does. */
public final class KillTrials {
    private static final int SLABS = 24;
    /** @param tolerance for the field, at the end */
    private record Subject(String name, String field, double tolerance, String text) {}

    private static final String MARCH = """
        time.slabs = %d
        time.method = "sst"
        solver.tolerance = 1e-9
        output = { every = 2, checkpoint_every = 3, surfaces = ["xmax"] }
        """.formatted(SLABS);

    private static final List<Subject> SUBJECTS = List.of(
            new Subject("gas", "p", 1e-3, """
        mesh.box = { to = [1], cells = [60] }
        time.end = 1e-3
        time.refine = "auto"
        initial = { p = "1e5 + 5e3 * exp(-200 * (x - 0.4)^2)", T = 300 }
        boundary.default.type = "wall"
        """),
            new Subject("moving body", "p", 1e-3, """
        mesh.box = { to = [1, 1], cells = [10, 10] }
        time.end = 0.02
        initial = { p = 1e5, T = 300 }
        body.disc = { shape = "hypot(x, y) - 0.22", move = ["0.4 + 500 * t^2", 0.48] }
        boundary.default.type = "wall"
        """),
            new Subject("heat", "u", 1e-7, """
        equations = "heat"
        mesh.box = { to = [1], cells = [30] }
        time.end = 0.1
        initial.u = "sin(pi * x)"
        boundary.default = { type = "value", u = 0 }
        """),
            new Subject("liquid", "u", 1e-7, """
        equations = "incompressible-flow"
        mesh.box = { to = [1, 1], cells = [8, 8] }
        time.end = 1
        fluid.viscosity = 0.01
        boundary.ymax = { type = "wall", u = [1, 0] }
        boundary.default.type = "wall"
        """));

    private static final List<String> VICTIMS = List.of("all processes", "all processes", "one rank", "the command");

    private final Path work;
    private final Path caseFile;
    private final RunFolder folder;
    private final Random random;
    private final Map<Subject, Result> references = new HashMap<>();

    public KillTrials(Path work, long seed) {
        this.work = Folders.create(work.toAbsolutePath());
        caseFile = this.work.resolve("case.toml");
        folder = new RunFolder(this.work.resolve("killed"));
        random = new Random(seed);
    }

    /** Returns how many trials failed. */
    public int run(int kills) throws IOException {
        int failures = 0;
        int inWrites = 0;
        for (int trial = 1; trial <= kills; trial++) {
            Subject subject = SUBJECTS.get((trial - 1) % SUBJECTS.size());
            Result unbroken = prepare(subject);
            String victim = VICTIMS.get(random.nextInt(VICTIMS.size()));
            int slab = random.nextInt(SLABS - 3);
            kill(job(folder.path()).ranks(2), slab, trial % 3, victim);
            List<Path> drafts = drafts();
            inWrites += drafts.isEmpty() ? 0 : 1;
            String outcome = restart(subject, unbroken);
            failures += outcome.equals("ok") ? 0 : 1;
            System.out.printf(
                    "kill %d, %s: %s after slab %d%s: %s%n",
                    trial,
                    subject.name,
                    victim,
                    slab,
                    drafts.isEmpty() ? "" : ", while writing " + drafts.get(0).getFileName(),
                    outcome);
        }
        System.out.printf("%d kills, %d of them during writes; %d failed%n", kills, inWrites, failures);
        return failures;
    }

    /** Returns how many trials failed. In one of five, the checkpoint before is damaged too, and a refusal is then right. */
    public int damage(int trials) throws IOException {
        int failures = 0;
        int noticed = 0;
        for (int trial = 1; trial <= trials; trial++) {
            Subject subject = SUBJECTS.get((trial - 1) % SUBJECTS.size());
            Result unbroken = prepare(subject);
            Path stopped = work.resolve("stopped " + subject.name);
            if (trial <= SUBJECTS.size()) {
                job(stopped)
                        .options("--force", "--stop-after", Integer.toString(SLABS - 4))
                        .run();
            }
            copy(stopped, folder.path());
            boolean both = random.nextInt(5) == 0;
            String harm = Damage.doTo(folder.checkpoint(), random)
                    + (both ? ", and in the one before " + Damage.doTo(folder.previousCheckpoint(), random) : "");
            String outcome = restart(subject, unbroken);
            boolean refused = both && outcome.contains("every checkpoint is damaged");
            noticed += refused || Files.exists(folder.setAsideCheckpoint()) ? 1 : 0;
            failures += refused || outcome.equals("ok") ? 0 : 1;
            System.out.printf("damage %d, %s: %s: %s%n", trial, subject.name, harm, refused ? "refused" : outcome);
        }
        System.out.printf(
                "%d damaged checkpoints, %d of them in bytes that matter; %d failed%n", trials, noticed, failures);
        return failures;
    }

    /** Writes the case, empties the folder, and returns the unbroken run. */
    private Result prepare(Subject subject) {
        AtomicFile.writeText(caseFile, subject.text + MARCH);
        folder.clear();
        drafts().forEach(Folders::delete);
        return references.computeIfAbsent(
                subject,
                each -> job(work.resolve("unbroken " + each.name))
                        .options("--force")
                        .run());
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path target = to.resolve(from.relativize(file));
                Folders.create(target.resolveSibling(""));
                Files.copy(file, target, StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    /** What a killed mpirun leaves behind stays in the work folder. */
    private Job job(Path out) {
        return new Job(caseFile, out)
                .quiet()
                .options("--kernel", "scalar")
                .environment("PENTAFLOW_JAVA_OPTS", "-XX:TieredStopAtLevel=1")
                .environment("OMPI_MCA_orte_tmpdir_base", work.toString())
                .environment("OMPI_MCA_btl_vader_backing_directory", work.toString());
    }

    /** @param moment 0 for any, 1 for during the next checkpoint, 2 for during the next write of any file */
    private void kill(Job job, int slab, int moment, String victim) throws IOException {
        Process process = job.process()
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        waitFor(process, () -> Files.exists(folder.log()));
        List<ProcessHandle> family = Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .toList();
        List<ProcessHandle> ranks = family.stream()
                .filter(member -> member.children().findAny().isEmpty())
                .toList();
        waitFor(process, () -> Folders.readText(folder.log()).lines().count() > slab);
        waitFor(
                process,
                () -> moment == 0
                        || (moment == 1
                                ? !AtomicFile.draftsOf(folder.checkpoint()).isEmpty()
                                : !drafts().isEmpty()));
        java.util.concurrent.locks.LockSupport.parkNanos(random.nextInt(moment == 0 ? 20_000_000 : 1_000_000));
        switch (victim) {
            case "one rank" -> ranks.stream().skip(random.nextInt(2)).limit(1).forEach(ProcessHandle::destroyForcibly);
            case "the command" -> process.destroyForcibly();
            default -> Stream.concat(ranks.stream(), family.stream()).forEach(ProcessHandle::destroyForcibly);
        }
        process.onExit().join();
    }

    private static void waitFor(Process process, BooleanSupplier condition) {
        while (process.isAlive() && !condition.getAsBoolean()) {
            java.util.concurrent.locks.LockSupport.parkNanos(200_000);
        }
    }

    private List<Path> drafts() {
        return Stream.of(folder.path(), folder.path().resolve("results"), folder.surfaces())
                .flatMap(each -> Folders.list(each, ".*\\.part").stream())
                .toList();
    }

    private String restart(Subject subject, Result unbroken) {
        try {
            indexedTimes(folder);
            Result restarted = job(folder.path())
                    .ranks(1 + random.nextInt(2))
                    .options("--restart")
                    .run();
            RunFolder whole = new RunFolder(unbroken.folder());
            if (!Arrays.equals(restarted.history("time"), unbroken.history("time"))) {
                return "the history has other rows";
            }
            if (!indexedTimes(folder).equals(indexedTimes(whole))
                    || Folders.list(folder.surfaces(), ".*csv").size()
                            != Folders.list(whole.surfaces(), ".*csv").size()) {
                return "the series has other steps";
            }
            double[] ours = restarted.lastFrame().field(subject.field);
            double[] theirs = unbroken.lastFrame().field(subject.field);
            return IntStream.range(0, ours.length).allMatch(k -> Math.abs(ours[k] - theirs[k]) < subject.tolerance)
                    ? "ok"
                    : subject.field + " differs";
        } catch (InputException | JobFailedException e) {
            return String.valueOf(e.getMessage());
        }
    }

    /** Reads every step that results.xdmf names. */
    private static List<Double> indexedTimes(RunFolder of) {
        String index = Files.exists(of.series()) ? Folders.readText(of.series()) : "";
        return Pattern.compile("(results/step-\\d+\\.h5):/[pu]<")
                .matcher(index)
                .results()
                .map(step -> Snapshot.read(of.path().resolve(step.group(1))).time())
                .toList();
    }
}
