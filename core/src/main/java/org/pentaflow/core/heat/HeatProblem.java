package org.pentaflow.core.heat;

import java.util.List;
import java.util.Optional;
import org.pentaflow.core.Field;
import org.pentaflow.core.dg.Region;
import org.pentaflow.core.flow.FlowFields;

/**
 * u_,t - κ Δu = f, and the choices of its discretisation.
 *
 * @param epsilon -1 is symmetric, 1 skew-symmetric
 * @param boundaries entry {@code k - 1} is the condition on patch k, if that needs one
 */
public record HeatProblem(
        double diffusivity,
        int degree,
        Penalty penalty,
        double epsilon,
        boolean strong,
        Field initial,
        FlowFields source,
        List<Optional<Boundary>> boundaries) {
    /**
     * @param order its place in the case file: where two meet, the earlier gives the value
     * @param data u, or for a flux κ ∂u/∂n
     */
    public record Boundary(int order, boolean isFlux, Field data) {}

    /**
     * η = σ |n_x|² / |F|^β.
     *
     * @param guarded whether η is raised next to flat cells, where it would be too small for stability
     */
    public record Penalty(double sigma, double beta, boolean guarded) {
        /** |F|^(1 + 1/n) / |T| is about 4 for well-shaped cells. */
        private static final double FLATTEST = 8;

        double at(Region region) {
            double measure = region.measure();
            double flatness = guarded ? Math.pow(measure, 1 + beta) / region.smallerCell() : 0;
            return sigma * region.spatialNormalSquared() / Math.pow(measure, beta) * Math.max(1, flatness / FLATTEST);
        }
    }

    public Boundary boundary(int label) {
        return boundaries.get(label - 1).orElseThrow();
    }
}
