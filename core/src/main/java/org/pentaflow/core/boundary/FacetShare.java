package org.pentaflow.core.boundary;

import org.pentaflow.core.supg.SideIntegrals;

/**
 * One node's share of a lateral facet.
 *
 * @param integrals holds its {@link SideIntegrals} from {@code at}
 */
record FacetShare(int node, int label, FlowBoundary boundary, int spaceDimension, double[] integrals, int at) {
    double area() {
        return integrals[at + SideIntegrals.AREA];
    }

    double mass() {
        return integrals[at + SideIntegrals.MASS];
    }

    double energy() {
        return integrals[at + SideIntegrals.ENERGY];
    }

    double heat() {
        return integrals[at + SideIntegrals.HEAT];
    }

    double[] normal() {
        return vector(SideIntegrals.NORMAL);
    }

    double[] pressure() {
        return vector(SideIntegrals.PRESSURE);
    }

    double[] traction() {
        return vector(SideIntegrals.TRACTION);
    }

    private double[] vector(int first) {
        double[] vector = new double[spaceDimension];
        for (int i = 0; i < spaceDimension; i++) {
            vector[i] = integrals[at + first + SideIntegrals.PER_AXIS * i];
        }
        return vector;
    }
}
