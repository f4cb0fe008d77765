package org.pentaflow.core.boundary;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.WallCell;
import org.pentaflow.core.turbulence.WallLaw;

/** Warns of the boundary layers that a finished run cannot give rightly: those thinner than the cells, and turbulent ones that have no model. Collective. */
final class WallAudit {
    /** On a wall whose layer the cells resolve, the slip is below this share of the speed one node away. */
    private static final double MOST_SLIP = 0.15;

    /** The slip's Reynolds number by the cells' height, from which inertia rules them. */
    private static final double INERTIAL = 10;

    /** Far into the turbulent range: by a wall's length, and by a duct's hydraulic diameter. */
    private static final double ALONG_WALL = 3e6;

    private static final double IN_DUCT = 2e4;

    /** The y⁺ up to which the velocity is linear, and the share of a wall from which too high a y⁺ counts. */
    private static final double SUBLAYER = 5;

    private static final double LEAST_AREA = 0.05;

    /** Integrals over the facets of one boundary, and the longest side of the box round them. */
    private record Survey(
            double area,
            double density,
            double viscosity,
            double slip,
            double outerSpeed,
            double height,
            double length) {}

    private final Ensemble ranks;
    private final Fluid fluid;
    private final Function<Set<Integer>, List<SurfaceFacet>> surface;
    private final double[] totals;
    private final Map<String, String> warnings = new LinkedHashMap<>();

    WallAudit(Ensemble ranks, Fluid fluid, Function<Set<Integer>, List<SurfaceFacet>> surface, double[] totals) {
        this.ranks = ranks;
        this.fluid = fluid;
        this.surface = surface;
        this.totals = totals;
    }

    /** By kind. */
    Map<String, String> warnings() {
        Map<String, Set<Integer>> walls = new TreeMap<>();
        Set<Integer> others = new TreeSet<>();
        for (int label = 1; label <= fluid.boundaries().size(); label++) {
            if (fluid.boundaries().get(label - 1).isPresent()) {
                FlowBoundary boundary = fluid.boundary(label);
                (boundary.sticks() ? walls.computeIfAbsent(boundary.name(), name -> new TreeSet<>()) : others)
                        .add(label);
            }
        }
        Survey all = survey(walls.values().stream().flatMap(Set::stream).collect(Collectors.toSet()));
        if (fluid.turbulence().isPresent()) {
            walls.forEach(this::checkYPlus);
        } else if (all.viscosity > 0) {
            walls.forEach((name, labels) -> checkSlip(name, survey(labels)));
            checkTurbulence(all, all.area > survey(others).area);
        }
        return warnings;
    }

    private void checkYPlus(String name, Set<Integer> labels) {
        boolean hasLaw = fluid.walls() == WallCondition.WEAK;
        double highest = hasLaw ? WallLaw.HIGHEST_Y_PLUS : SUBLAYER;
        WallLaw law = new WallLaw(fluid.spaceDimension());
        double[] own = new double[2];
        double largest = 0;
        // A facet has its true stress only if the case asks for its surface, so the law is applied here.
        for (SurfaceFacet facet : surface.apply(labels)) {
            WallCell cell = facet.cell();
            double speed = cell.slip() + (cell.outerSpeed() - cell.slip()) / WeakWalls.STIFFNESS;
            law.solve(
                    speed * cell.height() * cell.density() / (WeakWalls.STIFFNESS * cell.viscosity()),
                    WeakWalls.STIFFNESS);
            own[0] += law.yPlus() > highest ? facet.area() : 0;
            own[1] += facet.area();
            largest = Math.max(largest, law.yPlus());
        }
        double[] areas = ranks.sum(own);
        largest = ranks.max(largest);
        if (areas[0] > LEAST_AREA * areas[1]) {
            warnings.putIfAbsent(
                    "y_plus",
                    "y+ is above " + Math.round(highest) + " on " + Math.round(100 * areas[0] / areas[1])
                            + " % of boundary." + name + ", and reaches " + Math.round(largest)
                            + (hasLaw
                                    ? ", which is beyond the law of the wall"
                                    : ", and flow.walls = \"strong\" has no law of the wall")
                            + ", so friction and heat flux are rough there; refine the mesh toward that wall");
        }
    }

    /** A wall in a dead corner, or one that the flow meets head on, does not count: a share of the mean speed must run along it. */
    private void checkSlip(String name, Survey wall) {
        if (wall.slip > MOST_SLIP * wall.outerSpeed
                && wall.outerSpeed > MOST_SLIP * speed() * wall.area
                && isInertial(wall)) {
            warnings.putIfAbsent(
                    "layer",
                    "the cells at boundary." + name
                            + " are too thick for its boundary layer: the fluid slips along it at "
                            + Math.round(100 * wall.slip / wall.outerSpeed)
                            + " % of its speed one cell away, so friction, heat flux and separation are rough; refine the mesh toward that wall");
        }
    }

    /** Round-off is not, nor a creeping flow that slips at a corner. */
    private static boolean isInertial(Survey wall) {
        return wall.slip / wall.area * wall.height / wall.area > INERTIAL * wall.viscosity / wall.density;
    }

    /** The root mean square over the fluid. */
    private double speed() {
        return totals.length == 0 ? 0 : Math.sqrt(2 * totals[totals.length - 1] / totals[0]);
    }

    private void checkTurbulence(Survey walls, boolean isDuct) {

        if (totals.length == 0) {
            return;
        }
        double perLength = speed() * walls.density / walls.viscosity;
        double diameter = 4 * totals[0] / walls.density;
        boolean byDiameter = isDuct && perLength * diameter > IN_DUCT;
        if (byDiameter || (!isDuct && perLength * walls.length > ALONG_WALL)) {
            warnings.putIfAbsent(
                    "turbulence",
                    "the Reynolds number is "
                            + Places.rounded(perLength * (byDiameter ? diameter : walls.length))
                            + " by the " + (byDiameter ? "hydraulic diameter" : "length of the walls")
                            + ", so a real flow would be turbulent; this run is laminar, and gives too little friction, heat flux and mixing; set turbulence.model = \"spalart-allmaras\"");
        }
    }

    private Survey survey(Set<Integer> labels) {
        int n = fluid.spaceDimension();
        List<SurfaceFacet> facets = surface.apply(labels);
        double[] sums = new double[6];
        double[] ends = new double[2 * n];
        Arrays.fill(ends, Double.NEGATIVE_INFINITY);
        for (SurfaceFacet facet : facets) {
            WallCell cell = facet.cell();
            Vectors.add(sums, facet.area(), new double[] {
                1, cell.density(), cell.viscosity(), cell.slip(), cell.outerSpeed(), cell.height()
            });
            Arrays.setAll(ends, k -> Math.max(ends[k], (k < n ? -1 : 1) * facet.centre()[k % n]));
        }
        double[] all = ranks.sum(sums);
        double[] box = ranks.max(ends);
        return new Survey(
                all[0],
                all[1],
                all[2],
                all[3],
                all[4],
                all[5],
                IntStream.range(0, n)
                        .mapToDouble(i -> box[i] + box[n + i])
                        .max()
                        .orElseThrow());
    }
}
