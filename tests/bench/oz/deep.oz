% Recursion a million calls deep, none of them a last call.
declare
fun {SumTo N} if N == 0 then 0 else N + {SumTo N-1} end end
{Show {SumTo 1000000}}
% expect: 500000500000
