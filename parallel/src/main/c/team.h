// Ranks whose rows of a coarse level are too few to be worth their messages, and so are held by the first of them. Collective.
#pragma once
#include <petscksp.h>
#include <numeric>
#include <vector>

struct Team {
  MPI_Comm comm = MPI_COMM_NULL;
  int size = 1;
  bool leads = true;

  // Teams are runs of 2^k ranks, so those of the next level are made of these.
  PetscErrorCode form(MPI_Comm all, long rows, long leastRows) {
    int rank, ranks, stride = 1;
    PetscCallMPI(MPI_Comm_rank(all, &rank));
    PetscCallMPI(MPI_Comm_size(all, &ranks));
    while (stride < ranks && rows * stride < leastRows * ranks) stride *= 2;
    leads = rank % stride == 0;
    size = std::min(stride, ranks - rank / stride * stride);
    if (stride > 1) PetscCallMPI(MPI_Comm_split(all, rank / stride, rank, &comm));
    return PetscErrorCode(0);
  }

  // The length and place of each member's part of an array, as the first rank knows them.
  struct Parts {
    int own = 0, total = 0;
    std::vector<int> lengths, starts;
  };

  PetscErrorCode share(int length, Parts &parts) const {
    parts = {length, 0, std::vector<int>(size, size == 1 ? length : 0), std::vector<int>(size)};
    if (size > 1) PetscCallMPI(MPI_Gather(&length, 1, MPI_INT, parts.lengths.data(), 1, MPI_INT, 0, comm));
    for (int member = 0; member < size; member++) parts.starts[member] = parts.total, parts.total += parts.lengths[member];
    return PetscErrorCode(0);
  }

  template <class T> PetscErrorCode gather(const Parts &parts, MPI_Datatype type, const T *own, T *all) const {
    if (size == 1) std::copy_n(own, parts.own, all);
    else PetscCallMPI(MPI_Gatherv(own, parts.own, type, all, parts.lengths.data(), parts.starts.data(), type, 0, comm));
    return PetscErrorCode(0);
  }

  template <class T> PetscErrorCode gather(MPI_Datatype type, std::vector<T> &values) const {
    Parts parts;
    if (size == 1) return PetscErrorCode(0);
    PetscCall(share((int)values.size(), parts));
    std::vector<T> all(parts.total);
    PetscCall(gather(parts, type, values.data(), all.data()));
    values.swap(all);
    return PetscErrorCode(0);
  }

  PetscErrorCode scatter(const Parts &parts, const double *all, double *own) const {
    if (size == 1) std::copy_n(all, parts.own, own);
    else PetscCallMPI(MPI_Scatterv(all, parts.lengths.data(), parts.starts.data(), MPI_DOUBLE, own, parts.own, MPI_DOUBLE, 0, comm));
    return PetscErrorCode(0);
  }

  ~Team() {
    if (comm != MPI_COMM_NULL) MPI_Comm_free(&comm);
  }
};
