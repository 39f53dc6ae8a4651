% An object is one procedure that takes messages, with its state in its environment.
declare
fun {NewAccount Opening}
   Balance = {NewCell Opening}
in
   proc {$ Message}
      case Message
      of deposit(N) then Balance := @Balance + N
      [] withdraw(N) andthen N =< @Balance then Balance := @Balance - N
      [] withdraw(N) then raise short(N - @Balance) end
      [] balance(B) then B = @Balance
      end
   end
end
Account = {NewAccount 10}
{Account deposit(5)}
try {Account withdraw(40)} catch short(N) then {Show short(N)} end
{Show {Account balance($)}}
% expect: short(25)
% expect: 15
