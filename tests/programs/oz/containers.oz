% Arrays, dictionaries, chunks, and features of any size.
declare
proc {Refused P} try {P} {Show accepted} catch error(kernel(Kind ...) ...) then {Show Kind} end end
A = {NewArray ~1 1 0}
A.1 := 5  {Put A ~1 A.1 + 1}
Copy = {Array.clone A}
{Show (A.0 := 7)#{Array.exchange A 0 $ 8}#{Get A 0}}             % expect: 0#7#8
{Show {Array.toRecord r Copy}#{Array.low A}#{Array.high A}}      % expect: r(~1:6 0:0 1:5)#~1#1
{Show {Array.high {NewArray 3 0 x}}#{Tuple.toArray t(a b)}.2}    % expect: 2#b
{Refused proc {$} _ = A.2 end}                                   % expect: array
{Refused proc {$} A.a := 1 end}                                  % expect: array
{Refused proc {$} {Array.low 3 _} end}                           % expect: type

D = {NewDictionary}
Big = {Pow 2 80}
for I in 1..100 do D.I := I * I end
for I in 3..100 do {Dictionary.remove D I} end
{Dictionary.remove D absent}
D.pear := {CondSelect D pear 0} + 1
D.Big := big
{Show {Dictionary.entries D}}   % expect: [1#1 2#4 1208925819614629174706176#big pear#1]
{Show D.{Pow 2 80}#{Dictionary.condExchange D fig none $ 2}#{Dictionary.exchange D fig $ 3}}   % expect: big#none#2
Other = {Dictionary.clone D}
{Dictionary.removeAll D}
{Show [{Dictionary.isEmpty D} {Dictionary.keys D} {Dictionary.items Other}]}   % expect: [true nil [1 4 big 3 1]]
{Show {Dictionary.toRecord r {Record.toDictionary s(a:1)}}}      % expect: r(a:1)
{Refused proc {$} _ = D.pear end}                                % expect: dict
{Refused proc {$} D.[1] := 1 end}                                % expect: type

Key = {NewName}
Box = {NewChunk b(Key:gold open:1)}
{Show [Box.Key {HasFeature Box open} {CondSelect Box shut no} Box == {NewChunk b(Key:gold open:1)} Box]}
% expect: [gold true no false <Chunk>]
{Refused proc {$} {Arity Box _} end}                             % expect: type

{Show r(Big:1 7:2 a:3) == r(a:3 7:2 1208925819614629174706176:1)}   % expect: true
{Show {Arity {AdjoinAt r(Big:1 a:2) {Pow 2 80} 3}}}              % expect: [1208925819614629174706176 a]

% An open record takes the fields that it names.
local point(x:X ...) = point(x:1 y:2)  f(g(Y ...) ...) = thread f(g(3 4) 5) end in {Show X + Y} end   % expect: 4
try local p(z:Z ...) = p(x:1) in skip end catch failure(...) then {Show missing} end   % expect: missing

declare Stock = {NewDictionary} Shelf = {NewArray ~1 2 0}
Stock#nails := 40
Shelf#2 := @(Stock#nails) + 2
{Show Shelf#(Shelf#2 := 0)#(Shelf.2 := 1)}   % expect: <Array ~1..2>#42#0
try _ = @(a#b) catch error(kernel(type ...) ...) then {Show noCell} end   % expect: noCell
