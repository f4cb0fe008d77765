// Vectors of LANES doubles, one for each element of a batch, and the functions that kernels may call.
#pragma once
#if LANES == 8 || LANES == 4
#include <immintrin.h>
#elif defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#define UNROLL _Pragma("GCC unroll 32")
#define ALWAYS static inline __attribute__((always_inline))

typedef double Real __attribute__((vector_size(8 * LANES)));
typedef decltype(Real() < Real()) Mask;

// Values that all lanes share.
struct Table {
  const double *values;
  int length;
  double operator[](int k) const { return values[k]; }
};

ALWAYS Real splat(double value) { return value - Real(); }
ALWAYS Mask maskOf(bool value) { return Mask() - (value ? 1 : 0); }
ALWAYS Real lanes_abs(Real x) { return (Real)((Mask)x & 0x7fffffffffffffff); }
ALWAYS Real lanes_min(Real a, Real b) { return b < a ? b : a; }
ALWAYS Real lanes_max(Real a, Real b) { return b > a ? b : a; }

ALWAYS Real lanes_sqrt(Real x) {
#if LANES == 8
  return _mm512_maskz_sqrt_pd(0xff, x);
#elif LANES == 4
  return _mm256_sqrt_pd(x);
#elif defined(__SSE2__)
  return _mm_sqrt_pd(x);
#elif defined(__aarch64__)
  return (Real)vsqrtq_f64((float64x2_t)x);
#else
  return Real{__builtin_sqrt(x[0]), __builtin_sqrt(x[1])};
#endif
}

ALWAYS bool lanes_all(Mask mask) {
#if LANES == 8
  return _mm512_movepi64_mask((__m512i)mask) == 0xff;
#elif LANES == 4
  return _mm256_movemask_pd((Real)mask) == 0xf;
#else
  return mask[0] & mask[1];
#endif
}

template <int LENGTH> ALWAYS void lanes_fill(Real (&array)[LENGTH], Real value) {
  UNROLL for (int k = 0; k < LENGTH; k++) array[k] = value;
}

// Adding 1.5 * 2^52 rounds to a whole number, which then stands in the low bits.
constexpr double ROUNDING = 0x1.8p52;

ALWAYS Real lanes_floor(Real x) {
  Real nearest = lanes_abs(x) < 0x1p51 ? (x + ROUNDING) - ROUNDING : x;
  return nearest > x ? nearest - 1 : nearest;
}

// The position is cut to the table, so that no value reads beyond it.
ALWAYS Real lanes_lookup(Table table, Real position) {
  Real inside = lanes_min(position > 0 ? position : Real(), splat(table.length - 1));
  Real found = Real();
  UNROLL for (int lane = 0; lane < LANES; lane++) found[lane] = table[(int)inside[lane]];
  return found;
}

// ln 2 in two parts, of which the first has 32 bits.
constexpr double LN2_HIGH = 0x1.62e42feep-1, LN2_LOW = 0x1.a39ef35793c76p-33;

// 2^k times Taylor's series for the rest, which is below ln 2 / 2. Results below 1e-307 are 0.
static inline Real lanes_exp(Real x) {
  Real shifted = x * 0x1.71547652b82fep0 + ROUNDING, k = shifted - ROUNDING;
  Real rest = x - k * LN2_HIGH - k * LN2_LOW, sum = splat(1);
  UNROLL for (int term = 13; term > 0; term--) sum = 1 + sum * rest * (1.0 / term);
  Real result = 2 * sum * (Real)((((Mask)shifted & 0xfff) + 1022) << 52);
  return x < -707 ? Real() : x > 709.78 ? splat(__builtin_inf()) : result;
}

// For x = 2^k f with f from 1 / sqrt 2 to sqrt 2: k ln 2 + 2 artanh((f - 1) / (f + 1)). Subnormal numbers count as 0.
static inline Real lanes_log(Real x) {
  Mask exponent = ((Mask)x - 0x3fe6a09e667f3bcd) >> 52;
  Real f = (Real)((Mask)x - (exponent << 52)), k = (Real)(exponent + (Mask)splat(ROUNDING)) - ROUNDING;
  Real s = (f - 1) / (f + 1), sum = Real();
  UNROLL for (int term = 21; term > 0; term -= 2) sum = 2.0 / term + sum * s * s;
  Real result = k * LN2_HIGH + (k * LN2_LOW + s * sum);
  Real outside = x >= 0 ? (x > 1 ? x : splat(-__builtin_inf())) : splat(__builtin_nan(""));
  return (x >= 0x1p-1022 && x < __builtin_inf()) ? result : outside;
}

// For a base that is not negative.
static inline Real lanes_pow(Real base, Real exponent) {
  return exponent == 0 ? splat(1) : lanes_exp(exponent * lanes_log(base));
}

// Only users' formulas call these, so they go lane by lane.
#define BY_LANE(call) Real result = Real(); for (int lane = 0; lane < LANES; lane++) result[lane] = call; return result
static inline Real lanes_sin(Real x) { BY_LANE(__builtin_sin(x[lane])); }
static inline Real lanes_cos(Real x) { BY_LANE(__builtin_cos(x[lane])); }
static inline Real lanes_erf(Real x) { BY_LANE(__builtin_erf(x[lane])); }
static inline Real lanes_atan2(Real y, Real x) { BY_LANE(__builtin_atan2(y[lane], x[lane])); }
