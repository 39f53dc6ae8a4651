local Counter = {}
Counter.__index = Counter
function Counter.new() return setmetatable({count = 0}, Counter) end
function Counter:add(k) self.count = self.count + k end
function Counter:get() return self.count end
local c = Counter.new()
for i = 1, 5000000 do
  c:add(i)
  if c:get() > 1000000 then c:add(-1000000) end
end
print(c:get())
