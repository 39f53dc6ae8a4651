% A stack whose representation is sealed with a name that only its own operations know.
declare
local
   Key = {NewName}
   fun {Wrap Items} fun {$ K} if K == Key then Items else raise sealed end end end end
   fun {Unwrap Stack} {Stack Key} end
in
   fun {NewStack} {Wrap nil} end
   fun {Push Stack X} {Wrap X|{Unwrap Stack}} end
   fun {Pop Stack ?X} case {Unwrap Stack} of Top|Rest then X = Top {Wrap Rest} end end
end
S = {Push {Push {NewStack} 1} 2}
{Show {Pop S $ _}}
{Show try {S guess} catch E then E end}
% expect: 2
% expect: sealed
