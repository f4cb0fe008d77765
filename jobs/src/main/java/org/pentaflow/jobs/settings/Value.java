package org.pentaflow.jobs.settings;

import java.util.List;
import java.util.Map;

/**
 * A TOML value and where it came from. Tables can be changed, which is how overrides apply.
 *
 * @param content a {@link Table}, an {@link Array}, a String, Long, Double or Boolean, or a date or time
 * @param line its line in the file, or {@link #OVERRIDE}
 */
record Value(Object content, int line) {
    /** The line of a value from {@code --set}; it sorts after the file's. */
    static final int OVERRIDE = Integer.MAX_VALUE;

    /** The line of the file as a whole. */
    static final int NO_LINE = 0;

    record Table(Map<String, Value> entries) {}

    record Array(List<Value> items) {}
}
