package org.pentaflow.jobs.casefile;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.adapt.Bound;
import org.pentaflow.core.adapt.SharpMesh;
import org.pentaflow.core.carve.Body;
import org.pentaflow.core.carve.CarvedMesh;
import org.pentaflow.core.carve.Carving;
import org.pentaflow.core.mesh.PeriodicPair;
import org.pentaflow.core.mesh.PeriodicSides;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.solver.setup.TimeSettings;

/** Carves a case's bodies out of its mesh, and tells the user what the cells cannot show. */
final class BodyCarving {
    private BodyCarving() {}

    /**
     * @param place that of {@code [body]}, for messages
     * @param periodic the pairs of sides that match before the cut
     * @param bound how far the mesh is first refined at their surfaces
     */
    static SharpMesh carve(
            SimplexMesh given,
            List<BodyTable> tables,
            String place,
            List<PeriodicSides> periodic,
            Bound bound,
            TimeSettings time,
            Consumer<String> warnings) {
        int d = given.dimension();
        List<Body> bodies =
                tables.stream().map(table -> table.load(d, warnings)).toList();
        // The surface may take half of the unknowns of a gas, which leaves some for the flow and for what it carries.
        SharpMesh sharp = SharpMesh.of(
                given, periodic, bodies, bound, level -> 2 * (d + 2) * time.nodesWith(time.factorAt(level)));
        SimplexMesh mesh = sharp.mesh();
        CarvedMesh carved = Carving.carve(mesh, bodies);
        if (carved.mesh().cellCount() == 0) {
            int largest = IntStream.range(0, tables.size())
                    .reduce((one, other) -> carved.removed()[other] > carved.removed()[one] ? other : one)
                    .orElseThrow();
            throw refusal(tables.get(largest), "nothing is left of the mesh; a shape is negative inside the body");
        }
        for (int body = 0; body < tables.size(); body++) {
            BodyTable table = tables.get(body);
            Optional<String> thin = carved.lostPart(body).map(loss -> thinner(loss, ""));
            if (!carved.shows(body)) {
                throw unseen(table, mesh, thin);
            }
            thin.ifPresent(words -> warnings.accept(partLost(table, words)));
        }
        for (PeriodicSides sides : periodic) {
            if (isCut(mesh, carved.mesh(), sides.pair())) {
                throw new InputException(place
                        + ": a body crosses a periodic side; shift the mesh, so that the sides lie between the bodies");
            }
        }
        long parts = CarvedMesh.separateParts(carved.mesh());
        if (parts > CarvedMesh.separateParts(mesh)) {
            warnings.accept(place + ": the bodies leave " + parts
                    + " separate parts of the mesh; a gap narrower than the cells may have closed");
        }
        return sharp.carved(carved.mesh(), carved.origins());
    }

    private static boolean isCut(SimplexMesh before, SimplexMesh after, PeriodicPair pair) {
        int[] had = PeriodicPair.facets(before.cells(), before.facetLabels(), before.corners(), pair.from());
        int[] has = PeriodicPair.facets(after.cells(), after.facetLabels(), after.corners(), pair.from());
        return had.length != has.length
                || PeriodicSides.of(after, pair, after.dimension()).mismatch().isPresent();
    }

    /** @param thin where it is thinner than the cells, if that is the cause */
    static InputException unseen(BodyTable table, SimplexMesh mesh, Optional<String> thin) {
        return refusal(
                table,
                thin.map(words -> words + ", and leaves no trace; refine the mesh there")
                        .orElse(
                                "the body misses the mesh, which spans " + CaseChecks.extent(mesh)
                                        + "; or it lies within another body, or between the vertices. Check its place and its units"));
    }

    /** @param when empty, or words on the time */
    static String thinner(CarvedMesh.Loss loss, String when) {
        int d = loss.point().length;
        return "the body is thinner than the cells at " + Places.describe(loss.point(), 0, d) + " and as far as "
                + Places.describe(loss.farthest(), 0, d) + when + " (" + Math.max(1, Math.round(100 * loss.share()))
                + " % of its volume)";
    }

    static String partLost(BodyTable table, String thin) {
        return table.table().place() + ": " + thin + ", so a part of it is lost; refine the mesh there";
    }

    static InputException refusal(BodyTable table, String cause) {
        return new InputException(table.table().place() + ": " + cause);
    }
}
