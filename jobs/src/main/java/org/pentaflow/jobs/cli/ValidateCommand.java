package org.pentaflow.jobs.cli;

import java.util.concurrent.Callable;
import org.pentaflow.jobs.run.ExitCode;
import org.pentaflow.jobs.validation.Validation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "validate", description = "Rerun the validation cases at full size, against their references.")
final class ValidateCommand implements Callable<Integer> {
    @Mixin
    SheetOptions options;

    @Override
    public Integer call() {
        return options.run(Validation.parts()) == 0 ? ExitCode.FINISHED : ExitCode.CHECK_FAILED;
    }
}
