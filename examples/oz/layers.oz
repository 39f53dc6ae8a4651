% A layered program. Each layer is a function of the one beneath it, so any layer can be swapped or wrapped.
declare
fun {Storage}
   Table = {NewCell table}
in
   storage(get:fun {$ Key} {CondSelect @Table Key 0} end
           put:proc {$ Key Value} Table := {AdjoinAt @Table Key Value} end)
end

fun {Logged Below}
   {AdjoinAt Below put proc {$ Key Value} {Show put(Key Value)} {Below.put Key Value} end}
end

fun {Bank Below}
   bank(deposit:proc {$ Who Amount} {Below.put Who {Below.get Who} + Amount} end
        balance:Below.get)
end

B = {Bank {Logged {Storage}}}
{B.deposit savings 30}
{B.deposit savings 12}
{Show {B.balance savings}}
% expect: put(savings 30)
% expect: put(savings 42)
% expect: 42
