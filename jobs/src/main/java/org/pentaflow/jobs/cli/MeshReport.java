package org.pentaflow.jobs.cli;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pentaflow.core.Places;
import org.pentaflow.core.mesh.Group;
import org.pentaflow.core.mesh.MeshStatistics;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.text.Json;

/** What {@code mesh info} prints. */
final class MeshReport {
    private final SimplexMesh mesh;
    private final Map<String, Object> figures;

    MeshReport(SimplexMesh mesh) {
        this.mesh = mesh;
        MeshStatistics statistics = MeshStatistics.of(mesh);
        figures = Json.object(
                "dimension", mesh.dimension(),
                "vertices", mesh.vertexCount(),
                "cells", mesh.cellCount(),
                "boundary_facets", statistics.boundaryFacets(),
                "interior_facets", statistics.interiorFacets(),
                "measure", statistics.measure(),
                "max_diameter", statistics.diameters().getMax(),
                "min_diameter", statistics.diameters().getMin(),
                "min_quality", statistics.quality().getMin(),
                "mean_quality", statistics.quality().getAverage());
    }

    String json() {
        Map<String, Object> groups = new LinkedHashMap<>();
        // Facet groups come first, so that they keep their plain name if a group of another dimension shares it.
        for (Group group : mesh.groups().all().stream()
                .sorted(Comparator.comparing(each -> !ofFacets(each)))
                .toList()) {
            String key = groups.containsKey(group.name())
                    ? group.name() + " (" + group.dimension() + ":" + group.tag() + ")"
                    : group.name();
            groups.put(
                    key,
                    Json.object(
                            "facets", ofFacets(group) ? group.members() : 0,
                            "dimension", group.dimension(),
                            "tag", group.tag(),
                            "members", group.members()));
        }
        Map<String, Object> all = new LinkedHashMap<>(figures);
        all.put("groups", groups);
        return Json.text(all);
    }

    String text() {
        StringBuilder text = new StringBuilder();
        figures.forEach((key, value) -> text.append(String.format(
                "%-16s %s%n", key.replace('_', ' '), value instanceof Double real ? Places.number(real) : value)));
        for (Group group : mesh.groups().all()) {
            String members = ofFacets(group)
                    ? "facets"
                    : group.dimension() == mesh.dimension() ? "cells" : group.dimension() == 0 ? "points" : "edges";
            text.append(String.format("group %-10d %s: %d %s%n", group.tag(), group.name(), group.members(), members));
        }
        return text.toString();
    }

    private boolean ofFacets(Group group) {
        return group.dimension() == mesh.dimension() - 1;
    }
}
