package org.pentaflow.core.boundary;

/**
 * The mass and total energy that the boundaries and sources exchange with the fluid: over a slab, or per second if steady.
 *
 * @param sums for mass and then energy, the net gain and the gross gain; then the mass that prescribed pressures add or
 *     take beyond ρ u·n, net; and that which enters through the surface of moving bodies, net
 */
public record Exchange(double[] sums) {
    public static final int MASS = 0;
    public static final int ENERGY = 1;

    public Exchange() {
        this(new double[6]);
    }

    public void gain(int quantity, double amount) {
        sums[2 * quantity] += amount;
        sums[2 * quantity + 1] += Math.max(amount, 0);
    }

    /** Mass that a reaction brings. */
    public void gainUnseen(double mass) {
        gain(MASS, mass);
        sums[4] += mass;
    }

    /** Notes that some of the mass gained has come through a moving body's surface. */
    public void noteLeak(double mass) {
        sums[5] += mass;
    }

    public double leakedMass() {
        return sums[5];
    }

    public double net(int quantity) {
        return sums[2 * quantity];
    }

    public double gross(int quantity) {
        return sums[2 * quantity + 1];
    }

    public double unseenMass() {
        return sums[4];
    }
}
