#include <stdio.h>

int column[12], rising[23], falling[22], found;

static void place(int row) {
  if (row > 11) {
    ++found;
    return;
  }
  for (int c = 1; c <= 11; ++c) {
    if (column[c] && rising[row + c] && falling[row - c + 11]) {
      column[c] = rising[row + c] = falling[row - c + 11] = 0;
      place(row + 1);
      column[c] = rising[row + c] = falling[row - c + 11] = 1;
    }
  }
}

int main(void) {
  for (int i = 1; i <= 21; ++i) {
    if (i <= 11) column[i] = 1;
    rising[i + 1] = falling[i] = 1;
  }
  for (int round = 0; round < 20; ++round) {
    found = 0;
    place(1);
  }
  printf("%d\n", found);
}
