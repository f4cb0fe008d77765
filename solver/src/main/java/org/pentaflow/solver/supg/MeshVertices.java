package org.pentaflow.solver.supg;

import java.util.stream.IntStream;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.Shown;

/** The vertices of the run's own mesh, which may move. */
record MeshVertices(RunContext run, Partition partition) implements Sites {
    @Override
    public String prefix() {
        return "";
    }

    @Override
    public double[] toSlice(double[] values, int width) {
        return partition.toSlice(values, width);
    }

    @Override
    public double[] fromSlice(double[] inSlice, int width) {
        return partition.fromSlice(inSlice, width);
    }

    @Override
    public double[] firstCoordinates() {
        return run.setup().motion().at(partition.slice().coordinates(), 0);
    }

    @Override
    public int[] cells() {
        return partition.slice().cells();
    }

    @Override
    public double[] atVertices(double[] values, int width) {
        return values;
    }

    @Override
    public double[] inherit(double[] atVertices, int width, Sites earlier, double[] atEarlier) {
        return atVertices;
    }

    @Override
    public double[] fromVertices(int[] values) {
        return IntStream.of(values).asDoubleStream().toArray();
    }

    @Override
    public NodalFunction function(double[] state, double time, Discretisation.Interval within) {
        LocalMesh local = partition.local();
        double[] points = local.mesh().coordinates();
        MeshMotion motion = run.setup().motion();
        return motion.isMoving()
                ? new NodalFunction(
                        run.equation(),
                        local.movedTo(motion.at(points, time)),
                        time,
                        state,
                        motion.velocitiesAt(points, time, within.start(), within.start() + within.duration()))
                : new NodalFunction(run.equation(), local, time, state);
    }

    @Override
    public Shown.Mesh shownAt(double time) {
        MeshMotion motion = run.setup().motion();
        boolean adapts = run.setup().bisection().adapts();
        return new Shown.Mesh(
                () -> motion.at(partition.slice().coordinates(), time),
                this::cells,
                motion.isMoving() || adapts,
                adapts);
    }
}
