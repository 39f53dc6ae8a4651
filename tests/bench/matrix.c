#include <stdio.h>

int a[41][41], b[41][41], c[41][41];

int main(void) {
  for (int i = 1; i <= 40; ++i) {
    for (int j = 1; j <= 40; ++j) {
      a[i][j] = i - j;
      b[i][j] = 21 - j;
    }
  }
  for (volatile int round = 0; round < 600; ++round) {
    for (int i = 1; i <= 40; ++i) {
      for (int j = 1; j <= 40; ++j) {
        int sum = 0;
        for (int k = 1; k <= 40; ++k) sum += a[i][k] * b[k][j];
        c[i][j] = sum;
      }
    }
  }
  printf("%d %d\n", c[3][5], c[40][40]);
}
