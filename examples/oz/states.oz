% Twelve execution states: run it with --states=text.
local K in local F in
   K=1
   F=proc {$ X R} R=X+K end
   local U in {F K U} {Show U} end   % expect: 2
end end
