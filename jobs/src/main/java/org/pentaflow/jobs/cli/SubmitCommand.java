package org.pentaflow.jobs.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pentaflow.cluster.Machine;
import org.pentaflow.core.InputException;
import org.pentaflow.jobs.launch.PreparedCase;
import org.pentaflow.jobs.launch.Restart;
import org.pentaflow.jobs.launch.SiteFile;
import org.pentaflow.jobs.launch.Submission;
import org.pentaflow.jobs.run.FolderLock;
import org.pentaflow.solver.run.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "submit", description = "Check a case, write a batch script for it, and submit that to SLURM.")
final class SubmitCommand implements Runnable {
    @Mixin
    CaseOptions caseOptions;

    @Option(
            names = "--time",
            required = true,
            paramLabel = "DURATION",
            converter = DurationConverter.class,
            description = "The time limit of each attempt, as in 90m or 12:00:00.")
    double seconds;

    @Option(names = "--site", paramLabel = "FILE", description = "The cluster's site file.")
    @Nullable
    Path site;

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder (default: CASE.out here).")
    @Nullable
    Path out;

    @Option(names = "--restart", description = "Go on from the folder's checkpoint.")
    boolean restart;

    @Option(names = "--force", description = "Replace earlier results in the output folder.")
    boolean force;

    @Option(names = "--dry-run", description = "Print the script, and write and submit nothing.")
    boolean dryRun;

    @Override
    public void run() {
        RunFolder folder = new RunFolder(out != null ? out : caseOptions.defaultFolder());
        Submission submission = new Submission(
                caseOptions.file,
                caseOptions.overrides,
                caseOptions.petscOptions,
                folder,
                caseOptions.ranks,
                seconds,
                SiteFile.read(site));
        PreparedCase prepared = caseOptions.loadToFit(restart ? folder.checkpoints() : List.of(), Main::warn);
        if (!restart || Restart.latest(folder, prepared, Main::warn).isEmpty()) {
            prepared.earlierResult().ifPresent(result -> System.err.println("starts from " + result));
        }
        if (dryRun) {
            System.out.print(submission.script(prepared));
            return;
        }
        if (!Machine.hasProgram("sbatch")) {
            throw new InputException(
                    "sbatch is not on the path; submit from a cluster's login node, or see the script with --dry-run");
        }
        submission.queuedJob().ifPresent(id -> {
            throw new InputException(folder.path() + ": job " + id + " is already queued for this folder");
        });
        if (folder.holdsResults() && !restart) {
            if (!force) {
                throw new InputException(folder.path()
                        + " holds earlier results; give --restart to go on, another --out, or --force to replace them");
            }
            try (FolderLock lock = FolderLock.forCommand(folder, Main::warn)) {
                folder.clear();
            }
        }
        System.out.println("Submitted job " + submission.submit(prepared, List.of()) + "; its script and output are in "
                + folder.path());
    }
}
