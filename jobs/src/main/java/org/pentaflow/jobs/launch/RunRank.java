package org.pentaflow.jobs.launch;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.pentaflow.cluster.Machine;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Timings;
import org.pentaflow.core.refine.Refinement;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.mesh.MeshFile;
import org.pentaflow.jobs.casefile.CaseFile;
import org.pentaflow.jobs.run.ExitCode;
import org.pentaflow.jobs.run.FolderLock;
import org.pentaflow.jobs.run.RankHost;
import org.pentaflow.jobs.run.Ranks;
import org.pentaflow.jobs.run.RunRequest;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.parallel.RefinableMesh;
import org.pentaflow.parallel.Twins;
import org.pentaflow.solver.Solver;
import org.pentaflow.solver.run.Audit;
import org.pentaflow.solver.run.History;
import org.pentaflow.solver.run.Host;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.RunFolder;
import org.pentaflow.solver.run.RunLog;
import org.pentaflow.solver.setup.Case;

/** The program of each rank of a run. */
public final class RunRank {
    private RunRank() {}

    public static void main(String[] arguments) {
        RankHost.listen();
        RunRequest request = RunRequest.fromArguments(arguments);
        Timings timings = timingsOf(request);
        Ranks.serve(request.petscOptions(), comm -> {
            if (comm.size() != request.ranks()) {
                throw new InputException(
                        request.ranks() + " tasks were asked for, but MPI counts this process as one of " + comm.size()
                                + "; the launcher does not connect them. With SLURM, use srun --mpi=pmix");
            }
            Optional<FolderLock> lock = comm.agreeing(() -> Optional.of(request.folder())
                    .filter(folder -> comm.isRoot())
                    .map(FolderLock::forRanks));
            int code = run(comm, request, timings, request.preparationCpuSeconds(), lock);
            lock.ifPresent(FolderLock::close);
            return code;
        });
    }

    /** The same in the command's own process, which holds the folder's lock and hears the signals. */
    static int runAlone(RunRequest request, FolderLock lock) {
        Timings timings = timingsOf(request);
        return Ranks.serveAlone(
                request.petscOptions(),
                comm -> run(comm, request, timings, Machine.childCpuSeconds(), Optional.of(lock)));
    }

    private static Timings timingsOf(RunRequest request) {
        return new Timings(1e-3 * (System.currentTimeMillis() - request.startMillis()));
    }

    private static int run(
            Communicator comm, RunRequest request, Timings timings, double commandSeconds, Optional<FolderLock> lock) {
        RunFolder folder = request.folder();
        CaseFile file = comm.agreeing(() -> CaseFile.read(folder.caseFile(), List.of()));
        Refinement refinement = file.mesh().refinement();
        MeshSlice slice = RefinableMesh.uniform(comm, MeshFile.readSlice(comm, folder.mesh()), refinement);
        Case setup = comm.agreeing(() -> file.bind(slice.dimension(), slice.groups()));
        Optional<Checkpoint> restored = comm.any(comm.isRoot() && Files.exists(folder.checkpoint()))
                ? Optional.of(Checkpoint.read(folder.checkpoint(), comm))
                : Optional.empty();
        Host host = new RankHost(comm, request, timings, commandSeconds, lock);
        RunLog log = new RunLog(comm, folder.log(), request.terminal(), host::checkFolder);
        Audit audit = new Audit(comm, log, restored);
        List<String> remarks = request.meshWarning().lines().toList();
        for (int k = 0; k < remarks.size(); k++) {
            audit.note(k == 0 ? "mesh" : "mesh" + k, remarks.get(k));
        }
        RunContext context = new RunContext(
                comm,
                setup,
                Twins.join(comm, slice, setup.periodic(), setup.equation().spaceDimension()),
                request.fingerprints().mesh(),
                folder,
                host,
                timings,
                log,
                new History(comm, folder.history(), host::checkFolder),
                audit,
                restored);
        return switch (Solver.run(
                context,
                () -> request.lanes() == 0 ? Kernels.vector() : new Kernels(request.lanes()),
                refinement.rule().sortsAt(refinement.levels()))) {
            case FINISHED -> ExitCode.FINISHED;
            case INTERRUPTED -> ExitCode.INTERRUPTED;
            case NO_CONVERGENCE -> ExitCode.NO_CONVERGENCE;
            case BAD_INPUT -> ExitCode.BAD_INPUT;
        };
    }
}
