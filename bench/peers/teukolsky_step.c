// The source-free step of assembly/teukolsky-step.ts in C, on the same memory, which arrives on standard input.
// teukolsky_step STEPS prints the median CPU seconds of that many steps, then ψ at null infinity for each row.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef double pair __attribute__((vector_size(16)));
typedef struct { pair psi, pi; } cell;
typedef struct { double twist; uint32_t first, last; } band;
enum { GHOSTS = 4, CAPACITY = 1 << 22, REPEATS = 15 };

static double x[CAPACITY] __attribute__((aligned(64))), image[CAPACITY];
static int rows, points, pitch;
static cell *state, *scratch, *spare, *extra;
static const pair *radial;
static const double *matrix, *constants;
static const band *bands;

static inline pair swap(pair p) { return (pair){p[1], p[0]}; }

static void fill_ghosts(cell *field) {
  for (int j = 0; j < rows; j++)
    for (int g = 0; g < 3; g++) {
      cell *low = field + j * pitch - 1 - g, *high = field + j * pitch + points + g;
      pair left = {0, 0}, right = {0, 0};
      for (int k = 7; k > 0; k--) {
        left += constants[7 + k] * low[k].psi;
        right += constants[7 + k] * high[-k].psi;
      }
      low->psi = left;
      high->psi = right;
    }
}

static void couple(const cell *restrict field, cell *restrict out) {
  for (int i = 0; i < points; i += 8)
    for (int j = 0; j < rows; j++) {
      pair sum[8] = {{0, 0}};
      for (uint32_t k = bands[j].first; k <= bands[j].last; k++)
        for (int n = 0; n < 8; n++) sum[n] += matrix[j * rows + k] * field[k * pitch + i + n].psi;
      for (int n = 0; n < 8; n++) out[j * pitch + i + n].psi = sum[n];
    }
}

static void stage(cell *field, cell *restrict out, double h) {
  fill_ghosts(field);
  couple(field, extra);
  const double a2 = constants[0], a3 = constants[1], b2 = constants[3], b3 = constants[4];
  for (int j = 0; j < rows; j++) {
    const pair twist = {bands[j].twist, -bands[j].twist}, *c = radial;
    for (int at = j * pitch, end = at + points; at < end; at++, c += 8) {
      const cell *p = field + at;
      pair slope = p[1].psi - p[-1].psi + a2 * (p[2].psi - p[-2].psi) + a3 * (p[3].psi - p[-3].psi);
      pair curve = p[1].psi + p[-1].psi + b2 * (p[2].psi + p[-2].psi) + b3 * (p[3].psi + p[-3].psi);
      pair rate = p->pi + c[0] * slope + c[1] * p->psi + swap((c[2] + twist) * p->psi);
      pair force = extra[at].psi + c[3] * curve + c[4] * slope + c[6] * p->psi + swap(c[5] * slope + c[7] * p->psi);
      out[at] = (cell){state[at].psi + h * extra[at].pi * rate, state[at].pi + h * force};
    }
  }
}

static void dissipate(const cell *restrict field, cell *restrict out) {
  const double w = constants[7];
  for (int j = 0; j < rows; j++) {
    const pair *p = (const pair *)(field + j * pitch);
    pair *q = (pair *)(out + j * pitch);
    memcpy(q, p, 4 * sizeof(cell));
    memcpy(q + 2 * points - 8, p + 2 * points - 8, 4 * sizeof(cell));
    for (int k = 8; k < 2 * points - 8; k++)
      q[k] = (1 - 70 * w) * p[k] + 56 * w * (p[k - 2] + p[k + 2]) - 28 * w * (p[k - 4] + p[k + 4]) +
             8 * w * (p[k - 6] + p[k + 6]) - w * (p[k - 8] + p[k + 8]);
  }
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int count, char **arguments) {
  size_t size = fread(image, sizeof(double), CAPACITY, stdin);
  if (count != 2 || size < 16 || image[3] != 6) return fputs("Give the steps, and a memory of order 6.\n", stderr), 2;
  rows = image[0], points = image[1], pitch = image[2];
  cell **fields[] = {&state, &scratch, &spare, &extra};
  for (int k = 0; k < 4; k++) *fields[k] = (cell *)(x + (int)image[5 + k]) + GHOSTS;
  radial = (pair *)(x + (int)image[9]), matrix = x + (int)image[10];
  bands = (band *)(x + (int)image[11]), constants = x + (int)image[12];

  double seconds[REPEATS];
  for (int n = 0; n < REPEATS; n++) {
    clock_t start = clock();
    memcpy(x, image, size * sizeof(double));
    for (int steps = atoi(arguments[1]); steps > 0; steps--) {
      stage(state, scratch, constants[6] / 4);
      stage(scratch, spare, constants[6] / 3);
      stage(spare, scratch, constants[6] / 2);
      stage(scratch, spare, constants[6]);
      dissipate(spare, state);
    }
    seconds[n] = (double)(clock() - start) / CLOCKS_PER_SEC;
  }
  qsort(seconds, REPEATS, sizeof(double), ascending);
  printf("%.17g", seconds[REPEATS / 2]);
  for (int j = 1; j <= rows; j++) {
    pair psi = state[(j - 1) * pitch + points - 1].psi;
    printf(" %.17g %.17g", psi[0], psi[1]);
  }
  return 0;
}
