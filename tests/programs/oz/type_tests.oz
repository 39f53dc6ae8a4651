% Each test is asked of every kind of value, and must hold for exactly these.
declare
Samples = s(atom:a big:{Pow 2 70} bool:true cell:{NewCell 0} char:&a float:1.5 list:[a] name:{NewName} negative:~1
            'nil':nil pair:a#1 port:{NewPort _} procedure:Show record:r(a:1) string:"ab" 'unit':unit)
proc {Try Test} {Show {Filter {Arity Samples} fun {$ Kind} {Test Samples.Kind} end}} end
{Try IsInt}             % expect: [big char negative]
{Try IsFloat}           % expect: [float]
{Try IsNumber}          % expect: [big char float negative]
{Try IsChar}            % expect: [char]
{Try IsAtom}            % expect: [atom nil]
{Try IsName}            % expect: [bool name 'unit']
{Try IsLiteral}         % expect: [atom bool name nil 'unit']
{Try IsBool}            % expect: [bool]
{Try IsUnit}            % expect: ['unit']
{Try IsRecord}          % expect: [atom bool list name nil pair record string 'unit']
{Try IsTuple}           % expect: [atom bool list name nil pair string 'unit']
{Try IsList}            % expect: [list nil string]
{Try IsString}          % expect: [nil string]
{Try IsVirtualString}   % expect: [atom big char float negative nil pair string]
{Try IsCell}            % expect: [cell]
{Try IsPort}            % expect: [port]
{Try IsProcedure}       % expect: [procedure]
{Try fun {$ X} {Some [IsChunk IsArray IsDictionary IsObject IsClass IsLock] fun {$ Test} {Test X} end} end}   % expect: nil
Sealed = s(array:{NewArray 1 1 0} chunk:{NewChunk c} 'class':BaseObject dictionary:{NewDictionary} 'lock':{NewLock}
           object:{New BaseObject noop} 'thread':{Thread.this})
{Show {Map [IsChunk IsArray IsDictionary IsObject IsClass IsLock IsThread]
       fun {$ Test} {Arity {Record.filter Sealed Test}} end}}
% expect: [[array chunk 'class' dictionary 'lock' object] [array] [dictionary] [object] ['class'] ['lock'] ['thread']]
{Show {Map [Int Float Bool Tuple Atom Literal Unit Char Name String Procedure Cell Port List Record Number]
       fun {$ Module} {Length {Filter {Record.toList Samples} Module.is}} end}}
% expect: [3 1 1 8 2 5 1 1 3 2 1 1 1 3 9 4]
{Show [{IsNat 0} {IsNat ~1} {IsEven ~2} {IsOdd ~2} {IsFree _} {IsFree 1} {IsNeeded _} {IsNeeded 1}]}
% expect: [true false true false true false false true]
