local floor = math.floor
local function gcd(x, y)
  while y ~= 0 do x, y = y, x % y end
  return x
end
local function digitSum(n)
  if n < 10 then return n end
  return n % 10 + digitSum(floor(n / 10))
end
local total
for _ = 1, 25 do
  total = 0
  for a = 1, 400 do
    for b = 1, 400 do
      total = total + gcd(a * 7, b + 1000) + digitSum(a * 50 + b)
      if total > 20000 then total = total - 20000 end
    end
  end
end
print(total)
