local floor = math.floor
local key, heap, size = {}, {}, 0
local function before(i, j) return key[heap[i]] < key[heap[j]] end
local function swap(i, j) heap[i], heap[j] = heap[j], heap[i] end
local function push(item)
  size = size + 1
  heap[size] = item
  local i = size
  while i > 1 do
    local parent = floor(i / 2)
    if not before(i, parent) then break end
    swap(i, parent)
    i = parent
  end
end
local function pop()
  local top = heap[1]
  heap[1] = heap[size]
  size = size - 1
  local i = 1
  while 2 * i <= size do
    local child = 2 * i
    if child < size and before(child + 1, child) then child = child + 1 end
    if not before(child, i) then break end
    swap(i, child)
    i = child
  end
  return top
end
local seed, last, sum = 1, 0, 0
for _ = 1, 400 do
  for n = 1, 1000 do
    seed = (seed * 5 + 3) % 6007
    key[n] = seed
    push(n)
  end
  sum = 0
  while size > 0 do
    last = pop()
    sum = floor(sum / 2) + last
  end
end
print(key[last] .. " " .. sum)
