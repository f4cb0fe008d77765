// Rebuilds a kernel's objects from the values that KernelImage has taken from their Java twins.
#pragma once
#include "lanes.h"

namespace {

class Image {
public:
  Image(const double *values, int length, char *space, long bytes)
      : at(values), end(values + length), free(space), limit(space + bytes) {}

  // Whether the image had the shape of the objects.
  bool fitted() const { return sound && at == end; }

  void *object(int number) const { return objects[number]; }

  void read(int &field) { field = (int)next(); }
  void read(bool &field) { field = next() != 0; }
  void read(double &field) { field = next(); }
  void read(Real &field) { field = splat(next()); }

  void read(Table &field) {
    field.length = (int)next();
    field.values = at;
    sound &= field.length >= 0 && field.length <= end - at;
    at += sound ? field.length : 0;
  }

  template <int LENGTH> void read(Real (&field)[LENGTH]) { readArray(field, LENGTH); }

  // An object follows its number the first time that it is named.
  template <class T> void read(T *&field) {
    int number = (int)next();
    if (sound && number >= 0 && number < count) {
      field = (T *)objects[number];
      return;
    }
    field = (T *)free;
    free += (sizeof(T) + 63) / 64 * 64;
    sound &= number == count && count < MOST_OBJECTS && free <= limit;
    if (sound) {
      objects[count++] = field;
      field->read(*this);
    }
  }

private:
  static constexpr int MOST_OBJECTS = 64;
  const double *at, *end;
  char *free, *limit;
  void *objects[MOST_OBJECTS];
  int count = 0;
  bool sound = true;

  __attribute__((noinline)) double next() {
    sound &= at < end;
    return sound ? *at++ : 0;
  }

  __attribute__((noinline)) void readArray(Real *field, int length) {
    double given = next();
    if (given < 0) return; // scratch
    sound &= given == length && length <= end - at;
    for (int k = 0; sound && k < length; k++) field[k] = splat(*at++);
  }
};

} // namespace
