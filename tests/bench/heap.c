#include <stdio.h>

int key[1001], heap[1001], size;

static int before(int i, int j) { return key[heap[i]] < key[heap[j]]; }

static void swap(int i, int j) {
  int held = heap[i];
  heap[i] = heap[j];
  heap[j] = held;
}

static void push(int item) {
  heap[++size] = item;
  for (int i = size; i > 1 && before(i, i / 2); i /= 2) swap(i, i / 2);
}

static int pop(void) {
  int top = heap[1];
  heap[1] = heap[size--];
  for (int i = 1, child; 2 * i <= size; i = child) {
    child = 2 * i;
    if (child < size && before(child + 1, child)) ++child;
    if (!before(child, i)) break;
    swap(i, child);
  }
  return top;
}

int main(void) {
  int seed = 1, last = 0, sum = 0;
  for (int round = 0; round < 400; ++round) {
    for (int n = 1; n <= 1000; ++n) {
      key[n] = seed = (seed * 5 + 3) % 6007;
      push(n);
    }
    for (sum = 0; size > 0; sum = sum / 2 + last) last = pop();
  }
  printf("%d %d\n", key[last], sum);
}
