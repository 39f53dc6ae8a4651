% Attributes, features, inheritance, and each form of a method's head.
declare
Secret = {NewName}
class Account
   attr balance:0 log:nil owner
   feat bank:north number
   meth init(Owner <= nobody number:N <= 0) owner := Owner self.number = N end
   meth deposit(Amount) balance := @balance + Amount {self Note(Amount)} end
   meth Note(X) log := X|@log end
   meth get(Which $) @Which end
   meth swap(New $) balance := New end
   meth old(X) balance <- X end
   meth !Secret($) hidden end
   meth any(first:F ...) = Whole {Show F#{Width Whole}} end
   meth ignore(_ _) skip end
   meth viaCell($) C = {NewCell 1} in C := @C + 1 @C end
   meth later($) proc {$ X} balance := X end end
end
class Saver from Account
   feat bank:south
   meth deposit(Amount) Account,deposit(Amount) Account,deposit(1) end
   meth total($) Account,get(balance $) end
   meth otherwise(M) {Show unknown(M)} end
end
A = {New Account init(ann number:7)}
S = {New Saver init}
{A deposit(5)} {S deposit(10)}
{Show [{A get(balance $)} {S total($)} {S get(log $)} {A get(owner $)} {S get(owner $)}]}   % expect: [5 11 [1 10] ann nobody]
{Show [A.bank S.bank Saver.bank A.number S.number]}   % expect: [north south south 7 0]
{Show {A swap(9 $)}#{A get(balance $)}}               % expect: 5#9
{A old(3)} {Show {A get(balance $)}}                  % expect: 3
{{A later($)} 4} {Show {A get(balance $)}}            % expect: 4
{Show {A Secret($)}#{A viaCell($)}}                   % expect: hidden#2
{A any(1 2 first:f)} {A ignore(1 2)}                  % expect: f#3
{S fly(high)}                                         % expect: unknown(fly(high))
{Show [{IsObject A} {IsClass Saver} {IsChunk A} {IsProcedure A} A == A A == S {HasFeature A bank}]}
% expect: [true true true false true false true]
{Show A#Saver}                                        % expect: <Object>#<Class>
for M in [fly note(1) deposit deposit(1 2) init(a b) init(colour:red) any(1)] do
   try {A M} {Show accepted(M)} catch error(...) then skip end
end

declare
class Top from BaseObject meth who($) top end meth only($) top end end
class Left from Top meth who($) left end end
class Right from Top end
class Other meth who($) other end end
class Diamond from Right Left end
class Settled from Left Other meth who($) Left,who($)#Other,who($) end end
{Show {{New Diamond noop} who($)}#{{New Settled noop} only($)}}   % expect: left#top
{Show {{New Settled noop} who($)}}                                % expect: left#other
try _ = class $ from Left Other end catch error(object(conflicts _ 'meth':[L]) ...) then {Show L} end   % expect: who
try _ = class from class prop final end end catch error(object(final _ _) ...) then {Show final} end   % expect: final

% A private attribute belongs to its class, and the words of a class are atoms outside one.
declare
fun {Counting Start} class $ attr N:Start meth next($) N := @N + 1 end end end
C = {New {Counting 5} next(_)}
{Show {C next($)}#r(from:attr at:feat)}   % expect: 6#r('at':'feat' 'from':'attr')

declare
class Safe
   prop locking
   attr n:0
   meth init skip end
   meth bump lock Old = @n in {Delay 5} lock n := Old + 1 end end end
   meth get($) lock @n end end
end
O = {New Safe init}
for _ in 1..3 do thread {O bump} end end
{Delay 1} {Show {O get($)}}   % expect: 3
