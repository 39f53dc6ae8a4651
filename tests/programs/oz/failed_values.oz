declare
fun {Caught P} try {P} nothing catch E then E end end
Bad = {Value.failed oops}
{Show Bad#{Value.status Bad}#{IsDet Bad}#{Value.isFailed Bad}}   % expect: <Failed>#failed#false#true
{Show {Map [proc {$} {Wait Bad} end proc {$} {Bad} end proc {$} Bad = 1 end proc {$} _ = f(_ Bad) == f(1 2) end
            proc {$} _ = {List.toTuple t a|Bad} end proc {$} {Wait !!Bad} end proc {$} _ = [Bad] end] Caught}}
% expect: [oops oops oops oops oops oops nothing]
{Show {List.toTuple t [a]}}   % expect: t(a)
Late View = !!Late
thread {Show {Caught proc {$} {Wait View} end}} end   % expect: oops
{Delay 1}
Late = Bad
{Delay 1}
{Show {Caught proc {$} {Wait {ByNeedFuture fun {$} raise later end end}} end}}   % expect: later
% expect fault: zero-divide
{Wait {ByNeedFuture fun {$} 1 div 0 end}}
