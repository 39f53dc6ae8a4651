#include <stdio.h>

int a[2001];

static void sort(int low, int high) {
  if (low >= high) return;
  int i = low, j = high, pivot = a[low];
  for (;; ++i, --j) {
    while (a[i] < pivot) ++i;
    while (a[j] > pivot) --j;
    if (i >= j) break;
    int held = a[i];
    a[i] = a[j];
    a[j] = held;
  }
  sort(low, j);
  sort(j + 1, high);
}

int main(void) {
  int seed = 1;
  for (int round = 0; round < 1500; ++round) {
    for (int n = 1; n <= 2000; ++n) {
      seed = seed * 5 + 3;
      while (seed >= 6007) seed -= 6007;
      a[n] = seed;
    }
    sort(1, 2000);
  }
  printf("%d %d %d\n", a[1], a[1000], a[2000]);
}
