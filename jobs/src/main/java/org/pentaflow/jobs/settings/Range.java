package org.pentaflow.jobs.settings;

import java.util.Locale;

/** The finite numbers above {@code lower} (or from it, if {@code closed}) and below {@code upper}. */
public record Range(double lower, boolean closed, double upper, String description) {
    public static final Range FINITE = new Range(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY, "finite");
    public static final Range POSITIVE = above(0);
    public static final Range NOT_NEGATIVE = new Range(0, true, Double.POSITIVE_INFINITY, "0 or more");
    public static final Range FRACTION = new Range(0, false, 1, "between 0 and 1");

    public static Range above(int lower) {
        return new Range(lower, false, Double.POSITIVE_INFINITY, "greater than " + lower);
    }

    public boolean contains(double value) {
        return (closed ? value >= lower : value > lower) && value < upper;
    }

    /** What to say of a value outside. */
    public String complaint(double value) {
        return "must be " + (Double.isFinite(value) ? description : "finite") + ", but is " + show(value);
    }

    /** A number for a message, to six digits. */
    public static String show(double value) {
        return String.format(Locale.ROOT, "%.6g", value).replaceFirst("(\\.\\d*[1-9])0*(?=e|$)|\\.0+(?=e|$)", "$1");
    }
}
