#include <stdio.h>

int board[50][50];

static void advance(void) {
  int next[49][49];
  for (int x = 1; x <= 48; ++x) {
    for (int y = 1; y <= 48; ++y) {
      int count = 0;
      for (int dx = -1; dx <= 1; ++dx)
        for (int dy = -1; dy <= 1; ++dy)
          if (board[x + dx][y + dy]) ++count;
      next[x][y] = count == 3 || (count == 4 && board[x][y]);
    }
  }
  for (int x = 1; x <= 48; ++x)
    for (int y = 1; y <= 48; ++y) board[x][y] = next[x][y];
}

int main(void) {
  for (int x = 1; x <= 48; ++x)
    for (int y = 1; y <= 48; ++y) board[x][y] = (x * y + x) % 7 < 3;
  for (int generation = 0; generation < 1000; ++generation) advance();
  int alive = 0;
  for (int x = 1; x <= 48; ++x)
    for (int y = 1; y <= 48; ++y) alive += board[x][y];
  printf("%d\n", alive);
}
