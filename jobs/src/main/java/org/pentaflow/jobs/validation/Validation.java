package org.pentaflow.jobs.validation;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** The parts of the validation. */
public final class Validation {
    private Validation() {}

    public static Map<String, Consumer<Sheet>> parts() {
        Map<String, Consumer<Sheet>> parts = new LinkedHashMap<>();
        parts.put("plate", FlatPlate::validate);
        parts.put("pulse", Pulse::validate);
        parts.put("valve", Valve::validate);
        parts.put("blow-by", BlowBy::validateSmall);
        parts.put("blow-by-large", BlowBy::validateLarge);
        parts.put("ranks", ManyRanks::validate);
        return parts;
    }
}
