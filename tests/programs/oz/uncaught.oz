thread try raise oops end finally {Show cleanup} end {Show unreachable} end
{Delay 1}
{Show goesOn}
{Browse stillPrinted}
declare {Show later} {1 2}
% expect: cleanup
% expect: goesOn
% expect: later
% expect: stillPrinted
% expect fault: exception
% expect fault: not-procedure
