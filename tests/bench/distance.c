#include <stdio.h>

int table[121][121], s[121], t[121];

static int least(int a, int b) { return a < b ? a : b; }

static void fill(void) {
  for (int i = 1; i <= 120; ++i) {
    for (int j = 1; j <= 120; ++j) {
      if (s[i] == t[j]) table[i][j] = table[i - 1][j - 1];
      else table[i][j] = 1 + least(table[i - 1][j - 1], least(table[i - 1][j], table[i][j - 1]));
    }
  }
}

int main(void) {
  for (int i = 1; i <= 120; ++i) {
    table[i][0] = table[0][i] = i;
    s[i] = i * i % 5;
    t[i] = i * 7 % 4;
  }
  for (int round = 0; round < 1000; ++round) fill();
  printf("%d\n", table[120][120]);
}
