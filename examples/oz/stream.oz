% Three threads joined by streams.
% Each waits until its next element is bound.
declare
fun {Count N Last}
   if N > Last then nil
   else {Delay 10} N|{Count N+1 Last} end
end
fun {Squares Xs}
   case Xs of X|Xr then X*X|{Squares Xr}
   [] nil then nil end
end
fun {Sum Xs Total}
   case Xs of X|Xr then {Sum Xr Total+X}
   [] nil then Total end
end
Numbers Squared Total
thread Numbers = {Count 1 3} end
thread Squared = {Squares Numbers} end
thread Total = {Sum Squared 0} end
{Browse Squared}
{Browse Total}
% expect: [1 4 9]
% expect: 14
