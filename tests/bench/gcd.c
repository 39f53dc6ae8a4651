#include <stdio.h>

static int gcd(int a, int b) {
  while (b != 0) {
    int rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

int main(void) {
  int total = 0;
  for (int i = 1; i <= 2000; ++i) {
    for (int j = 1; j <= 2000; ++j) {
      total += gcd(i, j);
      if (total >= 10007) total -= 10007;
    }
  }
  printf("%d\n", total);
}
