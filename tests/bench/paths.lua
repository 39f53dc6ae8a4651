local d = {}
for i = 1, 60 do d[i] = {} end
for round = 0, 199 do
  for i = 1, 60 do
    for j = 1, 60 do d[i][j] = (i * j + 7 * j + round) % 97 + 1 end
  end
  for k = 1, 60 do
    for i = 1, 60 do
      for j = 1, 60 do
        if d[i][k] + d[k][j] < d[i][j] then d[i][j] = d[i][k] + d[k][j] end
      end
    end
  end
end
local total = 0
for i = 1, 60 do total = total + d[i][61 - i] end
print(total)
