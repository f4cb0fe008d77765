// The first preconditioner for blocks of 2 to 8 rows, as a PETSc shell: a coarse correction if one is given, then ILU(0)
// of each rank's rows. With overlap, the factors take in the rows of the ghosts, whose results are dropped.
#pragma once
#include "block_ilu.h"
#include "coarse_correction.h"

struct Schwarz {
  BlockIlu ilu;
  int overlap = 0;
  IS extended = nullptr;
  Mat *extendedMatrix = nullptr;
  Vec extendedRight = nullptr, extendedSolution = nullptr;
  VecScatter gather = nullptr;
  // Where the owned entries start among the extended ones.
  PetscInt ownStart = 0;
  std::unique_ptr<CoarseCorrection> coarse;
  Vec remainder = nullptr, smoothed = nullptr;

  PetscErrorCode extend(Mat matrix) {
    PetscInt first, end, length;
    Vec whole;
    PetscCall(MatGetOwnershipRange(matrix, &first, &end));
    PetscCall(ISCreateStride(PETSC_COMM_SELF, end - first, first, 1, &extended));
    PetscCall(MatIncreaseOverlap(matrix, 1, &extended, overlap));
    PetscCall(ISSort(extended));
    if (end > first) PetscCall(ISLocate(extended, first, &ownStart));
    PetscCall(ISGetLocalSize(extended, &length));
    PetscCall(VecCreateSeq(PETSC_COMM_SELF, length, &extendedRight));
    PetscCall(VecDuplicate(extendedRight, &extendedSolution));
    PetscCall(MatCreateVecs(matrix, &whole, nullptr));
    PetscCall(VecScatterCreate(whole, extended, extendedRight, nullptr, &gather));
    return VecDestroy(&whole);
  }

  PetscErrorCode setUp(Mat matrix) {
    if (coarse && !remainder) PetscCall(MatCreateVecs(matrix, &smoothed, &remainder));
    if (coarse) PetscCall(coarse->setUp(matrix));
    if (overlap == 0) {
      Mat owned;
      PetscCall(MatGetDiagonalBlock(matrix, &owned));
      return iluSetUp(owned, ilu);
    }
    if (!extended) PetscCall(extend(matrix));
    PetscCall(MatCreateSubMatrices(matrix, 1, &extended, &extended, extendedMatrix ? MAT_REUSE_MATRIX : MAT_INITIAL_MATRIX, &extendedMatrix));
    return iluSetUp(extendedMatrix[0], ilu);
  }

  PetscErrorCode smooth(Vec right, Vec solution) {
    if (overlap == 0) return iluApply(ilu, right, solution);
    PetscCall(VecScatterBegin(gather, right, extendedRight, INSERT_VALUES, SCATTER_FORWARD));
    PetscCall(VecScatterEnd(gather, right, extendedRight, INSERT_VALUES, SCATTER_FORWARD));
    PetscCall(iluApply(ilu, extendedRight, extendedSolution));
    const PetscScalar *from;
    PetscScalar *to;
    PetscInt length;
    PetscCall(VecGetLocalSize(solution, &length));
    PetscCall(VecGetArrayRead(extendedSolution, &from));
    PetscCall(VecGetArrayWrite(solution, &to));
    std::copy_n(from + ownStart, length, to);
    PetscCall(VecRestoreArrayRead(extendedSolution, &from));
    return VecRestoreArrayWrite(solution, &to);
  }

  PetscErrorCode apply(Mat matrix, Vec right, Vec solution) {
    if (!coarse) return smooth(right, solution);
    PetscCall(coarse->apply(right, solution));
    PetscCall(MatResidual(matrix, right, solution, remainder));
    PetscCall(smooth(remainder, smoothed));
    return VecAXPY(solution, 1, smoothed);
  }

  ~Schwarz() {
    if (extendedMatrix) (void)MatDestroySubMatrices(1, &extendedMatrix);
    (void)ISDestroy(&extended);
    (void)VecScatterDestroy(&gather);
    for (Vec *vector : {&extendedRight, &extendedSolution, &remainder, &smoothed}) (void)VecDestroy(vector);
  }
};

static PetscErrorCode schwarzParts(PC pc, Schwarz **schwarz, Mat *matrix) {
  PetscCall(PCShellGetContext(pc, schwarz));
  return PCGetOperators(pc, nullptr, matrix);
}

static PetscErrorCode schwarzSetUp(PC pc) {
  Schwarz *schwarz;
  Mat matrix;
  PetscCall(schwarzParts(pc, &schwarz, &matrix));
  try {
    return schwarz->setUp(matrix);
  } catch (const std::bad_alloc &) {
    SETERRQ(PETSC_COMM_SELF, PETSC_ERR_MEM, "no memory for the factors");
  }
}

static PetscErrorCode schwarzApply(PC pc, Vec right, Vec solution) {
  Schwarz *schwarz;
  Mat matrix;
  PetscCall(schwarzParts(pc, &schwarz, &matrix));
  return schwarz->apply(matrix, right, solution);
}

static PetscErrorCode schwarzDestroy(PC pc) {
  Schwarz *schwarz;
  PetscErrorCode code = PCShellGetContext(pc, &schwarz);
  delete schwarz;
  return code;
}

// The matrix must be MPIBAIJ.
static inline int glueUseSchwarz(KSP solver, int overlap) {
  PC pc;
  Schwarz *schwarz = new Schwarz;
  schwarz->overlap = overlap;
  PetscCall(KSPGetPC(solver, &pc));
  PetscCall(PCSetType(pc, PCSHELL));
  PetscCall(PCShellSetName(pc, "Schwarz, with ILU(0) in single precision"));
  PetscCall(PCShellSetContext(pc, schwarz));
  PetscCall(PCShellSetSetUp(pc, schwarzSetUp));
  PetscCall(PCShellSetApply(pc, schwarzApply));
  return PCShellSetDestroy(pc, schwarzDestroy);
}

// After glueUseSchwarz. This rank's aggregates have the numbers from first on.
static inline int glueAddAggregates(KSP solver, int rows, const int *rowStart, const int *columns, int nodes,
                                    const int *aggregates, int first, int count) {
  PC pc;
  Schwarz *schwarz;
  PetscCall(KSPGetPC(solver, &pc));
  PetscCall(PCShellGetContext(pc, &schwarz));
  schwarz->coarse.reset(new CoarseCorrection{{rowStart, rowStart + rows + 1}, {columns, columns + rowStart[rows]},
                                             {aggregates, aggregates + nodes}, first, count});
  return 0;
}
