package org.pentaflow.core.boundary;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.equation.BoundarySurfaces;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.supg.LawSet;
import org.pentaflow.core.turbulence.Turbulence;

/** A flow, as its boundaries see it. The unknowns are p, u and perhaps T. */
public interface Fluid extends Equation {
    TimeMethod method();

    boolean meshMoves();

    /** Entry {@code k - 1} is the condition on patch k; empty if the patch has no boundary facet. */
    List<Optional<FlowBoundary>> boundaries();

    WallCondition walls();

    Optional<Turbulence> turbulence();

    /** Its own formulas of the solution, with the names of the fields. */
    LawSet laws();

    double densityAt(double[] state);

    double viscosityAt(double[] state);

    /** @param point its coordinates, and then the time */
    default double viscosityAt(double[] state, double[] point, double shearRate) {
        return viscosityAt(state);
    }

    /** The factor on -μ ∇·u in the normal stresses. */
    double dilatation();

    /** κ / μ; 0 if there is no temperature. */
    double conductivityPerViscosity();

    /** The condition on a facet with a positive label. */
    default FlowBoundary boundary(int label) {
        return boundaries().get(label - 1).orElseThrow();
    }

    default Stream<FlowBoundary> conditions() {
        return boundaries().stream().flatMap(Optional::stream);
    }

    @Override
    default Map<String, String> lastWarnings(
            Ensemble ranks, Function<Set<Integer>, List<SurfaceFacet>> surface, double[] totals) {
        return conditions().anyMatch(FlowBoundary::sticks)
                ? new WallAudit(ranks, this, surface, totals).warnings()
                : Map.of();
    }

    @Override
    default boolean isOpening(int label) {
        return labelsOf(boundary -> !boundary.isSolid()).contains(label);
    }

    /** Those of the patches whose conditions are chosen. */
    default Set<Integer> labelsOf(Predicate<FlowBoundary> chosen) {
        return IntStream.rangeClosed(1, boundaries().size())
                .filter(label -> boundaries().get(label - 1).filter(chosen).isPresent())
                .boxed()
                .collect(Collectors.toSet());
    }

    /** In the same order on all ranks. */
    default List<Feed> feeds() {
        return conditions()
                .flatMap(boundary -> boundary.feed().stream())
                .distinct()
                .toList();
    }

    @Override
    default void survey(BoundarySurfaces surfaces) {
        feeds().forEach(feed -> feed.spreadOver(
                surfaces.gather(labelsOf(feed::passes), labelsOf(FlowBoundary::sticks)),
                symmetry(),
                turbulence().isPresent()));
    }

    /** Whether slab follows slab. */
    default boolean marches() {
        return method() == TimeMethod.FST || method() == TimeMethod.SST;
    }
}
