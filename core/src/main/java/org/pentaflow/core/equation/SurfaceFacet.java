package org.pentaflow.core.equation;

import java.util.Arrays;
import org.pentaflow.core.algebra.Vectors;

/**
 * The solution at a boundary facet, or at a point that stands for a part of one. Fluxes are per area and leave the domain; stresses act on the boundary.
 *
 * @param vertex the global number of a vertex nearby, whatever the partition
 * @param state all components
 * @param normal the outward unit normal
 * @param traction the viscous stress on the boundary, -s n
 * @param massFlux relative to the moving boundary
 */
public record SurfaceFacet(
        int vertex,
        double[] centre,
        double area,
        double[] normal,
        double[] state,
        double pressure,
        double[] traction,
        double heatFlux,
        double massFlux,
        WallCell cell) {

    public void addTo(SurfaceLoad load, ForceReference reference) {
        double[] force = new double[normal.length];
        Vectors.add(force, area * (pressure - reference.pressure()), normal);
        Vectors.add(force, area, traction);
        load.add(reference.armTo(centre, 0, centre.length), force, area * heatFlux, area * massFlux);
        load.addFriction(area, normal, traction);
    }

    public SurfaceFacet withHeatFlux(double flux) {
        return new SurfaceFacet(vertex, centre, area, normal, state, pressure, traction, flux, massFlux, cell);
    }

    public double yPlus() {
        double[] shear = new double[normal.length];
        Arrays.setAll(shear, this::shear);
        return cell.yPlus(Vectors.length(shear, 0, shear.length));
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
