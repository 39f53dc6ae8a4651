declare
fun {IsEven N} N == 0 orelse {IsOdd N-1} end
fun {IsOdd N} N \= 0 andthen {IsEven N-1} end
X = 1
fun {GetX} X end
declare X = 2
proc {Halve N $} N div 2 end
{Show [{IsEven 10} {GetX} X {Halve 9}]}           % expect: [true 1 2 4]
{Show if X > 1 then Y = X * 2 in Y + 1 else 0 end}   % expect: 5
/* comments /* nest */ here */
for I in 1..3 do for J in I..1;~2 do {Show I#J} end end
% expect: 1#1
% expect: 2#2
% expect: 3#3
% expect: 3#1
