// What the HDF5 preset needs in C: error capture, and room on disk.
#pragma once
#define OMPI_SKIP_MPICXX 1
#include <hdf5.h>
#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <map>
#include <string>
#include <sys/statvfs.h>
#include <unistd.h>

#ifndef H5_HAVE_PARALLEL
#error "Pentaflow needs a parallel HDF5 (--enable-parallel), and this one is serial"
#endif

static std::string glueError;

static herr_t glueKeepInnermost(unsigned, const H5E_error2_t *frame, void *) {
  glueError = frame->desc ? frame->desc : "";
  return 0;
}

// Walks the stack at the moment of failure, as any later call would clear it.
static herr_t glueRecordError(hid_t stack, void *) { return H5Ewalk2(stack, H5E_WALK_DOWNWARD, glueKeepInnermost, nullptr); }

// At exit HDF5 would try again to close a file whose write failed, and crash or hang.
static inline int glueStart() {
  H5dont_atexit();
  return H5open() < 0 ? -1 : H5Eset_auto2(H5E_DEFAULT, glueRecordError, nullptr);
}

static inline const char *glueLastError() { return glueError.c_str(); }

static inline const char *glueVersion() { return H5_VERSION; }

// ROMIO's data sieving locks the file, and aborts where it cannot. Our ranks write long runs, which gain nothing from it.
static inline int glueUseMpi(hid_t access, MPI_Comm comm) {
  MPI_Info hints;
  MPI_Info_create(&hints);
  MPI_Info_set(hints, "romio_ds_write", "disable");
  int result = H5Pset_fapl_mpio(access, comm, hints);
  MPI_Info_free(&hints);
  return result;
}

// ROMIO takes all before a colon for the name of a file system. So such a folder is reached through a descriptor,
// which stays open, as MPI may use the name again when it closes the file.
static inline hid_t glueOpen(const char *name, bool create, bool shared, hid_t access) {
  static std::map<std::string, int> folders;
  std::string path = name;
  size_t slash = path.rfind('/');
  if (shared && path.find(':') < slash) {
    int fresh = open(path.substr(0, slash).c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC);
    if (fresh >= 0) {
      int kept = folders.emplace(path.substr(0, slash), fresh).first->second;
      if (kept != fresh) dup3(fresh, kept, O_CLOEXEC), close(fresh);
      path = "/proc/self/fd/" + std::to_string(kept) + path.substr(slash);
    }
  }
  return create ? H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access) : H5Fopen(path.c_str(), H5F_ACC_RDONLY, access);
}

// The file layout of HDF5 1.10 has checksums on headers, attributes and chunk indices too.
static inline int glueChecksumMetadata(hid_t access) {
  return H5Pset_libver_bounds(access, H5F_LIBVER_V110, H5F_LIBVER_V110);
}

// Gives a file this many bytes of disk, to keep or only as a trial. Where the file system cannot reserve them, sees that they are free.
static inline int glueReserve(const char *name, long long bytes, bool keep) {
  int file = open(name, O_WRONLY | O_CREAT, 0666);
  off_t before = lseek(file, 0, SEEK_END);
  int failure = file < 0 || fallocate(file, 0, 0, bytes) < 0 ? errno : 0;
  if (file >= 0 && failure != 0 && failure != ENOSPC && failure != EDQUOT && failure != EFBIG) {
    struct statvfs disk;
    bool known = fstatvfs(file, &disk) == 0 && disk.f_blocks > 0;
    failure = known && (double)disk.f_bavail * disk.f_frsize < bytes - lseek(file, 0, SEEK_END) ? ENOSPC : 0;
  }
  if (failure == 0 && !keep && ftruncate(file, before) < 0) failure = errno;
  if (file >= 0) close(file);
  if (failure != 0) glueError = strerror(failure);
  return -failure;
}
