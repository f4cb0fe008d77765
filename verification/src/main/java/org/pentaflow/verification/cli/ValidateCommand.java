package org.pentaflow.verification.cli;

import java.util.concurrent.Callable;
import org.pentaflow.jobs.cli.Subcommand;
import org.pentaflow.jobs.run.ExitCode;
import org.pentaflow.verification.validation.Validation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "validate", description = "Rerun the validation cases at full size, against their references.")
public final class ValidateCommand implements Subcommand, Callable<Integer> {
    @Mixin
    SheetOptions options;

    @Override
    public Integer call() {
        int misses = options.run(Validation.parts());
        System.out.println(misses == 0 ? "Every check has passed." : "Checks that failed: " + misses);
        return misses == 0 ? ExitCode.FINISHED : ExitCode.CHECK_FAILED;
    }
}
