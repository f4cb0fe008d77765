// The level below a matrix: x = P (R A P)⁻¹ R r. P copies the unknowns of an aggregate to its nodes, but for those that are prescribed.
// R takes the mean of their equations, by weights that undo the scaling of the rows, so that the coarse equations conserve too.
// A P is kept in single precision. It has a third of A's blocks, so the residual after the correction costs a sixth of a product.
// The coarse matrix is PETSc's, and so is its solver, whose preconditioner the caller gives. All is collective.
#pragma once
#include <utility>
#include "aggregates.h"
#include "team.h"

struct CoarseLevel {
  // A level of so few nodes is held by one rank, and solved exactly. No rank that holds any has many fewer.
  static constexpr int SMALL = 100;

  Mat matrix = nullptr;
  KSP solver = nullptr;
  // Over all ranks.
  long fineNodes = 0, nodes = 0;
  // The weights of this level's own rows, for the next.
  std::vector<double> coarseWeights;

  PetscErrorCode create(Mat fine, const std::vector<double> &weights) {
    MPI_Comm comm = PetscObjectComm((PetscObject)fine);
    Mat parts[2];
    const PetscInt *ghostNodes;
    PetscInt ghostEntries;
    PetscCall(MatMPIBAIJGetSeqBAIJ(fine, &parts[0], &parts[1], &ghostNodes));
    PetscCall(owned.view(parts[0]));
    PetscCall(ghost.view(parts[1]));
    PetscCall(MatGetSize(parts[1], nullptr, &ghostEntries));
    size = owned.size;
    count = aggregate(owned, groups);
    long sums[2] = {owned.rows, count};
    PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, sums, 2, MPI_LONG, MPI_SUM, comm));
    PetscCallMPI(MPI_Scan(&count, &first, 1, MPI_INT, MPI_SUM, comm));
    fineNodes = sums[0], nodes = sums[1], first -= count;
    PetscCall(team.form(comm, nodes, SMALL));

    IS wanted;
    PetscCall(MatCreateVecs(fine, &labels, nullptr));
    PetscCall(VecCreateSeq(PETSC_COMM_SELF, ghostEntries, &atGhosts));
    PetscCall(ISCreateBlock(PETSC_COMM_SELF, size, ghostEntries / size, ghostNodes, PETSC_COPY_VALUES, &wanted));
    PetscCall(VecScatterCreate(labels, wanted, atGhosts, nullptr, &toGhosts));
    PetscCall(ISDestroy(&wanted));
    PetscCall(findFreeUnknowns());
    PetscCall(takeWeights(weights));
    return createMatrix(comm);
  }

  // Takes the fine matrix's present values.
  PetscErrorCode update() {
    // In an enclosed flow the level of p is free, and this share of the diagonal holds it.
    constexpr double SHIFT = 1e-6;
    PetscCall(findFreeUnknowns());
    std::vector<double> sums(blocks * size * size);
    (this->*BY_BLOCK_SIZE(size, &CoarseLevel::sumBlocks))(sums.data());
    for (long slot : diagonalSlots) {
      for (int i = 0; i < size; i++) {
        double &diagonal = sums[(slot * size + i) * size + i];
        diagonal = diagonal == 0 ? 1 : diagonal * (1 + SHIFT);
      }
    }
    PetscCall(team.gather(MPI_DOUBLE, sums));
    for (int row = 0; row + 1 < (int)rowStart.size(); row++) {
      int number = first + row;
      PetscCall(MatSetValuesBlocked(matrix, 1, &number, rowStart[row + 1] - rowStart[row], &columns[rowStart[row]],
                                    &sums[(long)rowStart[row] * size * size], INSERT_VALUES));
    }
    PetscCall(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
    return MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY);
  }

  // Gives the correction x, and the residual that it leaves.
  PetscErrorCode apply(Vec residual, Vec x, Vec remainder) {
    const PetscScalar *from;
    PetscScalar *to;
    own.assign((long)count * size, 0);
    PetscCall(VecGetArrayRead(residual, &from));
    for (long row = 0, at = 0; row < owned.rows; row++) {
      for (int i = 0; i < size; i++, at++) own[(long)groups[row] * size + i] += isFree[at] * shares[row] * from[at];
    }
    PetscCall(VecRestoreArrayRead(residual, &from));
    PetscCall(VecGetArrayWrite(right, &to));
    PetscCall(team.gather(unknowns, MPI_DOUBLE, own.data(), to));
    PetscCall(VecRestoreArrayWrite(right, &to));
    PetscCall(KSPSolve(solver, right, solution));
    PetscCall(VecGetArrayRead(solution, &from));
    PetscCall(team.scatter(unknowns, from, own.data()));
    PetscCall(VecRestoreArrayRead(solution, &from));
    PetscCall(VecGetArrayWrite(x, &to));
    for (long row = 0, at = 0; row < owned.rows; row++) {
      for (int i = 0; i < size; i++, at++) to[at] = isFree[at] * own[(long)groups[row] * size + i];
    }
    PetscCall(VecRestoreArrayWrite(x, &to));
    PetscCall(VecScatterBegin(toGhosts, x, atGhosts, INSERT_VALUES, SCATTER_FORWARD));
    PetscCall(VecScatterEnd(toGhosts, x, atGhosts, INSERT_VALUES, SCATTER_FORWARD));
    PetscCall(VecGetArrayRead(atGhosts, &from));
    rounded.assign(own.begin(), own.end());
    rounded.insert(rounded.end(), from, from + isGhostFree.size());
    PetscCall(VecRestoreArrayRead(atGhosts, &from));
    PetscCall(VecGetArrayRead(residual, &from));
    PetscCall(VecGetArrayWrite(remainder, &to));
    FlushToZero flush;
    (this->*BY_BLOCK_SIZE(size, &CoarseLevel::subtractProduct))(from, to);
    PetscCall(VecRestoreArrayRead(residual, &from));
    return VecRestoreArrayWrite(remainder, &to);
  }

  ~CoarseLevel() {
    (void)KSPDestroy(&solver);
    (void)MatDestroy(&matrix);
    (void)VecScatterDestroy(&toGhosts);
    for (Vec *vector : {&right, &solution, &labels, &atGhosts}) (void)VecDestroy(vector);
  }

private:
  // The fine matrix's blocks in owned columns, and in those of ghosts.
  BlockRows owned, ghost;
  // This rank's aggregates have the numbers from first on, and so many blocks.
  int size = 0, first = 0, count = 0;
  long blocks = 0;
  // The aggregate of each owned node, counted from first, and of each ghost.
  std::vector<int> groups, ghostGroups;
  // Each row's weight in its aggregate's mean.
  std::vector<double> shares;
  std::vector<char> isFree, isGhostFree;
  // A P. Its columns are this rank's aggregates, and then the ghosts one by one.
  std::vector<int> productStart, productColumns;
  std::vector<float> product, rounded;
  // The coarse block to which each of those adds, and each aggregate's own.
  std::vector<int> slots, diagonalSlots;
  Team team;
  Team::Parts unknowns;
  // The pattern of the team's rows, on its first rank.
  std::vector<int> rowStart, columns;
  std::vector<double> own;
  Vec right = nullptr, solution = nullptr, labels = nullptr, atGhosts = nullptr;
  VecScatter toGhosts = nullptr;

  // Forms A P row by row, and adds each row to R A P before it is rounded.
  template <int M> BLOCKS_FAST void sumBlocks(double *sums) {
    std::vector<int> place(count + ghostGroups.size());
    std::vector<double> work;
    for (long row = 0; row < owned.rows; row++) {
      long start = productStart[row], length = productStart[row + 1] - start;
      work.assign(length * M * M, 0);
      for (int k = 0; k < length; k++) place[productColumns[start + k]] = k;
      for (const BlockRows *part : {&owned, &ghost}) {
        for (long entry = part->start[row]; entry < part->start[row + 1]; entry++) {
          long column = part->columns[entry];
          const char *isColumnFree = (part == &owned ? isFree : isGhostFree).data() + column * M;
          const double *__restrict block = part->values + entry * M * M;
          double *__restrict sum = work.data() + place[part == &owned ? groups[column] : count + column] * M * M;
          __builtin_prefetch(block + 256);
          for (int j = 0; j < M; j++) {
            for (int i = 0; i < M; i++) sum[j * M + i] += isColumnFree[j] * block[j * M + i];
          }
        }
      }
      double factors[M];
      for (int i = 0; i < M; i++) factors[i] = isFree[row * M + i] * shares[row];
      for (long k = 0; k < length; k++) {
        const double *__restrict block = work.data() + k * M * M;
        double *__restrict sum = sums + (long)slots[start + k] * M * M;
        for (int j = 0; j < M; j++) {
          for (int i = 0; i < M; i++) sum[j * M + i] += factors[i] * block[j * M + i];
        }
      }
      std::copy(work.begin(), work.end(), product.begin() + start * M * M);
    }
  }

  template <int M> BLOCKS_FAST void subtractProduct(const double *residual, double *remainder) {
    for (long row = 0; row < owned.rows; row++) {
      typename FloatColumn<M>::Vector sum = {};
      addFloatProducts<M>(product.data(), productColumns.data(), productStart[row], productStart[row + 1], rounded.data(), sum);
      BLOCKS_UNROLL for (int i = 0; i < M; i++) remainder[row * M + i] = residual[row * M + i] - sum[i];
    }
  }

  // A prescribed unknown's row has no entries for other nodes.
  bool reachesOthers(const BlockRows &part, int row, int component, int ownColumn) const {
    for (long entry = part.start[row]; entry < part.start[row + 1]; entry++) {
      for (int j = 0; part.columns[entry] != ownColumn && j < size; j++) {
        if (part.block(entry)[j * size + component] != 0) return true;
      }
    }
    return false;
  }

  // The ghosts learn of it by a label: twice the aggregate's number, plus one if the unknown is free.
  PetscErrorCode findFreeUnknowns() {
    PetscScalar *to;
    const PetscScalar *from;
    PetscInt length;
    isFree.resize((long)owned.rows * size);
    PetscCall(VecGetArrayWrite(labels, &to));
    for (int row = 0, at = 0; row < owned.rows; row++) {
      for (int i = 0; i < size; i++, at++) {
        isFree[at] = reachesOthers(owned, row, i, row) || reachesOthers(ghost, row, i, -1);
        to[at] = 2.0 * (first + groups[row]) + isFree[at];
      }
    }
    PetscCall(VecRestoreArrayWrite(labels, &to));
    PetscCall(VecScatterBegin(toGhosts, labels, atGhosts, INSERT_VALUES, SCATTER_FORWARD));
    PetscCall(VecScatterEnd(toGhosts, labels, atGhosts, INSERT_VALUES, SCATTER_FORWARD));
    PetscCall(VecGetLocalSize(atGhosts, &length));
    PetscCall(VecGetArrayRead(atGhosts, &from));
    isGhostFree.resize(length);
    ghostGroups.resize(length / size);
    for (int at = 0; at < length; at++) isGhostFree[at] = (long)from[at] % 2, ghostGroups[at / size] = (int)((long)from[at] / 2);
    return VecRestoreArrayRead(atGhosts, &from);
  }

  PetscErrorCode takeWeights(const std::vector<double> &weights) {
    shares = weights;
    shares.resize(owned.rows, 1);
    coarseWeights.assign(count, 0);
    for (int row = 0; row < owned.rows; row++) coarseWeights[groups[row]] += shares[row];
    for (int row = 0; row < owned.rows; row++) shares[row] /= coarseWeights[groups[row]];
    return team.gather(MPI_DOUBLE, coarseWeights);
  }

  void findProductPattern() {
    std::vector<int> lastRow(count, -1);
    productStart.assign(1, 0);
    for (int row = 0; row < owned.rows; row++) {
      for (int entry = owned.start[row]; entry < owned.start[row + 1]; entry++) {
        int group = groups[owned.columns[entry]];
        if (std::exchange(lastRow[group], row) != row) productColumns.push_back(group);
      }
      for (int entry = ghost.start[row]; entry < ghost.start[row + 1]; entry++) productColumns.push_back(count + ghost.columns[entry]);
      productStart.push_back((int)productColumns.size());
    }
    product.resize(productColumns.size() * size * size + 8);
  }

  // Returns the length of each aggregate's row.
  std::vector<int> findPattern() {
    Members members(groups, count);
    std::vector<int> lengths, row;
    slots.resize(productColumns.size());
    for (int group = 0; group < count; group++) {
      auto forEachBlock = [&](auto visit) {
        for (int member = members.start[group]; member < members.start[group + 1]; member++) {
          int node = members.nodes[member];
          for (int entry = productStart[node]; entry < productStart[node + 1]; entry++) {
            int column = productColumns[entry];
            visit(column < count ? first + column : ghostGroups[column - count], slots[entry]);
          }
        }
      };
      auto slotOf = [&](int column) { return (int)(columns.size() + (std::lower_bound(row.begin(), row.end(), column) - row.begin())); };
      row.clear();
      forEachBlock([&](int column, int &) { row.push_back(column); });
      std::sort(row.begin(), row.end());
      row.erase(std::unique(row.begin(), row.end()), row.end());
      forEachBlock([&](int column, int &slot) { slot = slotOf(column); });
      diagonalSlots.push_back(slotOf(first + group));
      columns.insert(columns.end(), row.begin(), row.end());
      lengths.push_back((int)row.size());
    }
    blocks = (long)columns.size();
    return lengths;
  }

  PetscErrorCode createMatrix(MPI_Comm comm) {
    findProductPattern();
    std::vector<int> lengths = findPattern();
    PetscCall(team.gather(MPI_INT, lengths));
    PetscCall(team.gather(MPI_INT, columns));
    PetscCall(team.share(count * size, unknowns));
    rowStart.assign(lengths.size() + 1, 0);
    std::partial_sum(lengths.begin(), lengths.end(), rowStart.begin() + 1);
    PetscCall(MatCreate(comm, &matrix));
    PetscCall(MatSetSizes(matrix, unknowns.total, unknowns.total, PETSC_DETERMINE, PETSC_DETERMINE));
    PetscCall(MatSetType(matrix, MATMPIBAIJ));
    PetscCall(MatMPIBAIJSetPreallocationCSR(matrix, size, rowStart.data(), columns.data(), nullptr));
    PetscCall(MatSetOption(matrix, MAT_ROW_ORIENTED, PETSC_FALSE));
    PetscCall(MatSetOption(matrix, MAT_NO_OFF_PROC_ENTRIES, PETSC_TRUE));
    PetscCall(MatCreateVecs(matrix, &solution, &right));
    PetscCall(KSPCreate(comm, &solver));
    return KSPSetOperators(solver, matrix, matrix);
  }
};
