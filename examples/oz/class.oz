% A class is a record of procedures, and an object is a closure that chooses among them. Try --frames=text.
declare
class Jar
   attr n:0
   meth drop(K) n := @n + K end
end
J = {New Jar drop(2)}
{Show J}   % expect: <Object>
