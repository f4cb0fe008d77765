// What the PETSc preset needs in C: start-up, error capture, and calls that take several steps.
#pragma once
#define OMPI_SKIP_MPICXX 1
#include <petscksp.h>
#include <petsc/private/matimpl.h>
#include <atomic>
#include <dlfcn.h>
#include <unistd.h>
#include <string>
#include <vector>

#if defined(PETSC_USE_64BIT_INDICES)
#error "Pentaflow needs a PETSc with 32-bit indices, not --with-64-bit-indices"
#elif defined(PETSC_USE_COMPLEX)
#error "Pentaflow needs a PETSc with real scalars, not --with-scalar-type=complex"
#elif !defined(PETSC_USE_REAL_DOUBLE)
#error "Pentaflow needs a PETSc in double precision"
#endif

#if defined(PETSC_HAVE_PTSCOTCH)
#define GLUE_PARTITIONER MATPARTITIONINGPTSCOTCH
#elif defined(PETSC_HAVE_PARMETIS)
#define GLUE_PARTITIONER MATPARTITIONINGPARMETIS
#else
#define GLUE_PARTITIONER ""
#endif

#include "schwarz.h"
#include "shared_blocks.h"

static std::string glueError;
static std::vector<std::string> glueArguments{"pentaflow"};

static PetscErrorCode glueRecordError(MPI_Comm, int, const char *, const char *, PetscErrorCode code,
                                      PetscErrorType kind, const char *text, void *) {
  if (kind == PETSC_ERROR_INITIAL) glueError = text ? text : "";
  return code;
}

static inline const char *glueLastError() { return glueError.c_str(); }

// The user's own setting stays.
static inline void glueSetVariable(const char *name, const char *value) { setenv(name, value, 0); }

static inline void glueAddArgument(const char *argument) { glueArguments.push_back(argument); }

// A communicator apart, since a rank that has failed meets the others while they may still be within PETSc's calls.
static MPI_Comm glueVerdicts;

// After a collective call: 0 if it succeeded on all ranks, 1 if all have left it and one failed, 2 if this one failed and waited in vain.
static inline int glueVerdict(int code, double patienceSeconds) {
  static int failed;
  MPI_Request request;
  failed = code != 0;
  MPI_Iallreduce(MPI_IN_PLACE, &failed, 1, MPI_INT, MPI_MAX, glueVerdicts, &request);
  double start = MPI_Wtime();
  for (int done = 0; code != 0 && !done; usleep(1000)) {
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    if (!done && MPI_Wtime() - start > patienceSeconds) return 2;
  }
  MPI_Wait(&request, MPI_STATUS_IGNORE);
  return failed;
}

// PETSc keeps the argument vector. Its signal handler would take SIGSEGV from the JVM, so that option comes last.
static inline int glueStart() {
  static std::vector<char *> pointers;
  glueArguments.push_back("-no_signal_handler");
  for (std::string &argument : glueArguments) pointers.push_back(&argument[0]);
  static int count = (int)pointers.size();
  pointers.push_back(nullptr);
  static char **arguments = pointers.data();
  MPI_Comm_dup(MPI_COMM_WORLD, &glueVerdicts);
  (void)PetscPushErrorHandler(glueRecordError, nullptr);
  return PetscInitialize(&count, &arguments, nullptr, nullptr);
}

static inline const char *glueVersion() {
  static char text[64];
  snprintf(text, sizeof text, "%d.%d.%d", PETSC_VERSION_MAJOR, PETSC_VERSION_MINOR, PETSC_VERSION_SUBMINOR);
  return text;
}

static inline const char *glueMpiVersion() {
  static char text[MPI_MAX_LIBRARY_VERSION_STRING];
  int length;
  MPI_Get_library_version(text, &length);
  return text;
}

// The layer that Open MPI has chosen for messages; empty with another MPI. Its components all begin with this header.
static inline const char *glueMessageLayer() {
  struct Component {
    int version[3];
    char project[16];
    int projectVersion[3];
    char type[32];
    int typeVersion[3];
    char name[64];
  };
  auto *chosen = (const Component *)dlsym(RTLD_DEFAULT, "mca_pml_base_selected_component");
  return chosen && chosen->version[0] == 2 && std::string(chosen->type, 3) == "pml" ? chosen->name : "";
}

static inline const char *glueUnusedOptions() {
  static std::string list;
  PetscInt count = 0;
  char **names, **values;
  list.clear();
  if (PetscOptionsLeftGet(nullptr, &count, &names, &values)) return "";
  for (PetscInt i = 0; i < count; i++) list += std::string(i ? " -" : "-") + names[i];
  (void)PetscOptionsLeftRestore(nullptr, &count, &names, &values);
  return list.c_str();
}

static inline bool glueHasOptionsUnder(const char *prefix) {
  char *all;
  if (PetscOptionsGetAll(nullptr, &all)) return false;
  bool found = (std::string(" ") + all).find(std::string(" ") + prefix) != std::string::npos;
  (void)PetscFree(all);
  return found;
}

static inline const char *glueReasonName(int reason) { return KSPConvergedReasons[reason]; }

// |b - A x|. After a breakdown, the norm that GMRES reports is not that.
static inline int glueResidualNorm(Mat matrix, Vec right, Vec solution, double *norm) {
  Vec residual;
  PetscCall(VecDuplicate(right, &residual));
  PetscCall(MatResidual(matrix, right, solution, residual));
  PetscCall(VecNorm(residual, NORM_2, norm));
  return VecDestroy(&residual);
}

static std::atomic<int> glueStopWanted{0};
static int glueStopAgreed = 0;

// From any thread.
static inline void glueInterrupt() { glueStopWanted = 1; }

static inline bool glueWasInterrupted() { return glueStopAgreed; }

// PETSc's own test; and every few iterations the ranks agree whether one of them has been interrupted.
static PetscErrorCode glueTest(KSP solver, PetscInt iteration, PetscReal norm, KSPConvergedReason *reason, void *context) {
  PetscCall(KSPConvergedDefault(solver, iteration, norm, reason, context));
  if (!*reason && iteration % 4 == 0) {
    int wanted = glueStopWanted;
    PetscCallMPI(MPI_Allreduce(&wanted, &glueStopAgreed, 1, MPI_INT, MPI_MAX, PetscObjectComm((PetscObject)solver)));
    if (glueStopAgreed) *reason = KSP_DIVERGED_ITS;
  }
  return PetscErrorCode(0);
}

static inline int glueAllowInterrupts(KSP solver) {
  void *context;
  PetscCall(KSPConvergedDefaultCreate(&context));
  return KSPSetConvergenceTest(solver, glueTest, context, KSPConvergedDefaultDestroy);
}

static PetscErrorCode glueCopy(const int *from, int count, PetscInt **to) {
  PetscCall(PetscMalloc1(count + 1, to));
  return PetscArraycpy(*to, from, count);
}

// Tells PETSc that we have written new values into a matrix. From 3.20 on, it skips the assembly of a pattern that has
// not changed, and with it the reset of the inverted blocks that SOR keeps. So the assembly is made to look due.
static inline int glueValuesChanged(Mat matrix) {
#if PETSC_VERSION_GE(3, 20, 0)
  Mat owned;
  PetscCall(MatGetDiagonalBlock(matrix, &owned));
  owned->ass_nonzerostate = owned->nonzerostate - 1;
#endif
  PetscCall(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
  return MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY);
}

static inline long long glueSum(MPI_Comm comm, long long value) {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_LONG_LONG, MPI_SUM, comm);
  return value;
}

static inline long long glueSumBefore(MPI_Comm comm, long long value) {
  long long upToHere;
  MPI_Scan(&value, &upToHere, 1, MPI_LONG_LONG, MPI_SUM, comm);
  return upToHere - value;
}

// The median time of a message to the rank half way round, which is likely on another node, while all ranks send.
static inline double glueMessageSeconds(MPI_Comm comm, int rank, int size, int bytes) {
  std::vector<char> out(bytes), in(bytes);
  std::vector<double> seconds(101);
  for (double &time : seconds) {
    time = MPI_Wtime();
    MPI_Sendrecv(out.data(), bytes, MPI_BYTE, (rank + size / 2) % size, 0, in.data(), bytes, MPI_BYTE,
                 (rank + size - size / 2) % size, 0, comm, MPI_STATUS_IGNORE);
    time = MPI_Wtime() - time;
  }
  std::sort(seconds.begin(), seconds.end());
  return seconds[seconds.size() / 2];
}

// Empty if this PETSc has none.
static inline const char *gluePartitioner() { return GLUE_PARTITIONER; }

// Sends rows to some ranks and receives from others. Each list holds pairs of a rank and its rows, in the order of the buffer.
static inline int glueExchange(MPI_Comm comm, const signed char *out, const int *to, int toLength, signed char *in,
                               const int *from, int fromLength, int rowBytes) {
  constexpr int TAG = 32001;
  std::vector<MPI_Request> requests((toLength + fromLength) / 2);
  MPI_Request *next = requests.data();
  for (int k = 0; k < fromLength; in += from[k + 1] * rowBytes, k += 2) {
    PetscCallMPI(MPI_Irecv(in, from[k + 1] * rowBytes, MPI_BYTE, from[k], TAG, comm, next++));
  }
  for (int k = 0; k < toLength; out += to[k + 1] * rowBytes, k += 2) {
    PetscCallMPI(MPI_Isend(out, to[k + 1] * rowBytes, MPI_BYTE, to[k], TAG, comm, next++));
  }
  PetscCallMPI(MPI_Waitall((int)requests.size(), requests.data(), MPI_STATUSES_IGNORE));
  return 0;
}

// PETSc takes over the graph's arrays, so they must come from its own allocator.
static inline int gluePartition(MPI_Comm comm, int rows, int allRows, const int *rowStart, const int *columns,
                                const int *weights, int *parts) {
  PetscInt *starts, *neighbours, *work;
  const PetscInt *found;
  Mat graph;
  MatPartitioning partitioning;
  IS result;
  PetscCall(glueCopy(rowStart, rows + 1, &starts));
  PetscCall(glueCopy(columns, rowStart[rows], &neighbours));
  PetscCall(glueCopy(weights, rows, &work));
  PetscCall(MatCreateMPIAdj(comm, rows, allRows, starts, neighbours, nullptr, &graph));
  PetscCall(MatPartitioningCreate(comm, &partitioning));
  PetscCall(MatPartitioningSetAdjacency(partitioning, graph));
  PetscCall(MatPartitioningSetVertexWeights(partitioning, work));
  PetscCall(MatPartitioningSetType(partitioning, GLUE_PARTITIONER));
  PetscCall(MatPartitioningSetFromOptions(partitioning));
  PetscCall(MatPartitioningApply(partitioning, &result));
  PetscCall(ISGetIndices(result, &found));
  PetscCall(PetscArraycpy(parts, found, rows));
  PetscCall(ISRestoreIndices(result, &found));
  PetscCall(ISDestroy(&result));
  PetscCall(MatPartitioningDestroy(&partitioning));
  return MatDestroy(&graph);
}

// A cascade: solve the coarse problem, copy each of its unknowns to the rows that name it, then smooth.
static inline int glueTwoLevels(MPI_Comm comm, KSP solver, int rows, int coarseRows, const int *columns, Mat coarse) {
  Mat interpolation;
  PC preconditioner;
  KSP coarseSolver;
  PetscInt first;
  PetscCall(MatCreateAIJ(comm, rows, coarseRows, PETSC_DETERMINE, PETSC_DETERMINE, 1, nullptr, 0, nullptr, &interpolation));
  PetscCall(MatGetOwnershipRange(interpolation, &first, nullptr));
  for (int row = 0; row < rows; row++) {
    if (columns[row] >= 0) PetscCall(MatSetValue(interpolation, first + row, columns[row], 1, INSERT_VALUES));
  }
  PetscCall(MatAssemblyBegin(interpolation, MAT_FINAL_ASSEMBLY));
  PetscCall(MatAssemblyEnd(interpolation, MAT_FINAL_ASSEMBLY));
  PetscCall(KSPGetPC(solver, &preconditioner));
  PetscCall(PCSetType(preconditioner, PCMG));
  PetscCall(PCMGSetLevels(preconditioner, 2, nullptr));
  PetscCall(PCMGSetType(preconditioner, PC_MG_KASKADE));
  PetscCall(PCMGSetInterpolation(preconditioner, 1, interpolation));
  PetscCall(PCMGGetCoarseSolve(preconditioner, &coarseSolver));
  PetscCall(KSPSetOperators(coarseSolver, coarse, coarse));
  PetscCall(KSPSetNormType(coarseSolver, KSP_NORM_DEFAULT));
  return MatDestroy(&interpolation);
}
