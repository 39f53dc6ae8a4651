#include <stdio.h>

int total;

/* C has no routines within routines, so each is given its ancestors' variables. */
static void inner(int* sum, int base, int step, int x) {
  *sum += x + step + base;
  if (*sum > 10000) *sum -= 10000;
}

static void middle(int* sum, int base, int step) {
  for (int k = 0; k < 100; ++k) inner(sum, base, step, k);
  if (step > 0) middle(sum, base, step - 1);
}

static void outer(int base) {
  int sum = total;
  middle(&sum, base, 49);
  total = sum;
}

int main(void) {
  for (int round = 0; round < 4999; ++round) outer(round);
  printf("%d\n", total);
}
