% Values of any kind, procedures and exceptions.
local
   fun {TypeOf X}
      Tests = [int#IsInt float#IsFloat atom#IsAtom name#IsName tuple#IsTuple record#IsRecord procedure#IsProcedure
               cell#IsCell port#IsPort]
   in
      for Type#Test in Tests return:Return default:{`ChunkType` X} do if {Test X} then {Return Type} end end
   end

   fun {StatusOf X}
      if {IsDet X} then det({TypeOf X}) elseif {IsFailed X} then failed elseif {IsFuture X} then future else free end
   end

   proc {Apply P Arguments}
      case Arguments of nil then {P}
      [] [A] then {P A}
      [] [A B] then {P A B}
      [] [A B C] then {P A B C}
      [] [A B C D] then {P A B C D}
      [] [A B C D E] then {P A B C D E}
      [] [A B C D E F] then {P A B C D E F}
      [] [A B C D E F G] then {P A B C D E F G}
      [] [A B C D E F G H] then {P A B C D E F G H}
      [] [A B C D E F G H I] then {P A B C D E F G H I}
      [] [A B C D E F G H I J] then {P A B C D E F G H I J}
      else {`TypeError` 'Procedure.apply' 'a list of at most 10 arguments' Arguments}
      end
   end
in
   fun {IsLiteral X} {IsAtom X} orelse {IsName X} end
   fun {IsUnit X} X == unit end
   proc {Raise X} raise X end end

   Value = 'Value'(wait:Wait waitOr:WaitOr waitNeeded:WaitNeeded makeNeeded:`Value.makeNeeded` isDet:IsDet isFree:IsFree
                   isNeeded:IsNeeded isFuture:IsFuture byNeed:ByNeed byNeedFuture:ByNeedFuture hasFeature:HasFeature
                   condSelect:CondSelect max:Max min:Min type:TypeOf status:StatusOf '!!':ReadOnly
                   failed:`Value.failed` isFailed:IsFailed toVirtualString:fun {$ X _ _} {`Shown` X} end
                   '=':proc {$ X Y} X = Y end '.':fun {$ R F} R.F end
                   '==':fun {$ X Y} X == Y end '\\=':fun {$ X Y} X \= Y end
                   '<':fun {$ X Y} X < Y end '=<':fun {$ X Y} X =< Y end
                   '>':fun {$ X Y} X > Y end '>=':fun {$ X Y} X >= Y end)

   Literal = 'Literal'(is:IsLiteral)
   Unit = 'Unit'(is:IsUnit)
   Name = 'Name'(is:IsName new:NewName)
   Procedure = 'Procedure'(is:IsProcedure arity:ProcedureArity apply:Apply)
   Exception = 'Exception'('raise':Raise raiseError:proc {$ X} raise error(X debug:unit) end end
                           error:fun {$ X} error(X debug:unit) end system:fun {$ X} system(X debug:unit) end
                           failure:fun {$ X} failure(debug:d(info:X)) end)
end
