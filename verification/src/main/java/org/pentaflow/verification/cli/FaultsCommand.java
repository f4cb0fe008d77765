package org.pentaflow.verification.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.pentaflow.jobs.cli.Subcommand;
import org.pentaflow.jobs.run.ExitCode;
import org.pentaflow.verification.validation.KillTrials;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "faults",
        description = "Kill a run or damage its checkpoint, by a seed, and check each restart against an unbroken run.")
public final class FaultsCommand implements Subcommand, Callable<Integer> {
    @Option(names = "--kills", paramLabel = "N", description = "How many (default: 50).")
    int kills = 50;

    @Option(
            names = "--damages",
            paramLabel = "N",
            description = "How many checkpoints to zero, cut or flip (default: as many as kills).")
    int damages = -1;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the moments (default: 1).")
    long seed = 1;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the runs (default: faults.out).")
    Path out = Path.of("faults.out");

    @Override
    public Integer call() throws IOException {
        KillTrials trials = new KillTrials(out, seed);
        return trials.run(kills) + trials.damage(damages < 0 ? kills : damages) == 0
                ? ExitCode.FINISHED
                : ExitCode.CHECK_FAILED;
    }
}
