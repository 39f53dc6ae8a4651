declare
proc {Try P} try {P} {Show none} catch error(kernel(Kind ...) ...) then {Show Kind} [] failure(...) then {Show failure} end end
{Try proc {$} {5 1} end}                        % expect: type
{Try proc {$} {Try} end}                        % expect: arity
{Try proc {$} f(1) = f(2) end}                  % expect: failure
{Try proc {$} case 1 of 2 then skip end end}    % expect: noElse
{Try proc {$} _ = if false then 1 end end}      % expect: noElse
{Try proc {$} _ = 1 + 1.0 end}                  % expect: type
{Try proc {$} _ = 1 div 0 end}                  % expect: div0
{Try proc {$} if false then skip end end}       % expect: none
try {Show 1 2} catch error(kernel(arity P Args) ...) then {Show P#Args} end   % expect: <P/1 Show>#([1 2])
try
   try raise inner end catch other then {Show wrong} finally {Show cleanup} end   % expect: cleanup
catch E then {Show E} end                       % expect: inner
fun {Safe F} try 1|{F} catch _ then rescued finally {Show done} end end
{Show {Safe fun {$} raise oops end end}}
% expect: done
% expect: rescued
{Show {Safe fun {$} nil end}}
% expect: done
% expect: [1]
