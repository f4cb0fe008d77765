package org.pentaflow.core.boundary;

import java.util.Arrays;
import org.pentaflow.core.algebra.Vectors;

/**
 * What the reactions make of a facet's own first-order fluxes, at each vertex and per area. On a smooth wall they replace
 * them. Where walls differ or have an edge, each facet keeps its own, and all get the same difference.
 *
 * @param values {@code [vertex][entry]}, which may be interpolated; empty if there are no reactions
 */
public record FluxCorrections(int spaceDimension, double[] values) {
    /** The share of a wall's own traction that is replaced; and likewise for the heat flux of a solid boundary. */
    private static final int TRACTION_REPLACED = 0;

    private static final int HEAT_REPLACED = 1;
    private static final int SOLID_HEAT = 2;
    private static final int OPEN_HEAT = 3;
    private static final int MASS = 4;
    /** Then n entries for walls, and n for the other boundaries. */
    private static final int TRACTIONS = 5;

    public static FluxCorrections none(int spaceDimension) {
        return new FluxCorrections(spaceDimension, new double[0]);
    }

    public static FluxCorrections zero(int spaceDimension, int vertices) {
        return new FluxCorrections(spaceDimension, new double[vertices * (TRACTIONS + 2 * spaceDimension)]);
    }

    public int width() {
        return TRACTIONS + 2 * spaceDimension;
    }

    /** For boundaries other than walls, each takes the part of the traction that it can bear. */
    public void setTraction(int vertex, boolean onWall, boolean replaces, double[] traction) {
        values[vertex * width() + TRACTION_REPLACED] = replaces ? 1 : 0;
        System.arraycopy(
                traction, 0, values, vertex * width() + TRACTIONS + (onWall ? 0 : spaceDimension), spaceDimension);
    }

    public void setHeat(int vertex, boolean onSolid, boolean replaces, double flux) {
        values[vertex * width() + HEAT_REPLACED] = replaces ? 1 : 0;
        values[vertex * width() + (onSolid ? SOLID_HEAT : OPEN_HEAT)] = flux;
    }

    public void setMass(int vertex, double flux) {
        values[vertex * width() + MASS] = flux;
    }

    /** The viscous traction on a facet at one of its vertices, from its own. */
    public double[] traction(int vertex, FlowBoundary boundary, double[] unitNormal, double[] own) {
        int n = spaceDimension;
        boolean wall = boundary.sticks();
        double[] given = new double[n];
        Arrays.setAll(given, i -> get(vertex, TRACTIONS + (wall ? 0 : n) + i));
        double[] traction = boundary.borne(unitNormal, given);
        if (boundary.passesShear()) {
            Vectors.add(traction, wall ? 1 - get(vertex, TRACTION_REPLACED) : 1, own);
        }
        return traction;
    }

    public double heatFlux(int vertex, FlowBoundary boundary, double own) {
        if (!boundary.isSolid()) {
            return own + (boundary.bearsHeat(spaceDimension) ? get(vertex, OPEN_HEAT) : 0);
        }
        return boundary.bearsHeat(spaceDimension)
                ? (1 - get(vertex, HEAT_REPLACED)) * own + get(vertex, SOLID_HEAT)
                : 0;
    }

    public double massFlux(int vertex, FlowBoundary boundary, double own) {
        return own + (boundary.holds(0) ? get(vertex, MASS) : 0);
    }

    private double get(int vertex, int entry) {
        return values.length == 0 ? 0 : values[vertex * width() + entry];
    }
}
