#include <stdio.h>

static int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }

int main(void) {
  volatile int n = 23, last = 0;
  for (int round = 0; round < 400; ++round) last = fib(n);
  printf("%d\n", last);
}
