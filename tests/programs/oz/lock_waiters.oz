% A thread that is terminated in the queue for a lock neither keeps the lock nor lets the next one in early.
declare Door = {NewLock} Leave Waiter
thread lock Door then {Wait Leave} {Show first} end end   % expect: first
{Delay 1}
thread Waiter = {Thread.this} lock Door then {Show never} end end
{Delay 1}
thread lock Door then lock Door then {Show second} end end end   % expect: second
{Delay 1}
{Thread.terminate Waiter}
{Delay 1}
Leave = unit
