#include <stdio.h>

int d[61][61];

int main(void) {
  for (int round = 0; round < 200; ++round) {
    for (int i = 1; i <= 60; ++i)
      for (int j = 1; j <= 60; ++j) d[i][j] = (i * j + 7 * j + round) % 97 + 1;
    for (int k = 1; k <= 60; ++k)
      for (int i = 1; i <= 60; ++i)
        for (int j = 1; j <= 60; ++j)
          if (d[i][k] + d[k][j] < d[i][j]) d[i][j] = d[i][k] + d[k][j];
  }
  int total = 0;
  for (int i = 1; i <= 60; ++i) total += d[i][61 - i];
  printf("%d\n", total);
}
