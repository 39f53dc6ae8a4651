declare
class Top attr x:1 y:1 feat f:top meth init skip end meth get($) @x#@y end end
class Left from Top attr x:2 feat f:left end
class Right from Top attr y:3 z:0 w:0 end
class Other attr x:4 end
fun {Conflict Make} try _ = {Make} none catch error(object(conflicts ...)=E ...) then {Record.subtract E 2} end end
{Show {{New class $ from Left Right end init} get($)}}   % expect: 2#3
{Show {{New class $ from Right Left end init} get($)}}   % expect: 2#3
{Show (class $ from Right Top Left end).f}   % expect: left
{Show {Conflict fun {$} class $ from Left Other end end}}   % expect: object(1:conflicts 'attr':[x])
{Show {Conflict fun {$} class $ from Other Left attr x end end}}   % expect: none
{Show {Conflict fun {$} class $ from Top class $ feat f end end end}}   % expect: object(1:conflicts 'feat':[f])
try {{New Left init} jump(1)} catch error(object(lookup C M) ...) then {Show (C == Left)#M} end   % expect: true#jump(1)
try _ = class $ prop lockng end catch error(object(_ Wrong) ...) then {Show Wrong} end   % expect: [lockng]

% Each class of a long line adds a method, and has all the earlier ones.
Last = {FoldL {List.number 1 300 1} fun {$ Parent I} Name = {VirtualString.toAtom m#I} in
           class $ from Parent feat !I:I meth !Name($) I end end
        end Top}
{Show {Map [m1 m150 m300] fun {$ L} {{New Last init} L($)} end}#Last.77}   % expect: ([1 150 300])#77
