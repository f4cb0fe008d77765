package org.pentaflow.core.boundary;

/**
 * A node's share of a smooth piece of the boundary.
 *
 * @param area ∫ N |n_x| dP: an area, times a duration unless the flow is steady
 * @param normal the outward unit normal
 * @param speed that of the boundary along it
 */
public record NodeShare(int node, int label, FlowBoundary boundary, double area, double[] normal, double speed) {
    /**
     * What leaves at a node through the facets with a label, beyond the side term.
     *
     * @param force without the momentum of that mass
     * @param heat the part of the energy that is conducted
     */
    public record Flow(int node, int label, double mass, double[] force, double energy, double heat) {}
}
