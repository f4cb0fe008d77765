package org.pentaflow.cluster;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time, as users type them. */
public final class Durations {
    private static final Pattern UNITS = Pattern.compile("(\\d+(?:\\.\\d+)?) *(d|h|min|m|s) *");
    private static final Pattern CLOCK = Pattern.compile("(?:(\\d+)-)?(\\d+)(?::(\\d+))?(?::(\\d+))?");
    private static final Map<String, Integer> SECONDS = Map.of("d", 86400, "h", 3600, "min", 60, "m", 60, "s", 1);

    private Durations() {}

    /** Reads 90s, 1h30m and the like, or SLURM's forms, in which a bare number is minutes. */
    public static double seconds(String text) {
        String typed = text.strip().toLowerCase(Locale.ROOT);
        Matcher clock = CLOCK.matcher(typed);
        double seconds = 0;
        if (clock.matches()) {
            double unit = clock.group(1) != null || clock.group(4) != null ? 3600 : 60;
            seconds = clock.group(1) == null ? 0 : 86400 * Double.parseDouble(clock.group(1));
            for (int group = 2; group <= 4 && clock.group(group) != null; group++, unit /= 60) {
                seconds += unit * Double.parseDouble(clock.group(group));
            }
        } else if (UNITS.matcher(typed).replaceAll("").isEmpty()) {
            seconds = UNITS.matcher(typed)
                    .results()
                    .mapToDouble(part -> Double.parseDouble(part.group(1)) * SECONDS.getOrDefault(part.group(2), 0))
                    .sum();
        }
        if (!(seconds > 0)) {
            throw new IllegalArgumentException(
                    "\"" + text + "\" is not a duration; write it as 90s, 45m, 2h30m, 12:00:00 or 2-00:00:00");
        }
        return seconds;
    }
}
