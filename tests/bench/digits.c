#include <stdio.h>

static int gcd(int x, int y) {
  while (y != 0) {
    int rest = x % y;
    x = y;
    y = rest;
  }
  return x;
}

static int digitSum(int n) { return n < 10 ? n : n % 10 + digitSum(n / 10); }

int main(void) {
  volatile int last = 0;
  for (int round = 0; round < 25; ++round) {
    int total = 0;
    for (int a = 1; a <= 400; ++a) {
      for (int b = 1; b <= 400; ++b) {
        total += gcd(a * 7, b + 1000) + digitSum(a * 50 + b);
        if (total > 20000) total -= 20000;
      }
    }
    last = total;
  }
  printf("%d\n", last);
}
