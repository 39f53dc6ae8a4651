% A lazy stream of ten million elements, whose start is collected while its end is being made.
declare
fun lazy {From N} N|{From N+1} end
fun {Sum Xs Count Total}
   if Count == 0 then Total
   elsecase Xs of X|Xr then {Sum Xr Count-1 Total+X} end
end
Numbers = {From 1}
{Show {Sum Numbers 10000000 0}}
% expect: 50000005000000
