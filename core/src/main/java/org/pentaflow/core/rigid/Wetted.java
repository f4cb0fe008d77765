package org.pentaflow.core.rigid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.ForceReference;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.slab.Slab;

/**
 * The surface of a driven body within one slab, and the impulse that it takes. Where the body touches a wall or another body, no fluid presses on it. That patch
 * is given the mean pressure of its rim, as in a film across which the pressure falls evenly. So the level of p does not move the body. All is collective.
 */
public final class Wetted {
    /** The size of the cells at the surface; 0 if the body does not show. */
    public final double cell;

    /** For each entry of the body's velocity, the highest speed that one unit gives to the surface. */
    public final double[] levers;

    private final Ensemble ranks;
    private final DrivenBody body;
    private final Slab slab;
    private final Symmetry symmetry;
    private final int n;
    private final int label;
    private final double[] pose;
    private final double[] pivot;

    /** The owned nodes of the surface; and those of them that also lie on another boundary. */
    private final int[] nodes;

    private final int[] rim;

    /** ∫ n and ∫ r × n over the surface and the slab, with n into the body and the arm r from the pivot. */
    private final double[] normal;

    private final double[] moment;

    /** That which the surface encloses, as a mean over the slab. */
    private final double volume;

    /** @param pose that in the middle of the slab */
    public Wetted(Ensemble ranks, DrivenBody body, int label, double[] pose, Slab slab, Symmetry symmetry) {
        this.symmetry = symmetry;
        this.ranks = ranks;
        this.body = body;
        this.label = label;
        this.pose = pose;
        this.slab = slab;
        n = slab.spaceDimension();
        pivot = body.joint.pivot(pose);
        int width = slab.nodesPerElement();
        BitSet own = new BitSet();
        BitSet others = new BitSet();
        for (int at = 0; at < slab.sides().length; at++) {
            if (slab.isOnSide(at % width) && slab.sides()[at] < slab.ownedNodes()) {
                (slab.sideLabels()[at / width] == label ? own : others).set(slab.sides()[at]);
            }
        }
        nodes = own.stream().toArray();
        rim = own.stream()
                .filter(node -> others.get(node) && symmetry.girthAt(slab.coordinates(), node * (n + 1)) > 0)
                .toArray();
        levers = ranks.max(body.twists.stream()
                .mapToDouble(twist -> IntStream.of(nodes)
                        .mapToDouble(node -> Vectors.length(twist.at(armTo(node)), 0, 3))
                        .max()
                        .orElse(0))
                .toArray());
        double[] sums = ranks.sum(integrals());
        normal = Arrays.copyOfRange(sums, 0, 3);
        moment = Arrays.copyOfRange(sums, 3, 6);
        // From a point of the rim, a flat patch adds nothing to the volume.
        double[] origin = meanOver(rim, 3, this::armTo);
        volume = (Vectors.dot(origin, normal, 3) - sums[6]) / ((symmetry == Symmetry.AXIAL ? 1 : n) * slab.duration());
        cell = sums[8] > 0 ? sums[7] / sums[8] : 0;
    }

    /**
     * For each entry of the body's velocity.
     *
     * @param loads this rank's part by label, integrated over the slab
     * @param solution Y by node
     */
    public double[] impulse(
            Map<Integer, SurfaceLoad> loads,
            ForceReference reference,
            Equation equation,
            double[] solution,
            double time) {
        int m = equation.components();
        SurfaceLoad load = new SurfaceLoad(
                ranks.sum(new SurfaceLoad().plus(loads, Set.of(label)).sums()));
        double[] force = load.force();
        double[] torque = load.torque();
        Vectors.add(torque, -1, Vectors.cross(reference.armTo(pivot, 0, 3), force));
        double pressure = meanOver(rim, 1, node -> new double[] {solution[node * m] - reference.pressure()})[0];
        Vectors.add(force, -pressure, normal);
        Vectors.add(torque, -pressure, moment);
        if (body.joint instanceof Free free && cell > 0) {
            double density = meanOver(nodes, 1, node -> {
                double[] densities = new double[equation.totals().size()];
                equation.densities(Arrays.copyOfRange(solution, node * m, (node + 1) * m), densities);
                return densities;
            })[0];
            Vectors.add(force, slab.duration(), free.missingBuoyancy(pose, time, volume, density));
        }
        return body.twists.stream()
                .mapToDouble(twist -> twist.share(force, torque))
                .toArray();
    }

    /** Over this rank's facets: ∫ n, ∫ r × n and ∫ r·n; the longest edge of each one's element, and their count. Round an axis, only the part of n along it is left. */
    private double[] integrals() {
        double[] sums = new double[9];
        int width = slab.nodesPerElement();
        Simplex simplex = new Simplex(n + 1);
        for (int side = 0; side < slab.sideLabels().length; side++) {
            if (slab.sideLabels()[side] != label || !slab.owns(slab.sides()[side * width + 1])) {
                continue;
            }
            double[] inward = Arrays.copyOf(Arrays.copyOf(slab.sideNormal(side, simplex), n), 3);
            if (symmetry == Symmetry.AXIAL) {
                inward[0] *= symmetry.meanGirth(
                        slab.coordinates(), n + 1, slab.sides(), side * width + 1, (side + 1) * width);
                inward[Symmetry.RADIAL] = 0;
            }
            double[] arm = new double[3];
            double longest = 0;
            for (int a = 1; a < width; a++) {
                double[] corner = armTo(slab.sides()[side * width + a]);
                Vectors.add(arm, 1.0 / (width - 1), corner);
                Vectors.add(corner, -1, armTo(slab.sides()[side * width]));
                longest = Math.max(longest, Vectors.length(corner, 0, 3));
            }
            double[] turn = Vectors.cross(arm, inward);
            Vectors.add(sums, 1, new double[] {
                inward[0], inward[1], inward[2], turn[0], turn[1], turn[2], Vectors.dot(arm, inward, 3), longest, 1
            });
        }
        return sums;
    }

    /** 0 if there are no such nodes on any rank. */
    private double[] meanOver(int[] chosen, int width, IntFunction<double[]> value) {
        double[] own = new double[width];
        IntStream.of(chosen).forEach(node -> Vectors.add(own, 1, value.apply(node)));
        double count = Math.max(1, ranks.sum((double) chosen.length));
        return DoubleStream.of(ranks.sum(own)).map(sum -> sum / count).toArray();
    }

    private double[] armTo(int node) {
        double[] arm = new double[3];
        Arrays.setAll(arm, i -> (i < n ? slab.coordinates()[node * (n + 1) + i] : 0) - pivot[i]);
        return arm;
    }
}
