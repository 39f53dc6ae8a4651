% A program's own records can be caught. What the subset lacks cannot, since Mozart may have it.
try _ = 'Mine'(a:1).b catch _ then {Show caught} end   % expect: caught
try _ = Value.isKinded catch _ then {Show swallowed} end
% expect fault: type
