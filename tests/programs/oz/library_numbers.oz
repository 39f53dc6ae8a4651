{Show [{Exp 1.0} {Log 100.0} {Sin 1.0} {Cos 1.0} {Tan 1.0} {Atan 1.0} {Sqrt 2.0}]}
% expect: [2.71828 4.60517 0.841471 0.540302 1.55741 0.785398 1.41421]
{Show [{Floor ~1.5} {Ceil ~1.5} {Round 1.6} {Pow 2.0 0.5} 1.0 - 0.25 2.0 * 0.25 1.0 + 0.5]}   % expect: [~2.0 ~1.0 2.0 1.41421 0.75 0.5 1.5]
{Show [{FloatToInt 1.0e20} {IntToFloat {Pow 10 30}} 0b1111111111111111111111111111111111111111111111111111111111111111]}
% expect: [100000000000000000000 1.0e+30 18446744073709551615]
{Show {Map [{FloatToString ~0.5} {IntToString ~12} {AtomToString 'a b'} {VirtualString.toString a#1}] StringToAtom}}
% expect: ['~0.5' '~12' 'a b' a1]
{Show {Map [Value.'<' Value.'=<' Value.'>' Value.'>=' Value.'==' Value.'\\='] fun {$ F} [{F 1.0 2.0} {F b b} {F {Pow 2 70} 1}] end}}
% expect: [[true false false] [true true false] [false false true] [false true true] [false true false] [true false true]]
{Show [{Max 1 2} {Min a b} {Abs ~1.5} {Int.'div' 7 2} {Int.'mod' 7 2} {Float.'/' 1.0 4.0} {Number.'*' 2 3} {Number.'~' 2}]}
% expect: [2 a 1.5 3 1 0.25 6 ~2]
declare X = {Pow 3 300000} {Show X * X div X == X}   % expect: true
declare {OS.srand 7} First = {OS.rand} {OS.srand 7} {Show First == {OS.rand} andthen First \= {OS.rand}}   % expect: true
