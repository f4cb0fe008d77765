package org.pentaflow.core.turbulence;

import java.util.List;
import java.util.Optional;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Input;
import org.pentaflow.core.supg.Sized;

/** μt = ρ n fv1 at a point, with fv1 = χ³ / (χ³ + cv1³) and χ = ρ n / μ. It is 0 where n is negative. */
public final class EddyViscosity extends Sized {
    static final double CV1_CUBED = 7.1 * 7.1 * 7.1;

    public final boolean isActive;

    /** The number of fields, and the place of n among them. */
    public final int width;

    public final int field;

    /** Prt. */
    public final double prandtl;

    /** μt, and its derivatives by n, ρ and μ. */
    public double value;

    public double byWorking;
    public double byDensity;
    public double byViscosity;

    /** N_b. */
    public final double[] shapes = new double[mostNodes];

    private final Input fields;
    private final ElementRule rule;

    /** @param source {@link Inputs#FIELDS}, or another state of those */
    public EddyViscosity(
            int spaceDimension, Optional<Turbulence> model, List<String> names, Input.Name source, ElementRule rule) {
        super(spaceDimension);
        this.rule = rule;
        isActive = model.isPresent();
        width = isActive ? names.size() : 0;
        field = Math.max(0, names.indexOf(Turbulence.WORKING_VARIABLE));
        prandtl = model.map(Turbulence::prandtl).orElse(1.0);
        fields = new Input(n, source, width);
    }

    /** μt / μ. */
    public static double ratio(double chi) {
        double cube = chi * chi * chi;
        return chi * cube / (cube + CV1_CUBED);
    }

    public void evaluate(int q, double density, double viscosity) {
        double working = 0;
        for (int b = 0; b < rule.nodes(); b++) {
            shapes[b] = rule.value(q, b);
            working += shapes[b] * fields.values[b * width + field];
        }
        double chi = Math.max(0, density * working / viscosity);
        double cube = chi * chi * chi;
        double damping = cube / (cube + CV1_CUBED);
        double growth = 3 * damping * (1 - damping); // χ dfv1/dχ
        value = viscosity * chi * damping;
        byWorking = density * (damping + growth);
        byDensity = working * (damping + growth);
        byViscosity = -chi * growth;
    }
}
