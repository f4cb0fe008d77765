package org.pentaflow.jobs.cli;

import picocli.CommandLine.Command;

@Command(name = "completion", description = "Print the script that completes these commands in bash.")
final class CompletionCommand implements Runnable {
    @Override
    public void run() {
        System.out.print(picocli.AutoComplete.bash("pentaflow", Main.commandLine()));
    }
}
