declare
Two = 2
fun {Kind X}
   case X
   of !Two then two
   [] N andthen {IsInt N} andthen N < 0 then negative
   [] "hi" then greeting
   [] [A A] then twins
   [] (A|_)#_ then pair(A)
   [] p(x:V ...) then x(V)
   [] Whole=q(_) then Whole
   else other end
end
fun {Swap A#B} B#A end
{Show {Map [2 ~1 "hi" [a a] [a b] [7]#8 p(1 x:3 y:4) p(y:1) q(0) 2.0] Kind}}
% expect: [two negative greeting twins other pair(7) x(3) other q(0) other]
{Show {Swap 1#2}}   % expect: 2#1
local L = lab  F = key  R = L(F:1 9)  [H _] = [5 6] in
   {Show R#H}       % expect: lab(1:9 key:1)#5
   case R of L(F:V _) then {Show V} end   % expect: 1
end
