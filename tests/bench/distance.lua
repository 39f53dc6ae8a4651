local d, s, t = {[0] = {[0] = 0}}, {}, {}
local function least(a, b)
  if a < b then return a else return b end
end
local function fill()
  for i = 1, 120 do
    for j = 1, 120 do
      if s[i] == t[j] then d[i][j] = d[i - 1][j - 1]
      else d[i][j] = 1 + least(d[i - 1][j - 1], least(d[i - 1][j], d[i][j - 1])) end
    end
  end
end
for i = 1, 120 do
  d[i] = {[0] = i}
  d[0][i] = i
  s[i] = i * i % 5
  t[i] = i * 7 % 4
end
for _ = 1, 1000 do fill() end
print(d[120][120])
