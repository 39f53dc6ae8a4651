{Show {Sort [3 1 2 5 4] Value.'<'}}                         % expect: [1 2 3 4 5]
{Show {Flatten [[1 [2]] nil [[3]] 4]}}                      % expect: [1 2 3 4]
{Show [{Nth [a b c] 2} {Length "four"} {Member b [a b]} {List.last [1 2]}]}   % expect: [b 4 true 2]
{Show {List.zip {Reverse [1 2]} {List.drop [7 8 9] 1} Number.'+'}}   % expect: [10 10]
{Show {FoldL [1 2] Number.'-' 0}#{FoldR [1 2] Number.'-' 0}}   % expect: ~3#~1
{Show {Filter {Append [1 2] [3 4]} IsOdd}}                  % expect: [1 3]
{Show {Adjoin a(x:1 y:2) b(y:3 4)}}                         % expect: b(1:4 x:1 y:3)
{Show {AdjoinList r(a:1) [b#2 a#3]}#{AdjoinAt '|'(1) 2 nil}}   % expect: r(a:3 b:2)#([1])
{Show {Record.toListInd {List.toRecord r [b#1 a#2]}}}       % expect: [a#2 b#1]
{Show [{MakeTuple t 2} {Record.make r [k]} {Arity r(a b:1)} {Width nil} {Label [1]} {HasFeature r(a:1) a}]}
% expect: [t(_ _) r(k:_) [1 b] 0 '|' true]
{Show [{Not true} {And true false} {Or false true} {IsDet _} {IsProcedure Show} {IsInt {OS.rand}}]}
% expect: [false false true false true true]
local C = {NewCell 1} Old in {Exchange C Old 2} {Show Old#(C := 3)#@C} end   % expect: 1#2#3
{Delay 2500} {Show {Time.time}}                             % expect: 2
{System.showInfo "x = "#~3#' done'}                         % expect: x = -3 done
