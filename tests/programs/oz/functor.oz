% A file that is one functor is run. Its module is its exports.
functor
import
   System(showInfo:Say show) Application Module Open
   Browser at 'x-oz://system/Browser.ozf'
define
   Maths = functor export Double half:Halve define fun {Double X} 2 * X end fun {Halve X} X div 2 end end
   functor Named require System prepare Ten = 10 export Ten end
   [M N] = {Module.apply [Maths url#Named]}
in
   {Browser.browse last}
   {Say {M.double 4}#" "#{M.half N.ten}}   % expect: 8 5
   {System.show {Arity M}}                 % expect: [double half]
   thread {Delay 10} {Say never} end
   {Application.exit 0}
   {Say never}
end
% expect: last
