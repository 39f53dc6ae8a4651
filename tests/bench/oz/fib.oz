% Naive Fibonacci.
declare
fun {Fib N}
   if N < 2 then N else {Fib N-1} + {Fib N-2} end
end
{Show {Fib 32}}
% expect: 2178309
