declare
X = 1|X
Y = 1|1|Y
R = f(R 2)
{Show X == Y}                 % expect: true
X = Y
{Show X}                      % expect: 1|...
{Show R}                      % expect: f(... 2)
{Show R == f(f(R 3) 2)}       % expect: false
{Show {IsList X}}             % expect: false
