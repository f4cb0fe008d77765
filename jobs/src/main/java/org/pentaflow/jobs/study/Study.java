package org.pentaflow.jobs.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.cluster.BatchScript;
import org.pentaflow.cluster.Network;
import org.pentaflow.cluster.Site;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.io.Folders;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.JobFailedException;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.launch.Forecast;
import org.pentaflow.jobs.launch.PreparedCase;
import org.pentaflow.jobs.launch.Rates;
import org.pentaflow.jobs.launch.Submission;
import org.pentaflow.jobs.run.ExitCode;
import org.pentaflow.solver.run.RunFolder;

/** Runs the entries of a study that are not done yet, here or as SLURM jobs. */
public final class Study {
    private record Task(Path caseFile, List<String> settings, int ranks, RunFolder folder, Optional<RunFolder> after) {
        List<String> overrides() {
            return Stream.concat(settings.stream(), after.stream().map(from -> "initial.from=" + from.path()))
                    .toList();
        }

        boolean isDone() {
            return isFinished(folder);
        }

        static boolean isFinished(RunFolder folder) {
            return Files.exists(folder.summary())
                    && Result.open(folder.path()).status().equals("finished");
        }
    }

    private final StudyFile file;
    private final Path folder;
    private final Consumer<String> warnings;
    private final Map<List<Object>, PreparedCase> checked = new HashMap<>();

    public Study(StudyFile file, Path folder, Consumer<String> warnings) {
        this.file = file;
        this.folder = folder.toAbsolutePath();
        Set<String> told = new HashSet<>();
        this.warnings = warning -> {
            if (told.add(warning)) {
                warnings.accept(warning);
            }
        };
    }

    /** Returns the exit code of the last run that failed, or 0. */
    public int runHere() {
        int code = ExitCode.FINISHED;
        for (Task task : checkedTasks()) {
            System.out.println("Running " + task.folder().path().getFileName());
            Job job = new Job(task.caseFile(), task.folder().path())
                    .ranks(task.ranks())
                    .options("--restart", "--force")
                    .quiet();
            boolean hasFailedNeighbour = file.prepare().isEmpty()
                    && task.after().filter(start -> !Task.isFinished(start)).isPresent();
            (hasFailedNeighbour ? task.settings() : task.overrides())
                    .forEach(override -> job.options("--set", override));
            try {
                if (!job.run().status().equals("finished")) {
                    return ExitCode.INTERRUPTED;
                }
            } catch (JobFailedException e) {
                System.err.println(e.getMessage());
                code = e.exitCode();
            }
        }
        return code;
    }

    /** @param collect the command that writes the tables, once all jobs have ended */
    public void submit(Site site, List<String> collect) {
        Map<RunFolder, String> jobs = new LinkedHashMap<>();
        for (Task task : checkedTasks()) {
            Submission submission = new Submission(
                    task.caseFile(), task.overrides(), List.of(), task.folder(), task.ranks(), file.seconds(), site);
            List<String> waiting = task.after()
                    .map(jobs::get)
                    .map(id -> List.of("--dependency=afterok:" + id, "--kill-on-invalid-dep=yes"))
                    .orElse(List.of());
            jobs.put(task.folder(), submission.queuedJob().orElseGet(() -> submission.submit(check(task), waiting)));
            System.out.println("Job " + jobs.get(task.folder()) + ": "
                    + task.folder().path().getFileName());
        }
        List<String> waiting =
                jobs.isEmpty() ? List.of() : List.of("--dependency=afterany:" + String.join(":", jobs.values()));
        String id = Submission.submit(
                Folders.create(folder).resolve("collect.sbatch"),
                BatchScript.forCommand("study", site, folder, collect),
                waiting);
        System.out.println("Job " + id + " will write the tables to " + folder);
    }

    /** A line for each entry, from the rates of its series' finished run on the fewest ranks. */
    public String forecast(Network network) {
        Map<StudyFile.Entry, List<Result>> results = results();
        StringBuilder text = new StringBuilder();
        for (StudyFile.Entry entry : file.entries()) {
            PreparedCase prepared = check(file.caseFile(), entry.overrides());
            Optional<Rates> measured = results.entrySet().stream()
                    .filter(done -> done.getKey().series().equals(entry.series()))
                    .min(Comparator.comparingInt(done -> done.getKey().ranks()))
                    .map(done -> Rates.of(done.getValue().get(0)));
            Forecast forecast =
                    Forecast.of(prepared, measured.orElseGet(() -> Rates.typical(prepared)), network, entry.ranks());
            text.append(entry.series())
                    .append(": ")
                    .append(forecast.describe())
                    .append(measured.isPresent() ? "\n" : " (typical rates)\n");
        }
        return text + Forecast.caveat(network) + "\n";
    }

    public StudyTable table() {
        Map<StudyFile.Entry, List<Result>> results = results();
        return new StudyTable(
                StudyRows.of(results, file),
                Optional.of(file.sweep()).filter(Sweep::isOn).map(sweep -> SweepTable.of(sweep, results)));
    }

    /** The finished repeats of each entry that has any. */
    public Map<StudyFile.Entry, List<Result>> results() {
        Map<StudyFile.Entry, List<Result>> results = new LinkedHashMap<>();
        for (StudyFile.Entry entry : file.entries()) {
            IntStream.rangeClosed(1, file.repeats())
                    .mapToObj(repeat -> task(entry, repeat))
                    .filter(Task::isDone)
                    .forEach(task -> results.computeIfAbsent(entry, key -> new ArrayList<>())
                            .add(Result.open(task.folder().path())));
        }
        return results;
    }

    /** Repeats are interleaved, so that a slow spell of the machine hits all entries alike. */
    private List<Task> checkedTasks() {
        Set<Task> tasks = new LinkedHashSet<>();
        file.entries().forEach(entry -> preparation(entry).ifPresent(tasks::add));
        for (int repeat = 1; repeat <= file.repeats(); repeat++) {
            for (StudyFile.Entry entry : file.entries()) {
                tasks.add(task(entry, repeat));
            }
        }
        List<Task> open = tasks.stream().filter(task -> !task.isDone()).toList();
        open.forEach(this::check);
        System.out.println(tasks.size() + " runs, of which " + (tasks.size() - open.size()) + " are done");
        return open;
    }

    private PreparedCase check(Task task) {
        return check(task.caseFile(), file.prepare().isPresent() ? task.overrides() : task.settings());
    }

    private PreparedCase check(Path caseFile, List<String> overrides) {
        return checked.computeIfAbsent(
                List.of(caseFile, overrides), key -> PreparedCase.load(caseFile, overrides, warnings));
    }

    private Optional<Task> preparation(StudyFile.Entry entry) {
        int ranks = file.entries().stream()
                .filter(other -> other.mesh().equals(entry.mesh()))
                .mapToInt(StudyFile.Entry::ranks)
                .max()
                .orElseThrow();
        return file.prepare()
                .map(prepare -> new Task(
                        prepare, entry.mesh(), ranks, folderOf("prepare", prepare, entry.mesh()), Optional.empty()));
    }

    private Task task(StudyFile.Entry entry, int repeat) {
        return new Task(
                file.caseFile(),
                entry.overrides(),
                entry.ranks(),
                folderOf(entry, repeat),
                preparation(entry).map(Task::folder).or(() -> neighbour(entry).map(other -> folderOf(other, repeat))));
    }

    /** The point of the sweep from which a steady run starts. */
    private Optional<StudyFile.Entry> neighbour(StudyFile.Entry entry) {
        return entry.unswept()
                .filter(base ->
                        check(file.caseFile(), entry.overrides()).setup().time().method() == TimeMethod.STEADY)
                .flatMap(base -> file.sweep().neighbourOf(entry.point()).stream()
                        .mapToObj(point -> base.at(file.sweep(), point))
                        .findFirst());
    }

    private RunFolder folderOf(StudyFile.Entry entry, int repeat) {
        return folderOf(entry.series() + "-n" + entry.ranks() + "-r" + repeat, file.caseFile(), entry.overrides());
    }

    /** The name ends in a hash of the case, so that a run with other settings does not count as done. */
    private RunFolder folderOf(String name, Path caseFile, List<String> overrides) {
        int hash = List.of(Folders.readText(caseFile), overrides).hashCode();
        return new RunFolder(
                folder.resolve(name.replaceAll("[^A-Za-z0-9-]+", "-").replaceFirst("(?<=.{160}).*", "") + "-"
                        + HexFormat.of().toHexDigits(hash)));
    }
}
