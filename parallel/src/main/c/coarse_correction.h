// x = P (Pᵀ A P)⁻¹ Pᵀ r, where P copies the unknowns of an aggregate to its nodes, but for those that are prescribed.
// The coarse matrix is small, so each rank factors all of it.
#pragma once
#include <petscksp.h>
#include <cmath>
#include <map>
#include <vector>

struct CoarseCorrection {
  // The pattern of the owned rows, with owned columns before ghosts; and the aggregate of each of those nodes.
  std::vector<int> rowStart, columns, aggregates;
  int first = 0, count = 0, size = 0;
  std::vector<char> isFree;
  Mat matrix = nullptr;
  KSP solver = nullptr;
  Vec right = nullptr, solution = nullptr;

  // For each owned aggregate, its blocks by column.
  typedef std::vector<std::map<int, std::vector<double>>> Sums;

  int rows() const { return (int)rowStart.size() - 1; }

  // Calls visit(row, column, block) for all blocks, which are column-major.
  template <class Visit> PetscErrorCode forEachBlock(Mat fine, Visit visit) {
    Mat parts[2];
    PetscScalar *values[2];
    PetscCall(MatMPIBAIJGetSeqBAIJ(fine, &parts[0], &parts[1], nullptr));
    for (int k = 0; k < 2; k++) PetscCall(MatSeqBAIJGetArray(parts[k], &values[k]));
    const double *next[2] = {values[0], values[1]};
    for (int row = 0; row < rows(); row++) {
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        const double *&block = next[columns[entry] >= rows()];
        visit(row, columns[entry], block);
        block += size * size;
      }
    }
    for (int k = 0; k < 2; k++) PetscCall(MatSeqBAIJRestoreArray(parts[k], &values[k]));
    return PetscErrorCode(0);
  }

  // A prescribed unknown's row has no entries for other nodes. Ghosts count as free.
  PetscErrorCode sum(Mat fine, Sums &sums) {
    isFree.assign((long)rows() * size, 0);
    isFree.resize(aggregates.size() * size, 1);
    PetscCall(forEachBlock(fine, [&](int row, int column, const double *block) {
      for (int j = 0; row != column && j < size; j++) {
        for (int i = 0; i < size; i++) isFree[row * size + i] |= block[j * size + i] != 0;
      }
    }));
    return forEachBlock(fine, [&](int row, int column, const double *block) {
      std::vector<double> &total = sums[aggregates[row] - first][aggregates[column]];
      total.resize(size * size);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) total[i * size + j] += isFree[row * size + i] && isFree[column * size + j] ? block[j * size + i] : 0;
      }
    });
  }

  PetscErrorCode create(MPI_Comm comm, const Sums &sums) {
    std::vector<PetscInt> own(count + 1), others(count + 1);
    for (int row = 0; row < count; row++) {
      for (auto &block : sums[row]) (block.first >= first && block.first < first + count ? own : others)[row]++;
    }
    PetscCall(MatCreate(comm, &matrix));
    PetscCall(MatSetSizes(matrix, count * size, count * size, PETSC_DETERMINE, PETSC_DETERMINE));
    PetscCall(MatSetType(matrix, MATAIJ));
    PetscCall(MatXAIJSetPreallocation(matrix, size, own.data(), others.data(), nullptr, nullptr));
    PetscCall(MatCreateVecs(matrix, &solution, &right));
    PetscCall(KSPCreate(comm, &solver));
    PetscCall(KSPSetOperators(solver, matrix, matrix));
    PetscCall(KSPSetType(solver, KSPPREONLY));
    PC pc;
    PetscCall(KSPGetPC(solver, &pc));
    return PCSetType(pc, PCREDUNDANT);
  }

  PetscErrorCode setUp(Mat fine) {
    // In an enclosed flow the level of p is free, and this share of the diagonal holds it.
    constexpr double SHIFT = 1e-6;
    Sums sums(count);
    PetscCall(MatGetBlockSize(fine, &size));
    PetscCall(sum(fine, sums));
    if (!matrix) PetscCall(create(PetscObjectComm((PetscObject)fine), sums));
    for (int row = first; row < first + count; row++) {
      for (auto &block : sums[row - first]) {
        for (int i = 0; block.first == row && i < size; i++) {
          double &diagonal = block.second[i * size + i];
          diagonal = diagonal == 0 ? 1 : diagonal * (1 + SHIFT);
        }
        PetscCall(MatSetValuesBlocked(matrix, 1, &row, 1, &block.first, block.second.data(), INSERT_VALUES));
      }
    }
    PetscCall(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
    return MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY);
  }

  PetscErrorCode apply(Vec residual, Vec x) {
    const PetscScalar *from;
    PetscScalar *to;
    PetscCall(VecSet(right, 0));
    PetscCall(VecGetArrayRead(residual, &from));
    PetscCall(VecGetArray(right, &to));
    for (int row = 0; row < rows(); row++) {
      for (int i = 0; i < size; i++) to[(aggregates[row] - first) * size + i] += isFree[row * size + i] ? from[row * size + i] : 0;
    }
    PetscCall(VecRestoreArray(right, &to));
    PetscCall(VecRestoreArrayRead(residual, &from));
    PetscCall(KSPSolve(solver, right, solution));
    PetscCall(VecGetArrayRead(solution, &from));
    PetscCall(VecGetArrayWrite(x, &to));
    for (int row = 0; row < rows(); row++) {
      for (int i = 0; i < size; i++) to[row * size + i] = isFree[row * size + i] ? from[(aggregates[row] - first) * size + i] : 0;
    }
    PetscCall(VecRestoreArrayWrite(x, &to));
    return VecRestoreArrayRead(solution, &from);
  }

  ~CoarseCorrection() {
    (void)KSPDestroy(&solver);
    (void)MatDestroy(&matrix);
    (void)VecDestroy(&right);
    (void)VecDestroy(&solution);
  }
};
