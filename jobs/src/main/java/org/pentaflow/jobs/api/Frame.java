package org.pentaflow.jobs.api;

import java.util.List;
import java.util.NoSuchElementException;
import org.pentaflow.core.equation.NodalField;
import org.pentaflow.io.results.Snapshot;

/** The mesh and the fields at one time. Arrays are flat, and the caller's own. */
public final class Frame {
    private final Snapshot snapshot;

    Frame(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    public double time() {
        return snapshot.time();
    }

    /** x, y and z of each point. */
    public double[] points() {
        return snapshot.points().clone();
    }

    /** 2, 3 or 4. */
    public int cornersPerCell() {
        return snapshot.corners();
    }

    /** The points of each cell, counted from 0. */
    public int[] cells() {
        return snapshot.cells().clone();
    }

    public List<String> fieldNames() {
        return snapshot.fields().stream().map(NodalField::name).toList();
    }

    /** One value for each point, or three for a vector. */
    public double[] field(String name) {
        return snapshot.field(name)
                .orElseThrow(() -> new NoSuchElementException("no field " + name + " among " + fieldNames()))
                .values()
                .clone();
    }
}
