package org.pentaflow.jobs.cli;

import org.pentaflow.cluster.Durations;
import picocli.CommandLine;

/** An option's duration, in seconds. */
final class DurationConverter implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
        try {
            return Durations.seconds(text);
        } catch (IllegalArgumentException e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
        }
    }
}
