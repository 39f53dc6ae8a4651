#include <stdio.h>

int a[201];

static void sort(int low, int high) {
  if (low >= high) return;
  int merged[201], middle = (low + high) / 2, i = low, j = middle + 1, count = 0;
  sort(low, middle);
  sort(middle + 1, high);
  while (i <= middle || j <= high) merged[++count] = j > high || (i <= middle && a[i] <= a[j]) ? a[i++] : a[j++];
  for (; count > 0; --count) a[low + count - 1] = merged[count];
}

int main(void) {
  int seed = 1;
  for (int round = 0; round < 8000; ++round) {
    for (int n = 1; n <= 200; ++n) a[n] = seed = (seed * 5 + 3) % 6007;
    sort(1, 200);
  }
  printf("%d %d %d\n", a[1], a[100], a[200]);
}
