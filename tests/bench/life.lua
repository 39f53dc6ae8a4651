local board, nextBoard = {}, {}
for x = 0, 49 do
  board[x], nextBoard[x] = {}, {}
  for y = 0, 49 do
    board[x][y] = x > 0 and x < 49 and y > 0 and y < 49 and (x * y + x) % 7 < 3
  end
end
local function advance()
  for x = 1, 48 do
    for y = 1, 48 do
      local count = 0
      for dx = -1, 1 do
        for dy = -1, 1 do
          if board[x + dx][y + dy] then count = count + 1 end
        end
      end
      nextBoard[x][y] = count == 3 or (count == 4 and board[x][y])
    end
  end
  for x = 1, 48 do
    for y = 1, 48 do board[x][y] = nextBoard[x][y] end
  end
end
for _ = 1, 1000 do advance() end
local alive = 0
for x = 1, 48 do
  for y = 1, 48 do
    if board[x][y] then alive = alive + 1 end
  end
end
print(alive)
