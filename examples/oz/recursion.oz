% The stack stays flat under Append, and grows under Length. Watch it with --view, in the kernel language.
declare
fun {Append Xs Ys} case Xs of H|T then H|{Append T Ys} else Ys end end
fun {Length Xs} case Xs of _|T then 1+{Length T} else 0 end end
{Show {Length {Append [a b] [c]}}}   % expect: 3
