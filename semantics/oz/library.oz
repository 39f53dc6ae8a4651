% The part of the library that is written in Oz. The rest is in machine/oz/builtins.cpp.
% `for` is compiled to calls of For and ForAll, so it cannot be used here.
% A definition starts three blanks in, and is compiled only when something names it: see library.h.
local
   fun {NotList Who Xs} {`TypeError` Who 'a list' Xs} unit end

   fun {Boolean Who X}
      if {IsBool X} then X else {`TypeError` Who 'true or false' X} unit end
   end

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

   fun {TakeWhile Xs P}
      case Xs of X|Xr andthen {P X} then X|{TakeWhile Xr P} else nil end
   end

   fun {DropWhile Xs P}
      case Xs of X|Xr andthen {P X} then {DropWhile Xr P} else Xs end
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

   fun {Indexed Xs I}
      case Xs of X|Xr then I#X|{Indexed Xr I+1} [] nil then nil end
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

   % The lists that are still to do are a stack, so a deep list needs no deep recursion.
   fun {Flat Xs Later}
      case Xs of X|Xr then
         if {IsDet X} andthen (case X of _|_ then true else X == nil end) then {Flat X Xr|Later}
         else X|{Flat Xr Later} end
      [] nil then case Later of Next|Rest then {Flat Next Rest} else nil end
      else {NotList 'Flatten' Xs}
      end
   end

   % Sorts the first N, and gives what is left as Rest.
   fun {SortFirst Xs N Before ?Rest}
      if N == 1 then Rest = Xs.2 [Xs.1]
      else Middle Half = N div 2 in
         {Merge {SortFirst Xs Half Before Middle} {SortFirst Middle N-Half Before Rest} Before}
      end
   end

   proc {Up I To Step P} if I =< To then {P I} {Up I+Step To Step P} end end
   proc {Down I To Step P} if I >= To then {P I} {Down I+Step To Step P} end end

   fun {Values R} {Map {Arity R} fun {$ F} R.F end} end
   fun {Pairs R} {Map {Arity R} fun {$ F} F#R.F end} end
   fun {MapFields R F} {`List.toRecord` {Label R} {Map {Arity R} fun {$ K} K#{F K R.K} end}} end
   fun {KeepFields R P} {`List.toRecord` {Label R} {Filter {Pairs R} fun {$ K#V} {P K V} end}} end

   fun {Text V}
      if {IsInt V} then {Map {IntToString V} fun {$ C} if C == &~ then &- else C end end}
      elseif {IsFloat V} then {Map {FloatToString V} fun {$ C} if C == &~ then &- else C end end}
      elseif V == nil orelse V == '#' then nil
      elseif {IsAtom V} then {AtomToString V}
      elseif {IsTuple V} andthen {Label V} == '#' then {FoldR {Map {Values V} Text} Append nil}
      else V end
   end

   proc {PrintInfo V} {`System.printString` {Text V}} end
in
   fun {Not X} {Boolean 'Not' X} == false end
   fun {And X Y} if {Boolean 'And' X} then {Boolean 'And' Y} else {Boolean 'And' Y} andthen false end end
   fun {Or X Y} if {Boolean 'Or' X} then {Boolean 'Or' Y} orelse true else {Boolean 'Or' Y} end end

   fun {IsNumber X} {IsInt X} orelse {IsFloat X} end
   fun {IsLiteral X} {IsAtom X} orelse {IsName X} end
   fun {IsUnit X} X == unit end
   fun {IsChar X} {IsInt X} andthen X >= 0 andthen X =< 255 end
   fun {IsNat X} X >= 0 end
   fun {IsEven X} X mod 2 == 0 end
   fun {IsOdd X} X mod 2 \= 0 end
   fun {IsString Xs} {IsList Xs} andthen {All Xs IsChar} end

   fun {IsVirtualString V}
      {IsAtom V} orelse {IsNumber V} orelse {IsString V}
      orelse {IsTuple V} andthen {Label V} == '#' andthen {All {Values V} IsVirtualString}
   end

   % The subset has no values of these kinds.
   fun {IsChunk X} {Wait X} false end
   IsArray = IsChunk
   IsDictionary = IsChunk
   IsObject = IsChunk
   IsClass = IsChunk
   IsLock = IsChunk

   % Landmark is a cell that was passed earlier: meeting it again shows a cycle.
   fun {IsList Xs}
      fun {Walk Xs Landmark N Next}
         case Xs of _|Xr then
            if {`SameCell` Xs Landmark} then false
            elseif N == Next then {Walk Xr Xs N+1 2*Next}
            else {Walk Xr Landmark N+1 Next} end
         else Xs == nil end
      end
   in
      {Walk Xs nil 1 1}
   end

   fun {Abs X} if X < (if {IsFloat X} then 0.0 else 0 end) then ~X else X end end
   fun {Max X Y} if X < Y then Y else X end end
   fun {Min X Y} if Y < X then Y else X end end

   fun {Access C} @C end
   proc {Assign C X} C := X end
   fun lazy {ByNeed F} {F} end
   fun {CondSelect R F Otherwise} if {HasFeature R F} then R.F else Otherwise end end

   fun {Append Xs Ys}
      case Xs of X|Xr then X|{Append Xr Ys} [] nil then Ys else {NotList 'Append' Xs} end
   end

   fun {Reverse Xs} {Onto Xs nil} end
   fun {Length Xs} {Count Xs 0} end
   fun {Flatten Xs} {Flat Xs nil} end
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

   fun {All Xs P} case Xs of X|Xr then {P X} andthen {All Xr P} [] nil then true end end
   fun {Some Xs P} case Xs of X|Xr then {P X} orelse {Some Xr P} [] nil then false end end

   proc {ForAll Xs P}
      case Xs of X|Xr then {P X} {ForAll Xr P} [] nil then skip else _ = {NotList 'ForAll' Xs} end
   end

   proc {For From To Step P}
      if Step > 0 then {Up From To Step P}
      elseif Step < 0 then {Down From To Step P}
      else {`TypeError` 'For' 'a step that is not 0' Step} end
   end

   fun {Merge Xs Ys Before}
      case Xs of X|Xr then
         case Ys of Y|Yr then if {Before X Y} then X|{Merge Xr Ys Before} else Y|{Merge Xs Yr Before} end
         else Xs end
      else Ys end
   end

   fun {Sort Xs Before} if Xs == nil then nil else {SortFirst Xs {Length Xs} Before _} end end

   List = 'List'(is:IsList make:MakeList append:Append reverse:Reverse length:Length nth:Nth member:Member map:Map
                 filter:Filter foldL:FoldL foldR:FoldR forAll:ForAll flatten:Flatten sort:Sort merge:Merge all:All
                 some:Some take:Take drop:Drop takeWhile:TakeWhile dropWhile:DropWhile last:Last zip:Zip
                 number:Numbers subtract:Subtract partition:Partition toRecord:`List.toRecord` toTuple:`List.toTuple`
                 takeDrop:proc {$ Xs N ?Front ?Back} Front = {Take Xs N} Back = {Drop Xs N} end
                 mapInd:fun {$ Xs F} {Map {Indexed Xs 1} fun {$ I#X} {F I X} end} end
                 forAllInd:proc {$ Xs P} {ForAll {Indexed Xs 1} proc {$ I#X} {P I X} end} end)

   Record = 'Record'(is:IsRecord make:MakeRecord label:Label width:Width arity:Arity adjoin:Adjoin adjoinAt:AdjoinAt
                     adjoinList:AdjoinList toList:Values toListInd:Pairs mapInd:MapFields filterInd:KeepFields
                     map:fun {$ R F} {MapFields R fun {$ _ V} {F V} end} end
                     filter:fun {$ R P} {KeepFields R fun {$ _ V} {P V} end} end
                     subtract:fun {$ R F} {KeepFields R fun {$ K _} K \= F end} end
                     clone:fun {$ R} {MakeRecord {Label R} {Arity R}} end
                     foldL:fun {$ R F Z} {FoldL {Values R} F Z} end
                     foldR:fun {$ R F Z} {FoldR {Values R} F Z} end
                     all:fun {$ R P} {All {Values R} P} end
                     some:fun {$ R P} {Some {Values R} P} end
                     forAll:proc {$ R P} {ForAll {Values R} P} end
                     forAllInd:proc {$ R P} {ForAll {Pairs R} proc {$ K#V} {P K V} end} end)

   Value = 'Value'(wait:Wait waitNeeded:WaitNeeded isDet:IsDet isFree:IsFree isNeeded:IsNeeded byNeed:ByNeed
                   hasFeature:HasFeature condSelect:CondSelect max:Max min:Min
                   '=':proc {$ X Y} X = Y end '.':fun {$ R F} R.F end
                   '==':fun {$ X Y} X == Y end '\\=':fun {$ X Y} X \= Y end
                   '<':fun {$ X Y} X < Y end '=<':fun {$ X Y} X =< Y end
                   '>':fun {$ X Y} X > Y end '>=':fun {$ X Y} X >= Y end)

   Number = 'Number'(is:IsNumber abs:Abs pow:Pow '~':fun {$ X} ~X end
                     '+':fun {$ X Y} X + Y end '-':fun {$ X Y} X - Y end '*':fun {$ X Y} X * Y end)
   Int = 'Int'(is:IsInt isNat:IsNat isEven:IsEven isOdd:IsOdd toFloat:IntToFloat toString:IntToString
               'div':fun {$ X Y} X div Y end 'mod':fun {$ X Y} X mod Y end)
   Float = 'Float'(is:IsFloat toInt:FloatToInt toString:FloatToString sqrt:Sqrt exp:Exp log:Log sin:Sin cos:Cos
                   tan:Tan atan:Atan floor:Floor ceil:Ceil round:Round '/':fun {$ X Y} X / Y end)
   Bool = 'Bool'(is:IsBool 'not':Not and:And 'or':Or)
   Tuple = 'Tuple'(is:IsTuple make:MakeTuple)
   Atom = 'Atom'(is:IsAtom toString:AtomToString)
   Literal = 'Literal'(is:IsLiteral)
   Unit = 'Unit'(is:IsUnit)
   Char = 'Char'(is:IsChar)
   Name = 'Name'(is:IsName new:NewName)
   String = 'String'(is:IsString toAtom:StringToAtom)
   VirtualString = 'VirtualString'(toString:Text toAtom:fun {$ V} {StringToAtom {Text V}} end)
   Procedure = 'Procedure'(is:IsProcedure arity:ProcedureArity)
   Cell = 'Cell'(is:IsCell new:NewCell exchange:Exchange access:Access assign:Assign)
   Port = 'Port'(is:IsPort new:NewPort send:Send)
   Loop = 'Loop'('for':For)
   Time = 'Time'(delay:Delay time:`Time.time`)
   OS = 'OS'(rand:`OS.rand` srand:`OS.srand` randLimits:proc {$ ?Low ?High} Low = 1 High = 2147483646 end)
   System = 'System'(show:Show printInfo:PrintInfo showInfo:proc {$ V} {PrintInfo V#"\n"} end)
   Browser = 'Browser'(browse:Browse)
   Inspector = 'Inspector'(inspect:Inspect)
end
