declare
fun lazy {Loud N} {Show computing(N)} N end
fun lazy {Times N X|Xr} N*X|{Times N Xr} end
A = {Loud 1}
B = {Loud 2}
{Show before}        % expect: before
{Show B + 1}
% expect: computing(2)
% expect: 3
Powers = 1|{Times 2 Powers}
{Show {List.take Powers 5}}   % expect: [1 2 4 8 16]
Wanted
thread {WaitNeeded Wanted} Wanted = 7 end
{Show Wanted * 2}    % expect: 14
{Browse A}           % expect: _
