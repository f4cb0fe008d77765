package org.pentaflow.core.gas.exterior;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.pentaflow.core.algebra.Dual;
import org.pentaflow.core.gas.Gas;

/** A state on one side of a boundary, and the waves that can run into it. */
record GasState(Gas gas, Dual pressure, Dual[] velocity, Dual density) {
    static GasState of(Gas gas, Dual pressure, Dual[] velocity, Dual temperature) {
        return new GasState(gas, pressure, velocity, pressure.over(temperature.times(gas.gasConstant())));
    }

    /** From (p, u, T). */
    static GasState of(Gas gas, Dual[] values) {
        return of(gas, values[0], Arrays.copyOfRange(values, 1, values.length - 1), values[values.length - 1]);
    }

    static Dual[] along(double[] direction, Dual speed) {
        return DoubleStream.of(direction).mapToObj(speed::times).toArray(Dual[]::new);
    }

    Dual sound() {
        return pressure.over(density).times(gas.gamma()).sqrt();
    }

    /** w = u·n - s, for a boundary that moves with the speed s along n. */
    Dual outflow(double[] normal, double speed) {
        Dual sum = Dual.of(-speed);
        for (int i = 0; i < normal.length; i++) {
            sum = sum.plus(velocity[i].times(normal[i]));
        }
        return sum;
    }

    /** By how much a shock or a rarefaction slows the gas that runs into it, if it leaves this pressure. */
    Dual slowing(Dual behind) {
        double gamma = gas.gamma();
        return behind.value > pressure.value
                ? behind.minus(pressure)
                        .over(behind.times((gamma + 1) / 2)
                                .plus(pressure.times((gamma - 1) / 2))
                                .times(density)
                                .sqrt())
                : behind.over(pressure)
                        .pow((gamma - 1) / (2 * gamma))
                        .plus(-1)
                        .times(sound())
                        .times(2 / (gamma - 1));
    }

    /** The inverse of that. It stops short of a vacuum. */
    Dual pressureAfter(Dual slowing) {
        double gamma = gas.gamma();
        if (slowing.value > 0) {
            Dual part = slowing.times((gamma + 1) / 4);
            return pressure.plus(density.times(slowing)
                    .times(part.plus(part.squared().plus(sound().squared()).sqrt())));
        }
        return slowing.over(sound())
                .times((gamma - 1) / 2)
                .plus(1)
                .atLeast(1e-3)
                .pow(2 * gamma / (gamma - 1))
                .times(pressure);
    }

    /** The state at the boundary, if this gas flows out through it, and its wave leaves this pressure and outflow. */
    GasState atBoundary(Dual behind, Dual outflowBehind, double[] normal, double speed) {
        double gamma = gas.gamma();
        Dual own = outflow(normal, speed);
        Dual sound = sound();
        Dual ratio = behind.over(pressure);
        double waveSpeed = sound.value * Math.sqrt(1 + (gamma + 1) / (2 * gamma) * Math.max(0, ratio.value - 1));
        if (own.value >= waveSpeed) {
            return this;
        }
        Dual compression;
        Dual change = outflowBehind.minus(own);
        if (ratio.value > 1) {
            double share = (gamma - 1) / (gamma + 1);
            compression = ratio.plus(share).over(ratio.times(share).plus(1));
        } else {
            Dual sonic = sound.times(2).plus(own.times(gamma - 1)).times(1 / (gamma + 1));
            if (outflowBehind.value > sonic.value) {
                ratio = sonic.over(sound).pow(2 * gamma / (gamma - 1));
                change = sonic.minus(own);
            }
            compression = ratio.pow(1 / gamma);
        }
        Dual[] changed = along(normal, change);
        Arrays.setAll(changed, i -> changed[i].plus(velocity[i]));
        return new GasState(gas, pressure.times(ratio), changed, density.times(compression));
    }

    /** Of mass, momentum and total energy, through the moving boundary. */
    Dual[] flux(double[] normal, double speed) {
        int n = normal.length;
        Dual outflow = outflow(normal, speed);
        Dual[] flux = new Dual[n + 2];
        flux[0] = density.times(outflow);
        flux[n + 1] =
                pressure.times(outflow.times(gas.gamma() / (gas.gamma() - 1)).plus(speed));
        for (int i = 0; i < n; i++) {
            flux[1 + i] = flux[0].times(velocity[i]).plus(pressure.times(normal[i]));
            flux[n + 1] = flux[n + 1].plus(flux[0].times(velocity[i].squared()).times(0.5));
        }
        return flux;
    }
}
