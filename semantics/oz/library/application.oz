% The words that `--arg` gives. A specification is `plain`, `list(Option …)` or `record(Option …)`, and an option is
% like `size(single char:&s type:int default:5)`.
local
   proc {BadUsage Message} {`Complain` error(ap(usage {Text {`List.toTuple` '#' Message}}) debug:unit) Message} end

   fun {TypeOfOption Option} {CondSelect Option type bool} end

   fun {OptionValue Name Type Word}
      fun {Wrong Wanted} {BadUsage ['--' Name ' takes ' Wanted ', not `' {StringToAtom Word} '`']} unit end
      fun {InBounds X}
         if X < {CondSelect Type min X} orelse X > {CondSelect Type max X} then {Wrong 'a number within its bounds'} else X end
      end
   in
      case {Label Type} of string then Word
      [] atom then X = {StringToAtom Word} in if Type == atom orelse {Member X {Values Type}} then X else {Wrong 'one of its choices'} end
      [] int then if {SpellsInt Word} then {InBounds {StringToInt Word}} else {Wrong 'an integer'} end
      [] float then if {SpellsFloat Word} orelse {SpellsDecimal Word} then {InBounds {StringToFloat Word}} else {Wrong 'a float'} end
      [] list then {Map {Tokens Word &,} fun {$ Part} {OptionValue Name Type.1 Part} end}
      [] bool then {Wrong 'no value'}
      else {`TypeError` 'Application.getArgs' 'a type that it knows' Type} unit
      end
   end

   % `Attached` is the value that the option's own word holds, or `unit`.
   fun {AfterOption Options Option Attached Words}
      if Attached \= unit then
         {Label Option}#{OptionValue {Label Option} {TypeOfOption Option} Attached}|{ParsedWords Options Words}
      elseif {TypeOfOption Option} == bool then {Label Option}#true|{ParsedWords Options Words}
      elsecase Words of Word|Rest then {AfterOption Options Option Word Rest}
      else {BadUsage ['--' {Label Option} ' needs a value']} unit
      end
   end

   fun {ParsedWords Options Words}
      fun {Named Name} {Filter Options fun {$ Option} {AtomToString {Label Option}} == Name end} end
      fun {Lettered C} {Filter Options fun {$ Option} {Member C {Flatten [{CondSelect Option char nil}]}} end} end
      fun {Unknown} {BadUsage ['the program has no option ' {StringToAtom Words.1}]} unit end
   in
      case Words of nil then nil
      [] "--"|Rest then Rest
      [] (&-|&-|Long)|Rest then Name Attached = {Token Long &= Name $} in
         case {Named Name}#{Named {Drop Name 2}}
         of (Option|_)#_ then {AfterOption Options Option if Name == Long then unit else Attached end Rest}
         [] _#(Option|_) andthen {IsPrefix "no" Name} andthen {TypeOfOption Option} == bool then
            {Label Option}#false|{ParsedWords Options Rest}
         else {Unknown} end
      [] (&-|C|Attached)|Rest then
         case {Lettered C} of Option|_ then {AfterOption Options Option if Attached == nil then unit else Attached end Rest}
         else {Unknown} end
      [] Word|Rest then Word|{ParsedWords Options Rest}
      end
   end

   fun {WithOption Parsed Found Option}
      Name = {Label Option}
      Given = for Item in Parsed collect:Keep do case Item of !Name#X then {Keep X} else skip end end
   in
      case {CondSelect Option 1 multiple}#Given
      of _#nil andthen {HasFeature Option default} then {AdjoinAt Found Name Option.default}
      [] _#nil andthen {CondSelect Option optional true} then Found
      [] _#nil then {BadUsage ['--' Name ' must be given']} unit
      [] single#(_|_|_) then {BadUsage ['--' Name ' may be given only once']} unit
      [] multiple#_ then {AdjoinAt Found Name Given}
      [] leftmost#(X|_) then {AdjoinAt Found Name X}
      else {AdjoinAt Found Name {Last Given}}
      end
   end

   fun {GetArgs Specification}
      Options = {Values {KeepFields Specification fun {$ Feature _} {IsInt Feature} end}}
      Words = {`Program.arguments`}
   in
      case {Label Specification} of plain then Words
      [] list then {ParsedWords Options Words}
      [] record then Parsed = {ParsedWords Options Words} in
         {FoldL Options fun {$ Found Option} {WithOption Parsed Found Option} end optRec({Filter Parsed IsList})}
      else {`TypeError` 'Application.getArgs' 'plain, list(…) or record(…)' Specification} unit
      end
   end
in
   Application = 'Application'(exit:`Application.exit` getArgs:GetArgs getCmdArgs:GetArgs)
end
