% Cells, ports, arrays and dictionaries. The machine itself does `A.I` and `A.I := X`: see machine/oz/chunks.h.
local
   fun {LowOf A} {`Unseal` 'Array.low' array A}.1 end
   fun {HighOf A} array(Low Items) = {`Unseal` 'Array.high' array A} in Low + {Width Items} - 1 end

   proc {ToArray T ?A}
      A = {NewArray 1 {Width T} unit}
      for I#X in {Pairs T} do A.I := X end
   end

   proc {CloneArray A ?Copy}
      Copy = {NewArray {LowOf A} {HighOf A} unit}
      for I in {LowOf A}..{HighOf A} do Copy.I := A.I end
   end

   fun {ArrayToRecord L A} {`List.toRecord` L for I in {LowOf A}..{HighOf A} collect:Keep do {Keep I#A.I} end} end

   fun {Contents D} {`Dictionary.toRecord` entries D} end

   proc {ToDictionary R ?D}
      D = {NewDictionary}
      for K#V in {Pairs R} do D.K := V end
   end
in
   fun {Access C} @C end
   proc {Assign C X} C := X end

   fun {IsArray X} {`ChunkType` X} == array end
   fun {Get A I} A.I end
   proc {Put A I X} A.I := X end

   fun {NewArray Low High X}
      Items = {`FilledTuple` {Max High - Low + 1 0} X} in {`Seal` array(Low Items) unit nil}
   end

   fun {IsDictionary X} {`ChunkType` X} == dictionary end
   fun {NewDictionary} {`Seal` dictionary(0 unit) unit nil} end

   Cell = 'Cell'(is:IsCell new:NewCell exchange:Exchange access:Access assign:Assign)
   Port = 'Port'(is:IsPort new:NewPort send:Send sendRecv:proc {$ P X ?Reply} {Send P X#Reply} end)

   Array = 'Array'(is:IsArray new:NewArray get:Get put:Put low:LowOf high:HighOf clone:CloneArray toRecord:ArrayToRecord
                   exchange:proc {$ A I ?Old New} Old = (A.I := New) end)

   Dictionary = 'Dictionary'(is:IsDictionary new:NewDictionary get:Get put:Put condGet:CondSelect member:HasFeature
                             remove:`Dictionary.remove` toRecord:`Dictionary.toRecord`
                             keys:fun {$ D} {Arity {Contents D}} end
                             items:fun {$ D} {Values {Contents D}} end
                             entries:fun {$ D} {Pairs {Contents D}} end
                             clone:fun {$ D} {ToDictionary {Contents D}} end
                             isEmpty:fun {$ D} {`Unseal` 'Dictionary.isEmpty' dictionary D}.1 == 0 end
                             removeAll:proc {$ D} for K in {Arity {Contents D}} do {`Dictionary.remove` D K} end end
                             exchange:proc {$ D K ?Old New} Was = D.K in D.K := New Old = Was end
                             condExchange:proc {$ D K Otherwise ?Old New}
                                             Was = {CondSelect D K Otherwise} in D.K := New Old = Was
                                          end)
end
