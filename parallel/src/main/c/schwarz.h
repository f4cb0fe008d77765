// Our preconditioner, as a PETSc shell: a correction from the coarse level, if there is one, and then ILU of each rank's rows.
// With overlap, the factors take in the rows of the ghosts, whose results are dropped. The coarse level is solved by two steps of
// GMRES with this same preconditioner, and so on down. That is Notay's K-cycle, whose work is in proportion to the nodes.
#pragma once
#include <string>
#include "block_ilu.h"
#include "coarse_level.h"

static inline int glueUseSchwarz(KSP solver, int overlap, int fill, bool multigrid, int rows, const double *weights);

struct Schwarz {
  BlockIlu ilu;
  int overlap = 0;
  bool multigrid = false;
  // Of the rows, for the coarse level; none if they are equal.
  std::vector<double> weights;
  IS extended = nullptr;
  Mat *extendedMatrix = nullptr;
  Vec extendedRight = nullptr, extendedSolution = nullptr;
  VecScatter gather = nullptr;
  // Where the owned entries start among the extended ones.
  PetscInt ownStart = 0;
  std::unique_ptr<CoarseLevel> coarse;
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

  PetscErrorCode addCoarseLevel(Mat matrix) {
    constexpr int KRYLOV_STEPS = 2;
    coarse.reset(new CoarseLevel);
    PetscCall(coarse->create(matrix, weights));
    PetscCall(MatCreateVecs(matrix, &smoothed, &remainder));
    bool isSmall = coarse->nodes < CoarseLevel::SMALL;
    // Where nodes are too loosely coupled to be merged, the smoother does well alone; and the cycle's work would grow with each level.
    bool goesOn = !isSmall && coarse->nodes * (KRYLOV_STEPS + 1) < coarse->fineNodes;
    PetscCall(KSPSetOptionsPrefix(coarse->solver, "aggregates_"));
    PetscCall(KSPSetType(coarse->solver, isSmall ? KSPPREONLY : KSPFGMRES));
    PetscCall(KSPGMRESSetRestart(coarse->solver, KRYLOV_STEPS));
    PetscCall(KSPSetTolerances(coarse->solver, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT, KRYLOV_STEPS));
    return PetscErrorCode(glueUseSchwarz(coarse->solver, 0, isSmall ? CoarseLevel::SMALL : ilu.fill, goesOn,
                                         (int)coarse->coarseWeights.size(), coarse->coarseWeights.data()));
  }

  PetscErrorCode setUp(Mat matrix) {
    PetscCall(useFastProduct(matrix));
    if (multigrid && !coarse) PetscCall(addCoarseLevel(matrix));
    if (coarse) PetscCall(coarse->update());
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

  PetscErrorCode apply(Vec right, Vec solution) {
    if (!coarse) return smooth(right, solution);
    PetscCall(coarse->apply(right, solution, remainder));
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
  return schwarz->apply(right, solution);
}

static PetscErrorCode schwarzDestroy(PC pc) {
  Schwarz *schwarz;
  PetscErrorCode code = PCShellGetContext(pc, &schwarz);
  delete schwarz;
  return code;
}

// The matrix must be MPIBAIJ. There is a weight for each of its rows on this rank, or none.
static inline int glueUseSchwarz(KSP solver, int overlap, int fill, bool multigrid, int rows, const double *weights) {
  PC pc;
  Schwarz *schwarz = new Schwarz;
  schwarz->overlap = overlap;
  schwarz->ilu.fill = fill;
  schwarz->multigrid = multigrid;
  schwarz->weights.assign(weights, weights + rows);
  PetscCall(KSPGetPC(solver, &pc));
  PetscCall(PCSetType(pc, PCSHELL));
  PetscCall(PCShellSetName(pc, ((multigrid ? "multigrid, with ILU(" : "Schwarz, with ILU(") + std::to_string(fill) + ") in single precision").c_str()));
  PetscCall(PCShellSetContext(pc, schwarz));
  PetscCall(PCShellSetSetUp(pc, schwarzSetUp));
  PetscCall(PCShellSetApply(pc, schwarzApply));
  return PCShellSetDestroy(pc, schwarzDestroy);
}
