package org.pentaflow.core.equation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.Symmetry;

/**
 * What a fluid does to a surface, and what leaves through it: a sum over points.
 *
 * @param sums the force and the torque, with three entries each, then the heat flow and the mass flow, and three for the part of the force that is shear
 */
public record SurfaceLoad(double[] sums) {
    public SurfaceLoad() {
        this(new double[11]);
    }

    /** @param arm from the centre of torques to the point */
    public void add(double[] arm, double[] force, double heat, double mass) {
        double[] torque = Vectors.cross(arm, force);
        for (int i = 0; i < 3; i++) {
            sums[i] += i < force.length ? force[i] : 0;
            sums[3 + i] += torque[i];
        }
        sums[6] += heat;
        sums[7] += mass;
    }

    /** Counts the shear of a traction that is in the force already. Its normal part acts as a pressure, as a slip wall's does. */
    public void addFriction(double area, double[] unitNormal, double[] traction) {
        double pressing = Vectors.dot(traction, unitNormal, traction.length);
        for (int i = 0; i < traction.length; i++) {
            sums[8 + i] += area * (traction[i] - pressing * unitNormal[i]);
        }
    }

    public double[] friction() {
        return Arrays.copyOfRange(sums, 8, 11);
    }

    public double[] force() {
        return Arrays.copyOfRange(sums, 0, 3);
    }

    public double[] torque() {
        return Arrays.copyOfRange(sums, 3, 6);
    }

    public double heatFlow() {
        return sums[6];
    }

    public double massFlow() {
        return sums[7];
    }

    public static SurfaceLoad of(List<SurfaceFacet> facets, ForceReference reference) {
        SurfaceLoad load = new SurfaceLoad();
        facets.forEach(facet -> facet.addTo(load, reference));
        return load;
    }

    /** Round an axis, the radial forces cancel, and so do the torques. */
    public SurfaceLoad ofWhole(Symmetry symmetry) {
        double[] whole = sums.clone();
        if (symmetry == Symmetry.AXIAL) {
            Arrays.fill(whole, 1, 6, 0);
            Arrays.fill(whole, 9, 11, 0);
        }
        return new SurfaceLoad(whole);
    }

    /** With those of the chosen labels. */
    public SurfaceLoad plus(Map<Integer, SurfaceLoad> byLabel, Set<Integer> labels) {
        double[] total = sums.clone();
        labels.stream().map(byLabel::get).filter(Objects::nonNull).forEach(load -> Vectors.add(total, 1, load.sums));
        return new SurfaceLoad(total);
    }

    /** The mean of a load that is integrated over a slab. A steady one, of duration 0, stays as it is. */
    public SurfaceLoad over(double duration) {
        return duration == 0
                ? this
                : new SurfaceLoad(Arrays.stream(sums).map(sum -> sum / duration).toArray());
    }
}
