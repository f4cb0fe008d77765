package org.pentaflow.translator;

import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;

/** The methods that lanes.h provides. */
final class Builtin {
    static final String ALL = "Lanes.all";
    static final String LOOKUP = "Lanes.lookup";
    static final String FILL = "Arrays.fill";
    static final Set<String> FUNCTIONS = Set.of(
            "Math.sqrt",
            "Math.abs",
            "Math.min",
            "Math.max",
            "Math.floor",
            "Math.exp",
            "Math.log",
            "Math.pow",
            "Math.sin",
            "Math.cos",
            "Math.atan2",
            "Functions.erf");

    private Builtin() {}

    static String nameOf(ExecutableElement method) {
        return Objects.requireNonNull(method.getEnclosingElement()).getSimpleName() + "." + method.getSimpleName();
    }
}
