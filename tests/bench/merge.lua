local a = {}
local function sort(low, high)
  if low >= high then return end
  local middle = math.floor((low + high) / 2)
  sort(low, middle)
  sort(middle + 1, high)
  local merged, i, j, count = {}, low, middle + 1, 0
  while i <= middle or j <= high do
    count = count + 1
    if j > high or (i <= middle and a[i] <= a[j]) then
      merged[count], i = a[i], i + 1
    else
      merged[count], j = a[j], j + 1
    end
  end
  for k = count, 1, -1 do a[low + k - 1] = merged[k] end
end
local seed = 1
for _ = 1, 8000 do
  for n = 1, 200 do
    seed = (seed * 5 + 3) % 6007
    a[n] = seed
  end
  sort(1, 200)
end
print(a[1] .. " " .. a[100] .. " " .. a[200])
