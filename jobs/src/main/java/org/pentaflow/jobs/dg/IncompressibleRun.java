package org.pentaflow.jobs.dg;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.flow.FlowFields;
import org.pentaflow.core.flow.SurfaceLoad;
import org.pentaflow.core.incompressible.IncompressibleSystem;
import org.pentaflow.core.incompressible.SurfacePoint;
import org.pentaflow.core.slice.Section;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.NodalField;
import org.pentaflow.io.text.Json;
import org.pentaflow.jobs.casefile.IncompressibleCase;
import org.pentaflow.jobs.casefile.OutputSettings;
import org.pentaflow.jobs.run.Audit;
import org.pentaflow.jobs.run.History;
import org.pentaflow.jobs.run.Load;
import org.pentaflow.jobs.run.NewtonDriver;
import org.pentaflow.jobs.run.RunContext;
import org.pentaflow.jobs.run.Simulation;
import org.pentaflow.jobs.run.SpaceTimeDomain;
import org.pentaflow.jobs.run.SurfaceColumns;
import org.pentaflow.jobs.run.SurfaceFiles;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.LinearSolver;
import org.pentaflow.parallel.RefinableMesh;
import org.pentaflow.parallel.newton.Newton;

/** Incompressible flow on a whole space-time mesh. Its steps are Newton's. */
public final class IncompressibleRun implements Simulation {
    private final RunContext run;
    private final IncompressibleCase setup;
    private final int n;
    private final DgDomain domain;
    private final IncompressibleSystem system;
    private final NewtonDriver driver;

    public IncompressibleRun(RunContext run, IncompressibleCase setup) {
        this.run = run;
        this.setup = setup;
        n = setup.problem().spaceDimension();
        Communicator comm = run.comm();
        domain = new DgDomain(
                run,
                RefinableMesh.of(comm, run.slice()),
                setup.motion(),
                setup.problem().degree(),
                n + 1);
        SpaceTimeDomain geometry = domain.geometry;
        system = new IncompressibleSystem(
                comm,
                setup.problem(),
                domain.space,
                geometry.velocities(geometry.atRest().mesh().coordinates()),
                geometry.bounds());
        run.restored()
                .ifPresent(saved -> System.arraycopy(
                        domain.partition.fromSlice(saved.table("state"), domain.space.blockSize()),
                        0,
                        system.state(),
                        0,
                        system.state().length));
        LinearSolver linear = domain.solver(system.jacobian(), node -> false, system::addCoarseStabilisation);
        driver = new NewtonDriver(
                comm,
                new Newton(
                        comm,
                        domain.partition.layout(),
                        system,
                        linear,
                        setup.solver().tolerance(),
                        run.timings()),
                setup.solver().maxIterations(),
                system::describe);
        driver.begin(run.restored(), Double.POSITIVE_INFINITY);
    }

    @Override
    public Step advance() {
        return driver.iterate("slab 1");
    }

    @Override
    public boolean isDone() {
        return driver.newton().hasConverged();
    }

    @Override
    public int stepsDone() {
        return driver.newton().iterations();
    }

    @Override
    public String position() {
        return "slab 1/1  step " + stepsDone();
    }

    @Override
    public Load load() {
        return domain.load((long) domain.cellCount() * domain.space.blockSize());
    }

    @Override
    public void finish() {
        domain.writeResults(system.state(), setup.output(), this::fields);
        SurfaceFiles files = new SurfaceFiles(run, setup.output().surfaces());
        files.keepUpTo(-1);
        run.history().keepUpTo(0);
        List<Double> times = setup.output().timesWithin(domain.geometry.bounds());
        for (int step = 0; step < times.size(); step++) {
            double time = times.get(step);
            Map<String, Object> row = driver.total().historyRow(1, time, load().unknowns());
            History.addProbes(row, domain.probes(system.state(), setup.output().probes(), time), n);
            Section section = domain.cut(domain.geometry.near(time));
            Map<OutputSettings.Surface, SurfaceLoad> own = new HashMap<>();
            for (OutputSettings.Surface surface : files.surfaces()) {
                List<SurfacePoint> points = SurfacePoint.of(system, section, surface.labels());
                SurfaceLoad load = new SurfaceLoad();
                points.forEach(point -> point.addTo(load, setup.output().reference()));
                own.put(surface, load);
                files.write(
                        surface,
                        step,
                        surfaceColumns(),
                        points.stream()
                                .flatMapToDouble(point -> surfaceRow(time, point))
                                .toArray(),
                        points.stream().mapToInt(SurfacePoint::vertex).toArray());
            }
            addLoads(
                    row,
                    SurfaceColumns.sum(
                            run.comm(), setup.output(), surface -> Objects.requireNonNull(own.get(surface))));
            run.history().append(row);
        }
    }

    @Override
    public Map<String, Object> summary() {
        audit();
        double end = domain.geometry.bounds().lastTime();
        List<double[]> points = setup.output().probes();
        List<double[]> values = domain.probes(system.state(), points, end);
        Map<String, Object> summary = Json.object(
                "slabs_done",
                isDone() ? 1 : 0,
                "time",
                end,
                "probes",
                IntStream.range(0, points.size())
                        .mapToObj(k -> Json.object(
                                "at",
                                points.get(k),
                                "p",
                                values.get(k)[0],
                                "u",
                                Arrays.copyOfRange(values.get(k), 1, n + 1)))
                        .toList());
        FlowFields exact = setup.exact();
        Map<String, Object> errors = new LinkedHashMap<>();
        if (exact.has(0)) {
            errors.put("p", domain.errors(system.levelledTo(exact.get(0)), exact, 0, 1));
        }
        if (exact.has(1)) {
            errors.put("u", domain.errors(system.state(), exact, 1, n + 1));
        }
        if (!errors.isEmpty()) {
            summary.put("errors", errors);
        }
        return summary;
    }

    @Override
    public void save(Checkpoint checkpoint) {
        int size = domain.space.blockSize();
        checkpoint.put("state", domain.partition.toSlice(system.state(), size), size);
        driver.save(checkpoint);
    }

    @Override
    public void close() {
        driver.newton().close();
    }

    private List<NodalField> fields(double[] values) {
        return List.of(
                NodalField.scalar(
                        "p",
                        IntStream.range(0, values.length / (n + 1))
                                .mapToDouble(point -> values[point * (n + 1)])
                                .toArray()),
                NodalField.vector(
                        "u",
                        IntStream.range(0, values.length)
                                .filter(at -> at % (n + 1) > 0)
                                .mapToDouble(at -> values[at])
                                .toArray(),
                        n));
    }

    private void addLoads(Map<String, Object> row, Map<String, SurfaceLoad> loads) {
        loads.forEach((name, load) -> {
            SurfaceColumns.addForce(row, name, load, n);
            SurfaceColumns.addTorque(row, name, load, n);
            row.put(name + ".mass_flow", load.massFlow());
        });
        loads.forEach((name, load) -> SurfaceColumns.addCoefficients(
                row, name, load, n, setup.output().reference()));
    }

    private void audit() {
        domain.takeExtremes(system.state(), this::fields);
        double[] volumes = run.comm().sum(system.volumeBalance());
        run.audit()
                .balance(
                        Audit.Quantity.MASS,
                        volumes[0],
                        volumes[1],
                        Optional.of("the given velocities let more in than out, or the reverse")
                                .filter(advice -> isDone()));
    }

    private List<String> surfaceColumns() {
        return List.of(
                (n == 2 ? "time x y area p shear_x shear_y" : "time x y z area p shear_x shear_y shear_z").split(" "));
    }

    private DoubleStream surfaceRow(double time, SurfacePoint point) {
        return Stream.of(
                        DoubleStream.of(time),
                        DoubleStream.of(point.position()),
                        DoubleStream.of(point.area(), point.pressure()),
                        IntStream.range(0, n).mapToDouble(point::shear))
                .flatMapToDouble(part -> part);
    }
}
