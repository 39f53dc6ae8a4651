declare X F
fun {F A} A end
{Show [~5 1.41421356 2.0 ~0.5 'Hello' 'if' hello "ab" &a unit true]}   % expect: [~5 1.41421 2.0 ~0.5 'Hello' 'if' hello [97 98] 97 unit true]
{Show [[1 2] nil]}                % expect: [[1 2] nil]
{Show 1|2|X}                      % expect: 1|2|_
{Show (1|2)|3}                    % expect: (1|2)|3
{Show [1 2]|X}                    % expect: ([1 2])|_
{Show t(a b)#r(a b k:c)}          % expect: t(a b)#r(1:a 2:b k:c)
{Show r(a:2 'B':3 10:x 2:y)}      % expect: r(2:y 10:x 'B':3 a:2)
{Show (1#2)#(3#4)}                % expect: (1#2)#(3#4)
{Show [1]#[2]}                    % expect: ([1])#([2])
{Show 1#2|X}                      % expect: 1#2|_
{Show [F proc {$ _ _ _} skip end {NewCell 0} {NewName} {NewPort _}]}   % expect: [<P/2 F> <P/3> <Cell> <Name> <Port>]
local T = [1] in {Show T|T} end   % expect: [[1] 1]
