package org.pentaflow.core.boundary;

import org.pentaflow.core.algebra.Vectors;

/**
 * Spreads the reactions of one vertex over its facets. Each keeps its own first-order flux, and those that prescribe a
 * value share the rest by area; walls go before other boundaries. A wrong share is then of second order.
 */
final class ReactionShares {
    /** The normals of a smooth wall add up to at least this share of its area. */
    private static final double SMOOTH = Math.cos(SurfacePiece.FEATURE_ANGLE / 2);
    /** On a flat slip surface no force is borne along it, and the matrix of shares is singular. */
    private static final double REGULARISATION = 1e-10;

    /** The solid facets that bear one quantity. */
    private static final class Bearers {
        final double[] own;
        final double[] normal;
        double area;
        int label;
        boolean mixed;

        Bearers(int width, int n) {
            own = new double[width];
            normal = new double[n];
        }

        void add(FacetShare facet, double[] flux) {
            mixed |= area > 0 && facet.label() != label;
            label = facet.label();
            area += facet.area();
            Vectors.add(normal, 1, facet.normal());
            Vectors.add(own, 1, flux);
        }

        boolean isSmooth() {
            return !mixed && Vectors.length(normal, 0, normal.length) > SMOOTH * area;
        }

        /** Per area: all of the total if the wall is smooth, and otherwise what the facets' own fluxes lack. */
        double[] spread(double[] total) {
            double[] flux = new double[own.length];
            Vectors.add(flux, 1 / area, total);
            Vectors.add(flux, isSmooth() ? 0 : -1 / area, own);
            return flux;
        }
    }

    private final int n;
    private final Bearers walls;
    private final Bearers isothermal;
    /** Σ area × the projector onto what a facet bears, over the other facets; by columns. */
    private final double[][] bearing;

    private final double[] force;
    private double heat;
    private double mass;
    private double openHeatArea;
    private double pressureArea;

    ReactionShares(int spaceDimension) {
        n = spaceDimension;
        walls = new Bearers(n, n);
        isothermal = new Bearers(1, n);
        bearing = new double[n][n];
        force = new double[n];
    }

    void add(Reaction reaction) {
        Vectors.add(force, 1, reaction.force());
        heat += reaction.heat();
        mass += reaction.mass();
    }

    /** @param inResidual whether the facet's side term was assembled; if not, the reaction holds its pressure */
    void add(FacetShare facet, boolean inResidual) {
        FlowBoundary boundary = facet.boundary();
        if (boundary.sticks()) {
            walls.add(facet, facet.traction());
            Vectors.add(force, inResidual ? 0 : -1, facet.pressure());
        } else {
            for (int i = 0; i < n; i++) {
                double[] axis = new double[n];
                axis[i] = 1;
                Vectors.add(bearing[i], facet.area(), boundary.borne(Vectors.unit(facet.normal()), axis));
            }
        }
        if (boundary.bearsHeat(n) && boundary.isSolid()) {
            isothermal.add(facet, new double[] {facet.heat()});
        } else if (boundary.bearsHeat(n)) {
            openHeatArea += facet.area();
        }
        pressureArea += boundary.holds(0) ? facet.area() : 0;
    }

    void writeTo(FluxCorrections corrections, int vertex) {
        if (walls.area > 0) {
            corrections.setTraction(vertex, true, walls.isSmooth(), walls.spread(force));
        } else {
            corrections.setTraction(vertex, false, false, solveBearing());
        }
        if (isothermal.area > 0) {
            corrections.setHeat(vertex, true, isothermal.isSmooth(), isothermal.spread(new double[] {heat})[0]);
        } else if (openHeatArea > 0) {
            corrections.setHeat(vertex, false, false, heat / openHeatArea);
        }
        corrections.setMass(vertex, pressureArea > 0 ? mass / pressureArea : 0);
    }

    /** The traction of which the facets' parts add up to the force.  */
    private double[] solveBearing() {
        double trace = 0;
        for (int i = 0; i < n; i++) {
            trace += bearing[i][i];
        }
        if (trace == 0) {
            return new double[n];
        }
        for (int i = 0; i < n; i++) {
            bearing[i][i] += REGULARISATION * trace;
        }
        Vectors.solvePositive(bearing, force);
        return force;
    }
}
