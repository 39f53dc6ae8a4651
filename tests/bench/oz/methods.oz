% Some fifteen million calls of methods that read and write an attribute.
declare
class Counter
   attr count
   meth init count := 0 end
   meth add(K) count := @count + K end
   meth get($) @count end
end
C = {New Counter init}
for I in 1..5000000 do
   {C add(I)}
   if {C get($)} > 1000000 then {C add(~1000000)} end
end
{Show {C get($)}}   % expect: 8000002500000
