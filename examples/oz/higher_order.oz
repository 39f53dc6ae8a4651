% Procedures as arguments, as results, and as the parts of other procedures.
declare
fun {Adder N} fun {$ X} X + N end end
fun {Compose F G} fun {$ X} {F {G X}} end end
fun {Square X} X * X end

{Show {Map [1 2 3] {Compose Square {Adder 10}}}}
{Show {{FoldR [Square {Adder 1} Square] Compose fun {$ X} X end} 3}}
% expect: [121 144 169]
% expect: 100
