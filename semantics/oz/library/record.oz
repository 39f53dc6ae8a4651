% Records, tuples and chunks.
local
   fun {Values R} {Map {Arity R} fun {$ F} R.F end} end
   fun {Pairs R} {Map {Arity R} fun {$ F} F#R.F end} end
   fun {MapFields R F} {`List.toRecord` {Label R} {Map {Arity R} fun {$ K} K#{F K R.K} end}} end
   fun {KeepFields R P} {`List.toRecord` {Label R} {Filter {Pairs R} fun {$ K#V} {P K V} end}} end
   fun {SubtractAll R Features} {KeepFields R fun {$ K _} {Not {Member K Features}} end} end

   % For `label(fields ...) = R`.
   proc {TakeFields R Known}
      {Label R} = {Label Known}
      for K#V in {Pairs Known} do if {HasFeature R K} then R.K = V else R = Known end end
   end

   % Gives the fields that `Split` puts on each side, as two records.
   proc {SplitFields Split R P ?Yes ?No}
      Ys Ns in {Split {Pairs R} {OfPair P} Ys Ns} Yes = {`List.toRecord` {Label R} Ys} No = {`List.toRecord` {Label R} Ns}
   end

   fun {OfValue F} fun {$ _ V} {F V} end end
in
   fun {CondSelect R F Otherwise} if {HasFeature R F} then R.F else Otherwise end end

   fun {IsChunk X} {Not {Member {`ChunkType` X} [unit 'thread']}} end
   fun {NewChunk R} {`Seal` chunk unit R} end

   Record = 'Record'(is:IsRecord make:MakeRecord label:Label width:Width arity:Arity adjoin:Adjoin adjoinAt:AdjoinAt
                     adjoinList:AdjoinList toList:Values toListInd:Pairs mapInd:MapFields filterInd:KeepFields
                     waitOr:`Record.waitOr` subtractList:SubtractAll toDictionary:ToDictionary
                     subtract:fun {$ R F} {SubtractAll R [F]} end
                     clone:fun {$ R} {MakeRecord {Label R} {Arity R}} end
                     map:fun {$ R F} {MapFields R {OfValue F}} end
                     filter:fun {$ R P} {KeepFields R {OfValue P}} end
                     zip:fun {$ R S F} {MapFields {KeepFields R fun {$ K _} {HasFeature S K} end} fun {$ K V} {F V S.K} end} end
                     partition:proc {$ R P ?Yes ?No} {SplitFields Partition R {OfValue P} Yes No} end
                     partitionInd:proc {$ R P ?Yes ?No} {SplitFields Partition R P Yes No} end
                     takeWhile:fun {$ R P} {SplitFields TakeDropWhile R {OfValue P} $ _} end
                     dropWhile:fun {$ R P} {SplitFields TakeDropWhile R {OfValue P} _} end
                     foldL:fun {$ R F Z} {FoldL {Values R} F Z} end
                     foldR:fun {$ R F Z} {FoldR {Values R} F Z} end
                     foldLInd:fun {$ R F Z} {FoldL {Pairs R} fun {$ Y K#V} {F K Y V} end Z} end
                     foldRInd:fun {$ R F Z} {FoldR {Pairs R} fun {$ K#V Y} {F K V Y} end Z} end
                     all:fun {$ R P} {All {Values R} P} end
                     some:fun {$ R P} {Some {Values R} P} end
                     allInd:fun {$ R P} {All {Pairs R} {OfPair P}} end
                     someInd:fun {$ R P} {Some {Pairs R} {OfPair P}} end
                     forAll:proc {$ R P} {ForAll {Values R} P} end
                     forAllInd:proc {$ R P} for K#V in {Pairs R} do {P K V} end end)

   Tuple = 'Tuple'(is:IsTuple make:MakeTuple toArray:ToArray
                   append:fun {$ S T} {`List.toTuple` {Label T} {Append {Values S} {Values T}}} end)
   Chunk = 'Chunk'(is:IsChunk new:NewChunk)
end
