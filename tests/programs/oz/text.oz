% Strings hold code points.
declare
{Show "é€"#{Length "cœur"}#{AtomToString 'à'}#"\351"}             % expect: ([233 8364])#4#([224])#([233])
{System.showInfo {Map "Été, cœur ß" Char.toUpper}#" "#{Reverse "çà"}}   % expect: ÉTÉ, CŒUR ß àç
{Show {Map "aÉ7 !\n" Char.type}}                                  % expect: [lower upper digit space punct space]
{Show {Map [Char.isAlpha Char.isAlNum Char.isXDigit Char.isGraph Char.isPrint Char.isCntrl]
       fun {$ Test} {Length {Filter "gF7 ,\t" Test}} end}}        % expect: [2 3 2 4 5 1]
{Show {Map {String.tokens "a,b,,c" &,} StringToAtom}}             % expect: [a b '' c]
{Show [{StringToInt "~12"} {StringToFloat "~1.5e~1"} {String.toFloat "2."}]}   % expect: [~12 ~0.15 2.0]
{Show {Map ["12" "1.5" "1.5e" "" "x"] fun {$ S} {String.isInt S}#{String.isFloat S} end}}
% expect: [true#false false#true false#false false#false false#false]
try {StringToInt "1x" _} catch error(kernel(stringNoInt S) ...) then {Show S} end   % expect: [49 120]
{System.showInfo 2.0 / 3.0#" "#~1.5#" "#{Value.toVirtualString f("a" ~1) 100 100}}   % expect: 0.66667 -1.5 f([97] ~1)
{Print a} {System.print b} {Show {VirtualString.length ab#12}}    % expect: ab4
{Show [{Round 2.5} {Round ~2.5} {FloatToInt 2.5}]}                % expect: [3.0 ~3.0 2]
{Show {Map ["0x2A" "~0B11" "010" 4#"2"] StringToInt}}   % expect: [42 ~3 10 42]
{Show {Map ["0x" "0b2" "1a" "0xg"] String.isInt}}   % expect: [false false false false]
try {StringToFloat "0x1" _} catch error(kernel(Kind _) ...) then {Show Kind} end   % expect: stringNoFloat
{System.showInfo 2.5e12#" "#{FloatToString 1.0e20}}   % expect: 2.5e12 1.0e20
{Show {Flatten [a b|c [[d] nil]]}#{Flatten a|b}}   % expect: ([a b|c d])#(a|b)
