#include <stdio.h>

int prime[6001];

int main(void) {
  volatile int last = 0;
  for (int round = 0; round < 5000; ++round) {
    int count = 0;
    for (int i = 2; i <= 6000; ++i) prime[i] = 1;
    for (int i = 2; i <= 6000; ++i) {
      if (!prime[i]) continue;
      ++count;
      for (int j = i + i; j <= 6000; j += i) prime[j] = 0;
    }
    last = count;
  }
  printf("%d\n", last);
}
