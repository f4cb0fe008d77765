package org.pentaflow.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What this machine offers, within the limits of its container or job. */
public final class Machine {
    private static final double TICKS_A_SECOND = 100;

    private Machine() {}

    public static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }

    public static long memoryBytes() {
        long bytes = Long.MAX_VALUE;
        for (String line : lines("/proc/meminfo")) {
            if (line.startsWith("MemTotal:")) {
                bytes = 1024 * Long.parseLong(line.replaceAll("\\D", ""));
            }
        }
        for (String limit : List.of("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")) {
            for (String line : lines(limit)) {
                bytes = line.matches("\\d{1,18}") ? Math.min(bytes, Long.parseLong(line)) : bytes;
            }
        }
        return bytes;
    }

    public static String processor() {
        return lines("/proc/cpuinfo").stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
    }

    /** False also for a process that has ended but that its parent has not yet collected. */
    public static boolean isRunning(long pid) {
        return lines("/proc/" + pid + "/stat").stream().anyMatch(line -> line.charAt(line.lastIndexOf(')') + 2) != 'Z');
    }

    /** The most memory that this process has held; 0 if the system does not tell. */
    public static long peakResidentBytes() {
        return lines("/proc/self/status").stream()
                .filter(line -> line.startsWith("VmHWM:"))
                .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }

    public static boolean hasProgram(String name) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(":", -1))
                .anyMatch(folder -> Files.isExecutable(
                        Path.of(name.contains("/") ? "" : folder).resolve(name)));
    }

    public static String hostName() {
        return String.join("", lines("/proc/sys/kernel/hostname"));
    }

    /** The cores that the ranks on this node share. SLURM binds each rank to its own, so there they are the node's. */
    public static long sharedCores() {
        return System.getenv("SLURM_JOB_ID") == null ? cores() : allCores();
    }

    /** The user and system time of this process, in all its threads. */
    public static double cpuSeconds() {
        return ownTicks(11);
    }

    /** What all processes on this machine have spent since it started, and what other virtual machines have taken from it. */
    public static double busySeconds() {
        return lines("/proc/stat").stream()
                        .filter(line -> line.startsWith("cpu "))
                        .map(line -> line.split(" +", -1))
                        .flatMapToLong(fields -> IntStream.of(1, 2, 3, 6, 7, 8) // all but idle and waiting
                                .filter(k -> k < fields.length)
                                .mapToLong(k -> Long.parseLong(fields[k])))
                        .sum()
                / TICKS_A_SECOND;
    }

    /** All cores of the machine, also those outside this process's container or job. */
    public static long allCores() {
        return lines("/proc/cpuinfo").stream()
                .filter(line -> line.startsWith("processor"))
                .count();
    }

    /** The user and system time of all child processes that have ended, and of theirs. */
    public static double childCpuSeconds() {
        return ownTicks(13);
    }

    /** The sum of two fields of /proc/self/stat, counted from the one after the name, in seconds. */
    private static double ownTicks(int first) {
        String line = String.join("", lines("/proc/self/stat"));
        String[] fields = line.substring(line.lastIndexOf(')') + 2).split(" ", -1);
        return (Long.parseLong(fields[first]) + Long.parseLong(fields[first + 1])) / TICKS_A_SECOND;
    }

    public static String description() {
        return processor() + ", " + cores() + " cores";
    }

    private static List<String> lines(String file) {
        try {
            return Files.readAllLines(Path.of(file));
        } catch (IOException e) {
            return List.of();
        }
    }
}
