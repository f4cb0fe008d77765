package org.pentaflow.cluster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The scripts that we give to sbatch. */
public final class BatchScript {
    private static final String RUN = """
        # SLURM signals this shell before the time limit. The run then writes a checkpoint and exits with 75.
        cancelled=
        trap 'kill -USR1 "$run"' USR1
        trap 'cancelled=yes' TERM

        summary=%s
        before=$(cat "$summary" 2> /dev/null)
        # With --restart, the first attempt starts from the beginning and each later one from the checkpoint.
        %s &
        run=$!
        # A signal ends a wait early.
        while wait "$run"; status=$?; kill -0 "$run" 2> /dev/null; do :; done
        [ "$status" = 75 ] && [ -z "$cancelled" ] || exit "$status"

        ending=$(cat "$summary" 2> /dev/null)
        if [ "$ending" = "$before" ]; then # it was stopped while it prepared the case
          [ "$SECONDS" -lt %d ] && ending= || ending='before it finished a step'
        fi
        case $ending in
          *'stopped by the stop file'*) ;;
          *'before it finished a step'*)
            echo "pentaflow: this job finished no step within its time limit, so it is not requeued;" \\
              "submit it with --restart and a longer --time, or more ranks" >&2 ;;
          *) if [ "${SLURM_RESTART_COUNT:-0}" -lt %d ]; then scontrol requeue "$SLURM_JOB_ID"; else
            echo "pentaflow: this job has used up the site's max_restarts; submit it again with --restart" >&2; fi ;;
        esac
        exit "$status"
        """;

    private BatchScript() {}

    /** One word for a shell, whatever it holds. */
    public static String quote(String word) {
        return word.matches("[\\w./:=@%+,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /**
     * A run that goes on from its checkpoint for as many time limits as it needs.
     *
     * @param folder where the command runs
     * @param command {@code pentaflow run} and the case file
     * @param options its other options, one with its value in each list
     * @param summary the run's summary.json
     */
    public static String forRun(
            String name,
            Site site,
            Allocation allocation,
            long seconds,
            Path folder,
            List<String> command,
            List<List<String>> options,
            Path summary) {
        long warning = Math.min(site.warningSeconds(), seconds / 2);
        List<String> directives = new ArrayList<>(List.of("--ntasks=" + allocation.ranks()));
        if (allocation.ranksPerNode() > 0) {
            directives.addAll(
                    List.of("--nodes=" + allocation.nodes(), "--ntasks-per-node=" + allocation.ranksPerNode()));
        }
        memory(site, allocation).ifPresent(directives::add);
        directives.addAll(List.of("--signal=B:USR1@" + warning, "--requeue"));
        List<List<String>> lines = new ArrayList<>(List.of(
                command,
                List.of(
                        "--restart",
                        "-n",
                        Integer.toString(allocation.ranks()),
                        "--heap",
                        Long.toString(allocation.heapBytes() >> 20),
                        "--max-wall",
                        (seconds - warning / 2) + "s"),
                List.of("--launcher", site.launcher())));
        lines.addAll(options);
        return header(name, site, seconds, directives, folder)
                + RUN.formatted(
                        quote(summary.toString()),
                        lines.stream().map(BatchScript::line).collect(Collectors.joining(" \\\n  ")),
                        (seconds - warning) / 2,
                        site.mostRestarts());
    }

    /** One short command on one core. */
    public static String forCommand(String name, Site site, Path folder, List<String> command) {
        return header(name, site, 600, List.of("--ntasks=1"), folder) + line(command) + "\n";
    }

    /** With --exclusive, SLURM multiplies --mem-per-cpu by all of a node's CPUs. It takes only one option for memory. */
    private static Optional<String> memory(Site site, Allocation allocation) {
        long mebibytes = allocation.rankBytes() >> 20;
        if (site.options().stream().anyMatch(option -> option.matches("--mem(-per-[cg]pu)?=.*"))) {
            return Optional.empty();
        }
        if (allocation.ranksPerNode() > 0) {
            return Optional.of("--mem=" + mebibytes * allocation.ranksPerNode() + "M");
        }
        return Optional.of(
                site.options().stream().anyMatch(option -> option.startsWith("--exclusive"))
                        ? "--mem=0"
                        : "--mem-per-cpu=" + mebibytes + "M");
    }

    private static String header(String name, Site site, long seconds, List<String> directives, Path folder) {
        long minutes = (seconds + 59) / 60;
        StringBuilder script = new StringBuilder("#!/bin/bash" + (site.modules().isEmpty() ? "\n" : " -l\n"));
        Stream.of(
                        List.of(
                                "--job-name=" + name.replaceAll("[^\\w.-]", "_"),
                                String.format(Locale.ROOT, "--time=%02d:%02d:00", minutes / 60, minutes % 60)),
                        directives,
                        List.of("--output=slurm-%j.out", "--open-mode=append"),
                        site.options())
                .flatMap(List::stream)
                .forEach(option -> script.append("#SBATCH ").append(option).append('\n'));
        script.append('\n');
        site.modules()
                .forEach(module ->
                        script.append("module load ").append(quote(module)).append(" || exit\n"));
        return script + "cd " + quote(folder.toString()) + " || exit\n\n";
    }

    private static String line(List<String> words) {
        return words.stream().map(BatchScript::quote).collect(Collectors.joining(" "));
    }
}
