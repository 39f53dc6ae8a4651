declare P X Y Z S
thread {P 1} end
thread {Show X == Y} end
thread {Show f(Z 1) == f(Z 2)} end       % expect: false
{Delay 10}
proc {P N} {Show called(N)} end          % expect: called(1)
X = Y                                    % expect: true
thread {Delay 200} {Show late} end
thread {Delay 100} {Show early} end
% expect: early
% expect: late
Port = {NewPort S}
{Browse S}
{Send Port a} {Send Port b}
% expect: a|b|_
{Wait Z}
% expect warning: suspended
