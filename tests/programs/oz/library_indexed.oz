% The procedures on lists and records that give positions, and their kin.
declare Xs = [a b c]
fun {Early I _} I < 3 end
{Show [{List.filterInd Xs Early} {List.takeWhileInd Xs Early} {List.dropWhileInd Xs Early}]}   % expect: [[a b] [a b] [c]]
{Show {List.partitionInd Xs Early _}#{List.takeDropWhileInd Xs Early $ _}}   % expect: ([c])#([a b])
{Show {List.foldLInd Xs fun {$ I Z X} Z#I#X end z}}                % expect: ((z#1#a)#2#b)#3#c
{Show {List.foldRInd Xs fun {$ I X Z} I#X|Z end nil}}              % expect: [1#a 2#b 3#c]
{Show [{List.allInd Xs Early} {List.someInd Xs Early} {List.isPrefix [a c] Xs} {List.sub [a c] Xs}]}
% expect: [false true false true]
{Show {FoldLTail Xs fun {$ N T} N + {Length T} end 0}#{ForThread 1 4 1 Number.'+' 0}}   % expect: 6#10
{Show [{Flatten [a [nil [b]] nil c]} {Flatten nil} {Flatten x}]}   % expect: [[a b c] nil x]
R = r(a:1 b:2 c:3)
{Show [{Record.zip R s(b:5 d:6) Number.'*'} {Record.partition R IsOdd _} {Record.takeWhile R IsOdd} {Record.dropWhile R IsOdd}]}
% expect: [r(b:10) r(b:2) r(a:1) r(b:2 c:3)]
{Show {Record.foldRInd {Record.subtractList R [b]} fun {$ K V Z} K|V|Z end nil}}   % expect: [a 1 c 3]
{Show {Tuple.append s(1) t(2 3)}}                                  % expect: t(1 2 3)
{Show {Map [1.0 unit Show {NewCell 0} {NewArray 1 1 0} {NewLock} BaseObject {Thread.this}] Value.type}}
% expect: [float name procedure cell array 'lock' 'class' 'thread']
{Show {Procedure.apply Max [1 2 $]}}                               % expect: 2
