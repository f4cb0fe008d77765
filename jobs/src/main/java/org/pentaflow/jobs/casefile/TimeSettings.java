package org.pentaflow.jobs.casefile;

import java.util.List;
import java.util.Optional;
import org.pentaflow.core.flow.TimeMethod;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/**
 * {@code [time]}. A steady run is one slab that ends at 0; so is a UST run, whose times are its mesh's.
 *
 * @param end in seconds; a run starts at 0
 */
public record TimeSettings(TimeMethod method, double end, int slabs) {
    /** For the equations that are solved on space-time meshes alone. */
    static TimeSettings ofWholeMesh(Setting time) {
        time.get("method").choice(List.of("ust"));
        time.get("end");
        time.get("slabs");
        return new TimeSettings(TimeMethod.UST, 0, 1);
    }

    static TimeSettings read(Setting time) {
        Setting method = time.get("method");
        Setting end = time.get("end");
        Setting slabs = time.get("slabs");
        Optional<TimeMethod> chosen =
                method.isPresent() ? method.choice(TimeMethod.class) : Optional.of(TimeMethod.SST);
        if (chosen.filter(known -> known == TimeMethod.STEADY || known == TimeMethod.UST)
                .isPresent()) {
            return new TimeSettings(chosen.orElseThrow(), 0, 1);
        }
        if (chosen.isPresent()) {
            end.required("the end time in seconds, or method = \"steady\"");
            slabs.required("the number of time slabs");
        }
        return new TimeSettings(
                chosen.orElse(TimeMethod.SST),
                end.real(Range.POSITIVE).orElse(0.0),
                slabs.count().orElse(1));
    }
}
