{Show {Pow 2 100}}                         % expect: 1267650600228229401496703205376
{Show 4611686018427387903 + 1}             % expect: 4611686018427387904
{Show ~4611686018427387904 - 1 + 1 == ~4611686018427387904}   % expect: true
{Show 3037000500 * 3037000500}             % expect: 9223372037000250000
{Show ~({Pow 10 30}) div {Pow 10 28}}      % expect: ~100
{Show [~7 div 2 ~7 mod 2 7 mod ~2]}        % expect: [~3 ~1 1]
{Show [0x1F 017 0b101 1.0e2 1.5e~1]}       % expect: [31 15 5 100.0 0.15]
{Show {Map [2.5 3.5 ~1.6] FloatToInt}}     % expect: [2 4 ~2]
{Show [{Sqrt 16.0} {IntToFloat 3} / 2.0 {Abs ~2} {Max a b} {Min 1.0 2.0}]}   % expect: [4.0 1.5 2 b 1.0]
