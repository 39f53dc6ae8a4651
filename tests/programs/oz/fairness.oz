declare
Stop = {NewCell false}
proc {Spin} if @Stop then {Show stopped} else {Spin} end end
thread {Spin} end
thread {Delay 2} Stop := true end
% expect: stopped
