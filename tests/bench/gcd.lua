local function gcd(a, b)
  while b ~= 0 do a, b = b, a % b end
  return a
end
local total = 0
for i = 1, 2000 do
  for j = 1, 2000 do
    total = total + gcd(i, j)
    if total >= 10007 then total = total - 10007 end
  end
end
print(total)
