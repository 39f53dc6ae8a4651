#include <stdio.h>

static int tak(int x, int y, int z) {
  if (y >= x) return z;
  return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

int main(void) {
  volatile int last = 0;
  for (volatile int round = 0; round < 300; ++round) last = tak(18, 12, 6 - round / 299);
  printf("%d\n", last);
}
