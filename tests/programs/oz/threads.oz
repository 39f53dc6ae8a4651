% Read-only variables, locks, and what one thread can do to another.
declare X Y View = !!X Second = !!View
thread View = 2 {Show agreed} end
{Delay 1} {Show [{IsDet X} {Value.status View} {Value.status X} {IsFree View}]}   % expect: [false future free false]
X = Y  Y = 2  {Show View#Second}   % expect: 2#2
{Delay 1}                          % expect: agreed
{Show {ByNeedFuture fun {$} 3 end} + !!4}   % expect: 7

declare L = {NewLock}
try lock L then raise oops end end catch oops then skip end
thread lock L then {Delay 10} {Show first} end end
{Delay 1} {Show lock L then second end}
% expect: first
% expect: second

declare T U V Gate Ticks = {NewCell 0}
thread T = {Thread.this} try {Wait Gate} catch E then {Show E} end end
thread U = {Thread.this} try {Delay 100000} finally {Show cleaned} end end
thread V = {Thread.this} for _ in 1..5 do {Delay 10} Ticks := @Ticks + 1 end end
{Delay 25} {Thread.suspend V} {Delay 100}
{Show [{Thread.state T} {Thread.state {Thread.this}} {Thread.isSuspended V} @Ticks]}   % expect: [blocked runnable true 2]
{Thread.injectException T poke} {Thread.terminate U} {Thread.resume V} {Delay 100}
% expect: poke
% expect: cleaned
{Show [{Thread.state T} {Thread.state U} @Ticks]}   % expect: [terminated terminated 5]
{Show {Record.waitOr r(a:{Alarm 20} b:{Alarm 10})}}   % expect: b
