% Lists.
local
   fun {NotList Who Xs} {`TypeError` Who 'a list' Xs} unit end
   fun {Onto Xs Done}
      case Xs of X|Xr then {Onto Xr X|Done} [] nil then Done else {NotList 'Reverse' Xs} end
   end

   fun {Count Xs N}
      case Xs of _|Xr then {Count Xr N+1} [] nil then N else {NotList 'Length' Xs} end
   end

   fun {Take Xs N}
      if N =< 0 then nil
      elsecase Xs of X|Xr then X|{Take Xr N-1} [] nil then nil else {NotList 'List.take' Xs} end
   end

   fun {Drop Xs N}
      if N =< 0 then Xs
      elsecase Xs of _|Xr then {Drop Xr N-1} [] nil then nil else {NotList 'List.drop' Xs} end
   end

   proc {TakeDrop Xs N ?Front ?Back} Front = {Take Xs N} Back = {Drop Xs N} end

   fun {TakeWhile Xs P}
      case Xs of X|Xr andthen {P X} then X|{TakeWhile Xr P} else nil end
   end

   fun {DropWhile Xs P}
      case Xs of X|Xr andthen {P X} then {DropWhile Xr P} else Xs end
   end

   proc {TakeDropWhile Xs P ?Front ?Back}
      case Xs of X|Xr andthen {P X} then Front = X|{TakeDropWhile Xr P $ Back} else Front = nil Back = Xs end
   end

   fun {Last Xs}
      case Xs of [X] then X [] _|Xr then {Last Xr}
      else {`TypeError` 'List.last' 'a list that is not empty' Xs} unit end
   end

   fun {Zip Xs Ys F}
      case Xs#Ys of (X|Xr)#(Y|Yr) then {F X Y}|{Zip Xr Yr F} [] nil#nil then nil
      else {`TypeError` 'List.zip' 'two lists of one length' Xs#Ys} unit end
   end

   fun {Numbers From To Step}
      if (Step > 0 andthen From > To) orelse (Step < 0 andthen From < To) then nil
      else From|{Numbers From+Step To Step} end
   end

   fun {Subtract Xs Y}
      case Xs of X|Xr then if X == Y then Xr else X|{Subtract Xr Y} end [] nil then nil end
   end

   proc {Partition Xs P ?Yes ?No}
      case Xs of X|Xr then Rest in
         if {P X} then Yes = X|Rest {Partition Xr P Rest No} else No = X|Rest {Partition Xr P Yes Rest} end
      [] nil then Yes = nil No = nil
      end
   end

   fun {IsPrefix Xs Ys}
      case Xs of X|Xr then case Ys of Y|Yr then X == Y andthen {IsPrefix Xr Yr} else false end [] nil then true end
   end

   fun {IsSublist Xs Ys}
      case Xs of X|Xr then case Ys of Y|Yr then {IsSublist if X == Y then Xr else Xs end Yr} else false end
      [] nil then true end
   end

   fun {Tails Xs} case Xs of _|Xr then Xs|{Tails Xr} [] nil then nil end end

   % What is still to do is a stack, so a deep list needs no deep recursion.
   fun {Flat Xs Later}
      case Xs of X|Xr then if {IsList X} then {Flat X Xr|Later} else X|{Flat Xr Later} end
      elsecase Later of Next|Rest then {Flat Next Rest}
      else nil
      end
   end

   % Sorts the first N, and gives what is left as Rest.
   fun {SortFirst Xs N Before ?Rest}
      if N == 1 then Rest = Xs.2 [Xs.1]
      else Middle Half = N div 2 in
         {Merge {SortFirst Xs Half Before Middle} {SortFirst Middle N-Half Before Rest} Before}
      end
   end

   % The procedures whose names end in Ind are the plain ones, on pairs of a position and an element.
   fun {Indexed Xs I}
      case Xs of X|Xr then I#X|{Indexed Xr I+1} [] nil then nil end
   end

   fun {Seconds Pairs} {Map Pairs fun {$ _#X} X end} end
   fun {OfPair F} fun {$ I#X} {F I X} end end
   fun {KeepInd Keep Xs P} {Seconds {Keep {Indexed Xs 1} {OfPair P}}} end

   proc {SplitInd Split Xs P ?Yes ?No}
      Ys Ns in {Split {Indexed Xs 1} {OfPair P} Ys Ns} Yes = {Seconds Ys} No = {Seconds Ns}
   end
in
   % Landmark is a cell that was passed earlier: meeting it again shows a cycle.
   fun {IsList Xs}
      fun {Walk Xs Landmark N Next}
         case Xs of _|Xr then
            if {`Same` Xs Landmark} then false
            elseif N == Next then {Walk Xr Xs N+1 2*Next}
            else {Walk Xr Landmark N+1 Next} end
         else Xs == nil end
      end
   in
      {Walk Xs nil 1 1}
   end

   fun {Append Xs Ys}
      case Xs of X|Xr then X|{Append Xr Ys} [] nil then Ys else {NotList 'Append' Xs} end
   end

   fun {Reverse Xs} {Onto Xs nil} end
   fun {Length Xs} {Count Xs 0} end
   fun {Flatten Xs} if {IsList Xs} then {Flat Xs nil} else Xs end end
   fun {MakeList N} if N > 0 then _|{MakeList N-1} else nil end end

   fun {Nth Xs N}
      case {Drop Xs N-1} of X|_ andthen N >= 1 then X
      else {`TypeError` 'Nth' 'a position in its list' N} unit end
   end

   fun {Member Y Xs}
      case Xs of X|Xr then X == Y orelse {Member Y Xr} [] nil then false else {NotList 'Member' Xs} end
   end

   fun {Map Xs F}
      case Xs of X|Xr then {F X}|{Map Xr F} [] nil then nil else {NotList 'Map' Xs} end
   end

   fun {Filter Xs P}
      case Xs of X|Xr then if {P X} then X|{Filter Xr P} else {Filter Xr P} end
      [] nil then nil
      else {NotList 'Filter' Xs} end
   end

   fun {FoldL Xs F Z}
      case Xs of X|Xr then {FoldL Xr F {F Z X}} [] nil then Z else {NotList 'FoldL' Xs} end
   end

   fun {FoldR Xs F Z}
      case Xs of X|Xr then {F X {FoldR Xr F Z}} [] nil then Z else {NotList 'FoldR' Xs} end
   end

   fun {FoldLTail Xs F Z} {FoldL {Tails Xs} F Z} end
   fun {FoldRTail Xs F Z} {FoldR {Tails Xs} F Z} end
   fun {All Xs P} case Xs of X|Xr then {P X} andthen {All Xr P} [] nil then true end end
   fun {Some Xs P} case Xs of X|Xr then {P X} orelse {Some Xr P} [] nil then false end end
   fun {AllTail Xs P} {All {Tails Xs} P} end

   proc {ForAll Xs P}
      case Xs of X|Xr then {P X} {ForAll Xr P} [] nil then skip else _ = {NotList 'ForAll' Xs} end
   end

   proc {ForAllTail Xs P} {ForAll {Tails Xs} P} end

   fun {Merge Xs Ys Before}
      case Xs of X|Xr then
         case Ys of Y|Yr then if {Before X Y} then X|{Merge Xr Ys Before} else Y|{Merge Xs Yr Before} end
         else Xs end
      else Ys end
   end

   fun {Sort Xs Before} if Xs == nil then nil else {SortFirst Xs {Length Xs} Before _} end end

   List = 'List'(is:IsList make:MakeList append:Append reverse:Reverse length:Length nth:Nth member:Member map:Map
                 filter:Filter foldL:FoldL foldR:FoldR forAll:ForAll flatten:Flatten sort:Sort merge:Merge all:All
                 some:Some take:Take drop:Drop takeDrop:TakeDrop takeWhile:TakeWhile dropWhile:DropWhile
                 takeDropWhile:TakeDropWhile last:Last zip:Zip number:Numbers subtract:Subtract partition:Partition
                 isPrefix:IsPrefix sub:IsSublist toRecord:`List.toRecord` toTuple:`List.toTuple`
                 foldLTail:FoldLTail foldRTail:FoldRTail forAllTail:ForAllTail allTail:AllTail
                 withTail:fun {$ N Tail} {Append {MakeList N} Tail} end
                 mapInd:fun {$ Xs F} {Map {Indexed Xs 1} {OfPair F}} end
                 allInd:fun {$ Xs P} {All {Indexed Xs 1} {OfPair P}} end
                 someInd:fun {$ Xs P} {Some {Indexed Xs 1} {OfPair P}} end
                 forAllInd:proc {$ Xs P} {ForAll {Indexed Xs 1} proc {$ I#X} {P I X} end} end
                 foldLInd:fun {$ Xs F Z} {FoldL {Indexed Xs 1} fun {$ Y I#X} {F I Y X} end Z} end
                 foldRInd:fun {$ Xs F Z} {FoldR {Indexed Xs 1} fun {$ I#X Y} {F I X Y} end Z} end
                 filterInd:fun {$ Xs P} {KeepInd Filter Xs P} end
                 takeWhileInd:fun {$ Xs P} {KeepInd TakeWhile Xs P} end
                 dropWhileInd:fun {$ Xs P} {KeepInd DropWhile Xs P} end
                 partitionInd:proc {$ Xs P ?Yes ?No} {SplitInd Partition Xs P Yes No} end
                 takeDropWhileInd:proc {$ Xs P ?Front ?Back} {SplitInd TakeDropWhile Xs P Front Back} end)
end
