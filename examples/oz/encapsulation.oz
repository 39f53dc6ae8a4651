% Only the contextual environment of Next holds the cell, so nothing else can reach it.
declare
fun {NewCounter}
   Count = {NewCell 0}
   fun {Next} Count := @Count + 1 @Count end
in
   Next
end
First = {NewCounter}
Second = {NewCounter}
{Show [{First} {First} {Second} {First}]}
% expect: [1 2 1 3]
