package org.pentaflow.core.gas.kernel;

import java.util.Arrays;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.boundary.NoSlip;
import org.pentaflow.core.boundary.WeakWalls;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.SideGeometry;
import org.pentaflow.core.turbulence.Turbulence;

/**
 * Nitsche's terms for a gas's {@link WeakWalls}: those of {@link NoSlip}, and the like for the excess θ = T - T_wall:
 *
 * <pre>∫ W ((C κ / h + ρ c_p b) θ - κ ∂T/∂n) - χ θ κ ∂W/∂n dP</pre>
 *
 * Total energy loses the work F·u_wall. Internal energy gains the heat (F - σ n)·s of the slip.
 */
public final class WeakWallKernel extends GasSized implements ElementKernel {
    private final ElementRule rule;
    private final boolean totalEnergy;
    private final boolean sticks;
    private final boolean holdsTemperature;
    private final double heatCapacity;
    private final SideGeometry side;
    private final GasPoint point;
    private final NoSlip noSlip;

    /** θ. */
    private double excess;

    /** Pr / Prt; the {@link WallLaw}'s M for heat, and its derivative by the law's ln χ. */
    private final double prandtlRatio;

    private double heatGain = 1;
    private double heatGrowth;

    /** That derivative of the part that is proportional to μ, over μ. */
    private final double[] byLaw = new double[m];
    /** For one test function, the parts of its terms that are proportional to μ and to ρ, over those. */
    private final double[] perViscosity = new double[m];

    private final double[] perDensity = new double[m];
    /** The part that is proportional to χ μ, over that. The first includes it. */
    private final double[] perSymmetry = new double[m];

    public WeakWallKernel(GasProblem problem, ElementType type, boolean sticks, boolean holdsTemperature) {
        super(problem.spaceDimension());
        this.sticks = sticks;
        this.holdsTemperature = holdsTemperature;
        rule = ElementRule.onSide(type, n);
        totalEnergy = problem.scheme().totalEnergy();
        heatCapacity = problem.gas().gamma() * problem.gas().heatCapacity();
        side = new SideGeometry(n, problem.symmetry(), rule);
        point = new GasPoint(n, problem.gas(), rule);
        noSlip = new NoSlip(
                sticks ? problem : problem.passing(FlowBoundary.Passage.FLUID),
                rule,
                side); // no law where the gas slips
        prandtlRatio = problem.gas().prandtl()
                / problem.turbulence().map(Turbulence::prandtl).orElse(1.0);
    }

    @Override
    public void residual(ElementBatch batch) {
        side.load(batch.coordinates);
        for (int q = 0; q < rule.points(); q++) {
            load(batch, q);
            for (int a = 0; a < rule.nodes(); a++) {
                test(q, a, 1 - noSlip.measuring.value());
                for (int c = 0; c < m; c++) {
                    batch.residual[a * m + c] +=
                            point.viscosity.value * perViscosity[c] + point.density * perDensity[c];
                }
            }
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {
        side.load(batch.coordinates);
        for (int q = 0; q < rule.points(); q++) {
            load(batch, q);
            if (sticks) {
                noSlip.addJacobian(batch, q, point.viscosity.value, point.density);
            }
            if (noSlip.law.isActive && holdsTemperature) {
                heatGrowth = noSlip.law.growth(prandtlRatio);
            }
            for (int a = 0; a < rule.nodes(); a++) {
                test(q, a, 1);
                if (noSlip.law.isActive) {
                    noSlip.law.addJacobian(batch, a, energy, m, point.viscosity.value * byLaw[energy]);
                }
                for (int b = 0; b < rule.nodes(); b++) {
                    addBlock(q, a, b, batch.jacobian);
                }
            }
        }
    }

    private void load(ElementBatch batch, int q) {
        point.load(batch.state, q, side.element, side.moveTo(q));
        noSlip.load(batch, q, point.viscosity.value, sticks ? point.density : 0.0);
        if (noSlip.law.isActive && holdsTemperature) {
            heatGain = noSlip.law.gain(prandtlRatio);
        }
        excess = 0;
        for (int b = 0; b < rule.nodes(); b++) {
            excess += rule.value(q, b)
                    * (batch.state[b * m + temperature] - noSlip.wallValues.values[b * m + temperature]);
        }
    }

    /** @param inTerm 1 for the term itself, and 0 while the walls are measured */
    private void test(int q, int a, double inTerm) {
        double shape = rule.value(q, a);
        Arrays.fill(perViscosity, 0);
        Arrays.fill(perDensity, 0);
        Arrays.fill(perSymmetry, 0);
        Arrays.fill(byLaw, 0);
        if (holdsTemperature) {
            double conducted = point.conductivityPerViscosity
                    * shape
                    * (noSlip.penalty * excess - point.heatingAlong(side.normal, 0));
            perViscosity[energy] = heatGain * conducted;
            byLaw[energy] = heatGrowth * conducted;
            perSymmetry[energy] = -inTerm * point.conductivityPerViscosity * excess * side.normalSlope(a);
            perDensity[energy] = shape * heatCapacity * noSlip.inflow * excess;
        }
        if (sticks) {
            for (int i = 0; i < n; i++) {
                double viscous = shape * noSlip.viscous[i];
                double blown = shape * noSlip.inflow * noSlip.slip[i];
                perViscosity[momentum(i)] = viscous;
                perDensity[momentum(i)] = blown;
                perSymmetry[momentum(i)] = -inTerm * noSlip.symmetric(a, i);
                perViscosity[MASS] += (1 - inTerm) * viscous * noSlip.given[i];
                perDensity[MASS] += (1 - inTerm) * blown * noSlip.given[i];
                perViscosity[energy] += inTerm * arm(i) * (totalEnergy ? viscous : viscous - shape * noSlip.stress[i]);
                perDensity[energy] += inTerm * arm(i) * blown;
                byLaw[momentum(i)] = shape * noSlip.viscousByLaw[i];
                byLaw[energy] += arm(i) * byLaw[momentum(i)];
            }
        }
        for (int c = 1; c < m; c++) {
            perViscosity[c] += noSlip.symmetry * perSymmetry[c];
        }
    }

    /** The velocity with which a force enters the row of energy. */
    private double arm(int i) {
        return totalEnergy ? noSlip.given[i] : -noSlip.slip[i];
    }

    /** All but the derivatives of momentum by the velocity. */
    private void addBlock(int q, int a, int b, double[] jacobian) {
        int block = (a * rule.nodes() + b) * area;
        double test = rule.value(q, a);
        double trial = rule.value(q, b);
        double viscosity = point.viscosity.value;
        for (int c = 1; c < m; c++) {
            double byLogRatio = noSlip.symmetryByLogRatio * perSymmetry[c] + byLaw[c] * noSlip.law.byLogReynolds;
            double byDensity = perDensity[c] + byLogRatio * viscosity / point.density;
            jacobian[block + at(c, PRESSURE)] += trial * point.densityByPressure * byDensity;
            jacobian[block + at(c, temperature)] += trial
                    * (point.viscosity.slope * (perViscosity[c] - byLogRatio) + point.densityByTemperature * byDensity);
        }
        if (holdsTemperature) {
            jacobian[block + at(energy, temperature)] += viscosity
                            * point.conductivityPerViscosity
                            * (heatGain * test * (trial * noSlip.penalty - side.normalSlope(b))
                                    - noSlip.symmetry * trial * side.normalSlope(a))
                    + test * trial * point.density * heatCapacity * noSlip.inflow;
        }
        if (sticks) {
            for (int k = 0; k < n; k++) {
                double slope = totalEnergy
                        ? 0.0
                        : trial * (viscosity * noSlip.stress[k] - noSlip.force(k, viscosity, point.density));
                for (int i = 0; i < n; i++) {
                    double force = noSlip.forceBy(q, b, i, k, viscosity, point.density);
                    slope += arm(i) * (totalEnergy ? force : force - viscosity * noSlip.stressBy(b, i, k));
                }
                jacobian[block + at(energy, velocity(k))] +=
                        test * slope + viscosity * perSymmetry[energy] * noSlip.symmetryBy(q, b, k);
            }
        }
    }
}
