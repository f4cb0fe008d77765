package org.pentaflow.jobs.flow;

import org.pentaflow.core.flow.assembly.FlowSystem;
import org.pentaflow.parallel.Communicator;

/** Chooses M₀ of the preconditioned τ as a solve goes on. Collective. */
final class MachFloor {
    /** A power of two serves up to √2 away, and is kept a little beyond, so that it cannot flip to and fro. */
    private static final double STALE = 1.5;

    private final Communicator comm;
    private final FlowSystem system;
    private double value;

    MachFloor(Communicator comm, FlowSystem system) {
        this.comm = comm;
        this.system = system;
    }

    double value() {
        return value;
    }

    /** For the system's present state. */
    double suitable() {
        return system.suitableMachFloor(comm);
    }

    void set(double floor) {
        value = floor;
        system.setMachFloor(floor);
    }

    /** An unfinished iterate depends on the partition, but the nearest power of two does not. */
    double rounded() {
        return Math.pow(2, Math.rint(Math.log(suitable()) / Math.log(2)));
    }

    /** Follows the state, and tells whether that has changed the equations. */
    boolean follow(boolean mayFall) {
        double ratio = suitable() / value;
        boolean stale = ratio > STALE || (mayFall && ratio < 1 / STALE);
        if (stale) {
            set(rounded());
        }
        return stale;
    }
}
