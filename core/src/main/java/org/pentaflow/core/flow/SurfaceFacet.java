package org.pentaflow.core.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.quadrature.Quadrature;

/**
 * The flow at one boundary facet. Fluxes are per area and leave the gas; stresses act on the boundary.
 *
 * @param lowestVertex of the facet's vertices, the lowest global number
 * @param normal the outward unit normal
 * @param traction the viscous stress on the boundary, -s n
 * @param massFlux relative to the moving boundary
 */
public record SurfaceFacet(
        int lowestVertex,
        double[] centre,
        double area,
        double[] normal,
        double pressure,
        double temperature,
        double[] traction,
        double heatFlux,
        double massFlux) {

    /** The facets with the chosen labels, of the cells that the rank owns. */
    public static List<SurfaceFacet> of(
            FlowLevel level, FluxCorrections corrections, FlowProblem problem, Set<Integer> labels) {
        SimplexMesh mesh = level.local().mesh();
        Simplex simplex = new Simplex(mesh.dimension());
        Quadrature rule = Quadrature.degreeTwo(mesh.dimension() - 1);
        List<SurfaceFacet> facets = new ArrayList<>();
        for (int facet = 0; facet < mesh.cells().length; facet++) {
            int label = mesh.facetLabels()[facet];
            int cell = facet / mesh.corners();
            if (label > 0
                    && labels.contains(label)
                    && level.local().ownsCell(cell)
                    && simplex.load(mesh, cell).measure() > 0) {
                facets.add(new FacetInCell(
                                level,
                                corrections,
                                problem.gas(),
                                problem.boundary(label),
                                simplex,
                                cell,
                                facet % mesh.corners())
                        .evaluate(rule));
            }
        }
        return facets;
    }

    public void addTo(SurfaceLoad load, ForceReference reference) {
        double[] force = new double[normal.length];
        Vectors.add(force, area * (pressure - reference.pressure()), normal);
        Vectors.add(force, area, traction);
        load.add(reference.armTo(centre, 0, centre.length), force, area * heatFlux, area * massFlux);
    }

    /** The tangential part of the traction. */
    public double shear(int axis) {
        double along = 0;
        for (int i = 0; i < normal.length; i++) {
            along += traction[i] * normal[i];
        }
        return traction[axis] - along * normal[axis];
    }
}
