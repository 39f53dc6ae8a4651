declare C = {NewCell 1} R = r(a:1 b:2)
{Assign C {Access C} + 1} {Show @C}                                     % expect: 2
{Show {ByNeed fun {$} 4 end} + 1}                                       % expect: 5
{Show [{All [1 3] IsOdd} {All [1 2] IsOdd} {Some [2 3] IsOdd} {Some [2] IsOdd}]}   % expect: [true false true false]
{ForAll {Merge [1 4] [2 3] Value.'<'} System.printInfo} {System.showInfo ""}       % expect: 1234
{Show [{MakeRecord r [b a]} {CondSelect R a 0} {CondSelect R z 0} {ProcedureArity Map} {List.toTuple t [a b]}]}
% expect: [r(a:_ b:_) 1 0 3 t(a b)]
{Show [{List.take [1 2 3] 2} {List.takeWhile [1 2 3] IsOdd} {List.dropWhile [1 2 3] IsOdd} {List.subtract [1 2 1] 1}]}
% expect: [[1 2] [1] [2 3] [2 1]]
local Yes No Front Back in
   {List.partition [1 2 3] IsOdd Yes No} {List.takeDrop [1 2 3] 1 Front Back} {Show [Yes No Front Back]}
end   % expect: [[1 3] [2] [1] [2 3]]
{Show {List.mapInd [5 6] Number.'*'}}                                   % expect: [5 12]
{Show [{Record.map R IsOdd} {Record.filter R IsOdd} {Record.subtract R a} {Record.clone R} {Record.foldR R Number.'-' 0}]}
% expect: [r(a:true b:false) r(a:1) r(b:2) r(a:_ b:_) ~1]
{Show {List.toRecord wide {Map {List.number 1 40 1} fun {$ I} 2*I#I end}}.64}      % expect: 32
{Inspect first} {Browser.browse second} {Inspector.inspect third}
% expect: first
% expect: second
% expect: third
