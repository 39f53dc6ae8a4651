local function tak(x, y, z)
  if y >= x then return z end
  return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y))
end
local last
for round = 0, 299 do last = tak(18, 12, 6 - math.floor(round / 299)) end
print(last)
