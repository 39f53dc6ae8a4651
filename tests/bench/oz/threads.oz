% A hundred thousand threads, each waiting for the one before it.
declare
fun {Chain N Previous}
   if N == 0 then Previous else {Chain N-1 thread Previous+1 end} end
end
First
Last = {Chain 100000 First}
{Delay 1}
First = 0
{Wait Last}
{Show Last}
% expect: 100000
