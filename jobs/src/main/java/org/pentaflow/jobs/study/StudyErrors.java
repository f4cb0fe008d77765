package org.pentaflow.jobs.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pentaflow.core.mesh.FieldDistance;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.FieldPicture;

/** The L2 errors of a study's runs at their end: against the case's exact solution, or else against a reference run. */
final class StudyErrors {
    /** The unknowns of all equations. */
    private static final List<String> VARIABLES = List.of("p", "u", "T");

    private final Optional<Frame> reference;

    StudyErrors(Optional<Result> reference) {
        this.reference = reference.map(Result::lastFrame);
    }

    /** By variable. A run that ends at another time than the reference, or in another dimension, has none. */
    Map<String, Double> of(Result run) {
        Map<String, Double> errors = new LinkedHashMap<>();
        VARIABLES.stream()
                .filter(name -> run.has("errors." + name + ".l2"))
                .forEach(name -> errors.put(name, run.number("errors." + name + ".l2")));
        if (errors.isEmpty() && reference.isPresent()) {
            Frame wanted = reference.get();
            Frame own = run.lastFrame();
            if (Math.abs(own.time() - wanted.time()) <= 1e-9 * wanted.time()
                    && own.cornersPerCell() == wanted.cornersPerCell()) {
                FieldDistance distance = new FieldDistance(FieldPicture.meshOf(own), FieldPicture.meshOf(wanted));
                VARIABLES.stream()
                        .filter(name -> own.fieldNames().contains(name)
                                && wanted.fieldNames().contains(name))
                        .forEach(name -> errors.put(name, distance.between(own.field(name), wanted.field(name))));
            }
        }
        return errors;
    }
}
