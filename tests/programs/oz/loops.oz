% Every generator and feature of `for`.
declare X = [1 2 3] N = 3 Down = ~2
{Show for X in X collect:C do {C X * X} end}                              % expect: [1 4 9]
{Show for A#B in [1#a 2#b 3#c] I in 5..6 collect:C do {C A#B#I} end}      % expect: [1#a#5 2#b#6]
{Show for N in 1..N M in N..9 collect:C do {C N#M} end}                   % expect: [1#3 2#4 3#5]
{Show for I in 5..1;Down J in 9..0;~3 collect:C do {C I#J} end}           % expect: [5#9 3#6 1#3]
{Show for I in 1;I < 20;2 * I append:Add do {Add [I I]} end}              % expect: [1 1 2 2 4 4 8 8 16 16]
{Show for A in 0;B B in 1;A + B while:A < 9 prepend:P do {P [A]} end}     % expect: [8 5 3 2 1 1 0]
{Show for I in 1..9 break:B continue:C sum:S do if I == 2 then {C} elseif I == 5 then {B} end {S I} end}   % expect: 8
{Show for I in X return:R default:none do if I > 1 then {R I} end end}    % expect: 2
{Show for I in X return:R default:none do if I > 5 then {R I} end end}    % expect: none
{Show [for I in X multiply:M do {M I + 1} end for I in X count:C do {C I > 1} end
       for I in X maximize:M do {M I} end for I in X minimize:M do {M I} end]}   % expect: [24 2 3 1]
{Show [for _ in nil collect:C do skip end for _ in nil sum:S do {S 1} end]}   % expect: [nil 0]
try {Show for I in X return:R do skip end} catch error('for'(E) ...) then {Show E} end   % expect: noDefaultValue

% An inner loop can leave an outer one, and lets other exceptions through.
for I in 1..3 break:Out do for J in 1..3 break:In do if I == 2 then {Out} elseif J == 2 then {In} end {Show I#J} end end
% expect: 1#1
try for I in X break:B continue:C do raise up end end catch E then {Show E} end   % expect: up

% Each pass has its own variables.
{Show {Map for I in 1..3 collect:C do {C fun {$} I end} end fun {$ F} {F} end}}   % expect: [1 2 3]
local Left = {NewCell 2} in for while:@Left > 0 do {Show Left := @Left - 1} end end
% expect: 2
% expect: 1
try for I in 1|oops do skip end catch error(kernel(type Who ...) ...) then {Show Who} end   % expect: 'for'
try for I in 1..2;N - N do skip end catch error(kernel(type Who ...) ...) then {Show Who} end   % expect: 'for'

declare
for I in (1; I < 9; I * 3) J in (0; J + 1) do {Show I#J} end   % expect: 1#0
% expect: 3#1
{Show for I in 5..9 until:I >= 2 collect:Keep do {Keep I} end}   % expect: [5]
Squares = for I in 1;I+1 yield:Give do {Show making(I)} {Give I*I} end
{Show asked}   % expect: asked
{Show {Nth Squares 2}}   % expect: making(1)
% expect: making(2)
% expect: 4
Few = for X in [a b c] yield:Give break:Stop do if X == c then {Stop} end {Give X} end
{Show {Length Few}#Few}   % expect: 2#([a b])
