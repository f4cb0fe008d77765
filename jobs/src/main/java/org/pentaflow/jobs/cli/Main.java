package org.pentaflow.jobs.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pentaflow.cluster.Signals;
import org.pentaflow.core.InputException;
import org.pentaflow.jobs.api.JobFailedException;
import org.pentaflow.jobs.run.ExitCode;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The pentaflow command. */
@Command(
        name = "pentaflow",
        description = "Solves flow on space-time meshes, in parallel.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class)
public final class Main {
    /** When the JVM reached our code, since the epoch. */
    static final long START_MILLIS = System.currentTimeMillis();

    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            CheckCommand.class,
            MeshCommand.class,
            SliceCommand.class,
            SubmitCommand.class,
            StudyCommand.class,
            ReportCommand.class,
            DoctorCommand.class,
            CompletionCommand.class);

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"pentaflow " + Main.class.getPackage().getImplementationVersion()};
        }
    }

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        if (arguments.length > 0 && arguments[0].equals("run")) {
            Signals.onSchedulerStop(Main::stopBeforeRun);
        }
        int code;
        try {
            code = commandLine(arguments).execute(arguments);
        } catch (OutOfMemoryError e) {
            System.err.println("pentaflow: out of memory, with a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MiB; use a smaller mesh or a larger machine");
            code = ExitCode.BAD_INPUT;
        }
        System.exit(code);
    }

    /** Until a run has taken its folder, there is nothing to save. */
    private static void stopBeforeRun(String signal) {
        System.err.println(
                "Stopped by " + signal + " while the case was being prepared. Give the command again to go on.");
        List<ProcessHandle> meshers = ProcessHandle.current().descendants().toList();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> meshers.forEach(ProcessHandle::destroy)));
        System.setErr(
                new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8)); // their end is no news
        System.exit(ExitCode.INTERRUPTED);
    }

    static void warn(String warning) {
        System.err.println("warning: " + warning);
    }

    /** Building a command's model takes start-up time, so only the one that is named is built. */
    public static CommandLine commandLine(String... arguments) {
        CommandLine line = new CommandLine(new Main());
        Predicate<Class<?>> isNamed = type ->
                arguments.length > 0 && type.getAnnotation(Command.class).name().equals(arguments[0]);
        List<Class<?>> known = COMMANDS.stream().anyMatch(isNamed)
                ? COMMANDS
                : Stream.<Class<?>>concat(
                                COMMANDS.stream(),
                                ServiceLoader.load(Subcommand.class).stream().map(ServiceLoader.Provider::type))
                        .toList();
        List<Class<?>> named = known.stream().filter(isNamed).toList();
        (named.isEmpty() ? known : named).forEach(line::addSubcommand);
        return line.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((error, typed) -> report(error))
                .setExecutionExceptionHandler((error, command, parsed) -> report(error));
    }

    private static int report(Exception error) {
        if (error instanceof CommandLine.ParameterException mistake) {
            System.err.println("pentaflow: " + mistake.getMessage());
            if (mistake.getCommandLine().getSubcommands().isEmpty()) {
                CommandLine.UnmatchedArgumentException.printSuggestions(mistake, System.err);
                System.err.println(
                        "See " + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
            } else if (!CommandLine.UnmatchedArgumentException.printSuggestions(mistake, System.err)) {
                mistake.getCommandLine().usage(System.err);
            }
            return ExitCode.BAD_INPUT;
        }
        if (error instanceof InputException) {
            System.err.println("pentaflow: " + error.getMessage());
            return ExitCode.BAD_INPUT;
        }
        if (error instanceof JobFailedException failure) {
            System.err.println(failure.getMessage());
            return failure.exitCode();
        }
        System.err.println("pentaflow: internal fault:");
        error.printStackTrace(System.err);
        return ExitCode.INTERNAL_FAULT;
    }
}
