package org.pentaflow.core.heat;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.pentaflow.core.Field;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.dg.DgEquation;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.DgSystem;
import org.pentaflow.core.dg.Region;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.core.formula.Expression;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.transport.Quantity;

/**
 * c u_,t - ∇·(κ ∇u) = f, and the choices of its discretisation.
 *
 * @param epsilon -1 is symmetric, 1 skew-symmetric
 * @param boundaries entry {@code k - 1} is the condition on patch k, if that needs one
 */
public record HeatProblem(
        int spaceDimension,
        Field diffusivity,
        Field capacity,
        int degree,
        Penalty penalty,
        double epsilon,
        boolean strong,
        Fields initial,
        Fields source,
        List<Optional<HeatBoundary>> boundaries)
        implements DgEquation {

    /**
     * η = σ |n_x|² / |F|^β.
     *
     * @param guarded whether η is raised next to flat cells, where it would be too small for stability
     */
    public record Penalty(double sigma, double beta, boolean guarded) {
        /** |F|^(1 + 1/n) / |T| is about 4 for well-shaped cells. */
        private static final double FLATTEST = 8;

        /** On a mesh of space alone, a guarded η is σ |F| / (2 |T|). */
        double at(Region region, boolean steady) {
            double measure = region.measure();
            if (steady && guarded) {
                return sigma * measure / (2 * region.smallerCell());
            }
            double flatness = guarded ? Math.pow(measure, 1 + beta) / region.smallerCell() : 0;
            return sigma * region.spatialNormalSquared() / Math.pow(measure, beta) * Math.max(1, flatness / FLATTEST);
        }
    }

    @Override
    public List<Variable> variables() {
        return List.of(Variable.scalar("u", 0));
    }

    @Override
    public List<List<Load>> loads() {
        return List.of(List.of(Load.HEAT_FLOW));
    }

    @Override
    public boolean repeatsBlocks() {
        return diffusivity.isConstant() && capacity.isConstant();
    }

    @Override
    public DgSystem system(Ensemble ranks, DgSpace space, Bounds bounds, Halo halo, VertexTable table) {
        return new HeatSystem(ranks, this, space, table);
    }

    @Override
    public Optional<BiFunction<DgSpace, double[], double[]>> errorEstimate() {
        return Optional.of((space, state) -> ErrorIndicator.squaredErrors(space, this, state));
    }

    public HeatBoundary boundary(int label) {
        return boundaries.get(label - 1).orElseThrow();
    }

    /** The same equation for continuous elements, with this source. Its coefficients must be formulas. */
    public Quantity asQuantity(Field wholeSource) {
        return new Quantity(
                "u",
                Expression.of(capacity).asProperty(),
                Expression.of(diffusivity).asProperty(),
                Expression.of(wholeSource),
                Optional.empty(),
                true,
                boundaries.stream()
                        .map(patch -> patch.map(boundary -> new Quantity.Condition(
                                boundary.order(),
                                boundary.value().isPresent() ? Quantity.Hold.FIXED : Quantity.Hold.FREE,
                                boundary.value().orElse(Field.constant(0)),
                                boundary.flux())))
                        .toList());
    }
}
