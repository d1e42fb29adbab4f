/* machine MIB: the roofs of this machine on OMP_NUM_THREADS threads, as JSON. Each is the best of several runs. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "clock.h"

#ifdef __AVX512F__
#define LANES 8
#elif defined(__AVX__)
#define LANES 4
#else
#define LANES 2
#endif
typedef double vector __attribute__((vector_size(8 * LANES)));

enum { CHAINS = 12, REPEATS = 7 };
static volatile double sink;

static double read_bytes(vector *data, long count) {
  double total = 0;
#pragma omp parallel reduction(+ : total)
  {
    vector sums[4] = {{0}};
#pragma omp for schedule(static)
    for (long i = 0; i < count; i += 4)
      for (int j = 0; j < 4; j++) sums[j] += data[i + j];
    vector sum = sums[0] + sums[1] + sums[2] + sums[3];
    for (int lane = 0; lane < LANES; lane++) total += sum[lane];
  }
  sink = total;
  return (double)count * sizeof *data;
}

/* Ordinary stores, as a JVM has no streaming ones. */
static double write_bytes(vector *data, long count) {
  vector value = (vector){0} + sink;
#pragma omp parallel for schedule(static)
  for (long i = 0; i < count; i++) data[i] = value;
  return (double)count * sizeof *data;
}

/* Enough independent chains to hide the latency of the instruction. */
static double fma_flops(vector *data, long count) {
  double flops = 0, total = 0;
#pragma omp parallel reduction(+ : flops, total)
  {
    vector chain[CHAINS], factor = (vector){0} + 0.999, term = (vector){0} + 0.001;
    for (int c = 0; c < CHAINS; c++) chain[c] = data[c] + (double)c;
    for (long i = 0; i < count; i++)
#pragma GCC unroll 12
      for (int c = 0; c < CHAINS; c++) chain[c] = chain[c] * factor + term;
    for (int c = 0; c < CHAINS; c++)
      for (int lane = 0; lane < LANES; lane++) total += chain[c][lane];
    flops = 2.0 * LANES * CHAINS * count;
  }
  sink = total;
  return flops;
}

static double best_rate(double (*work)(vector *, long), vector *data, long count, int repeats) {
  double best = 0;
  for (int r = 0; r < repeats; r++) {
    double start = now(), amount = work(data, count), rate = amount / (now() - start);
    best = rate > best ? rate : best;
  }
  return best;
}

int main(int argc, char **argv) {
  long bytes = (argc > 1 ? atol(argv[1]) : 1024) << 20, count = bytes / sizeof(vector);
  vector *data = aligned_alloc(1 << 21, bytes);
  if (!data) return perror("machine"), 1;
  madvise(data, bytes, MADV_HUGEPAGE);
  double fresh = best_rate(write_bytes, data, count, 1);
  double write = best_rate(write_bytes, data, count, REPEATS);
  double read = best_rate(read_bytes, data, count, REPEATS);
  double flops = best_rate(fma_flops, data, count, REPEATS);
  printf("{\"read\": %g, \"write\": %g, \"first_write\": %g, \"flops\": %g}\n", read, write, fresh, flops);
}
