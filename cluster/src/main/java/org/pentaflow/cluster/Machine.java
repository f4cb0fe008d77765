package org.pentaflow.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What this machine offers, within the limits of its container or job. */
public final class Machine {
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
