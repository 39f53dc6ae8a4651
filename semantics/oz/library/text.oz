% Characters, strings and virtual strings. A character is a code point; the letters known are those of Latin-1, and Œ and Ÿ.
local
   fun {Between Low C High} Low =< C andthen C =< High end

   fun {ToLower C}
      if {Between &A C &Z} orelse {Between &À C &Þ} andthen C \= &× then C + 32
      elsecase C of &Œ then &œ [] &Ÿ then &ÿ else C end
   end

   fun {ToUpper C}
      if {Between &a C &z} orelse {Between &à C &þ} andthen C \= &÷ then C - 32
      elsecase C of &œ then &Œ [] &ÿ then &Ÿ else C end
   end

   fun {IsDigit C} {Between &0 C &9} end
   fun {IsControl C} C < 32 orelse {Between 127 C 159} end

   fun {TypeOfChar C}
      if {ToUpper C} \= C orelse C == &ß then lower
      elseif {ToLower C} \= C then upper
      elseif {IsDigit C} then digit
      elseif {Between 9 C 13} orelse C == 32 orelse C == 160 then space
      elseif {IsControl C} orelse C > 255 then other
      else punct end
   end

   fun {IsAmong Types C} {Member {TypeOfChar C} Types} end

   fun {WithMinus S} {Map S fun {$ C} if C == &~ then &- else C end end} end

   fun {Text V}
      if {IsInt V} then {WithMinus {IntToString V}}
      elseif {IsFloat V} then {WithMinus {`FloatText` V}}
      elseif V == nil orelse V == '#' then nil
      elseif {IsAtom V} then {AtomToString V}
      elseif {IsTuple V} andthen {Label V} == '#' then {FoldR {Map {Values V} Text} Append nil}
      elsecase V of _|_ then V
      else {`TypeError` 'VirtualString.toString' 'a virtual string' V} unit end
   end

   fun {Unsigned S} case S of C|Rest andthen C == &~ orelse C == &- then Rest else S end end
   fun {SpellsDecimal S} {Unsigned S} \= nil andthen {All {Unsigned S} IsDigit} end

   % Gives `Base#Digits`, with each digit as its number. What is no digit is too large for any base.
   fun {DigitsOf S}
      fun {Digit C} if {IsDigit C} then C - &0 elseif {Between &a C &f} then C - &a + 10 else 16 end end
   in
      case {Map {Unsigned S} ToLower} of &0|&x|Rest then 16#{Map Rest Digit}
      [] &0|&b|Rest then 2#{Map Rest Digit}
      [] Whole then 10#{Map Whole Digit}
      end
   end

   fun {SpellsInt V} Base#Digits = {DigitsOf {Text V}} in Digits \= nil andthen {All Digits fun {$ D} D < Base end} end

   proc {BadDigits Kind Who Wanted V}
      {`Complain` error(kernel(Kind V) debug:unit)
       ['`' Who '` needs the digits of ' Wanted ', but is given ' v({StringToAtom {Text V}})]}
   end

   fun {SpellsFloat S}
      Whole Rest = {Token S &. Whole $}
      Fraction Exponent = {Token {Map Rest ToLower} &e Fraction $}
   in
      {SpellsDecimal Whole} andthen {Member &. S} andthen {All Fraction IsDigit}
      andthen (Fraction == Rest orelse {SpellsDecimal Exponent})
   end

   proc {Token S Separator ?Before ?After}
      case S of C|Rest then
         if C == Separator then Before = nil After = Rest else Before = C|{Token Rest Separator $ After} end
      [] nil then Before = nil After = nil
      end
   end

   fun {Tokens S Separator} if S == nil then nil else Rest in {Token S Separator $ Rest}|{Tokens Rest Separator} end end
in
   fun {IsString Xs} {IsList Xs} andthen {All Xs IsChar} end

   fun {IsVirtualString V}
      {IsAtom V} orelse {IsNumber V} orelse {IsString V}
      orelse {IsTuple V} andthen {Label V} == '#' andthen {All {Values V} IsVirtualString}
   end

   fun {StringToInt V}
      if {Not {SpellsInt V}} then {BadDigits stringNoInt 'StringToInt' 'an integer' V} end
      Base#Digits = {DigitsOf {Text V}}
   in
      {FoldL Digits fun {$ N D} Base * N + D end 0} * if {IsDigit {Text V}.1} then 1 else ~1 end
   end

   fun {StringToFloat V}
      S = {Text V}
   in
      if {Not {SpellsFloat S} orelse {SpellsDecimal S}} then {BadDigits stringNoFloat 'StringToFloat' 'a float' V} end
      {`ParseFloat` {WithMinus S}}
   end

   Char = 'Char'(is:IsChar toLower:ToLower toUpper:ToUpper type:TypeOfChar isDigit:IsDigit isCntrl:IsControl
                 toAtom:fun {$ C} {StringToAtom [C]} end
                 isLower:fun {$ C} {IsAmong [lower] C} end
                 isUpper:fun {$ C} {IsAmong [upper] C} end
                 isSpace:fun {$ C} {IsAmong [space] C} end
                 isPunct:fun {$ C} {IsAmong [punct] C} end
                 isAlpha:fun {$ C} {IsAmong [lower upper] C} end
                 isAlNum:fun {$ C} {IsAmong [lower upper digit] C} end
                 isGraph:fun {$ C} {IsAmong [lower upper digit punct] C} end
                 isPrint:fun {$ C} {Not {IsControl C}} end
                 isXDigit:fun {$ C} {IsDigit C} orelse {Between &a {ToLower C} &f} end)

   String = 'String'(is:IsString isAtom:IsString isInt:SpellsInt isFloat:SpellsFloat toAtom:StringToAtom toInt:StringToInt
                     toFloat:StringToFloat token:Token tokens:Tokens)
   VirtualString = 'VirtualString'(is:IsVirtualString toString:Text toAtom:fun {$ V} {StringToAtom {Text V}} end
                                   length:fun {$ V} {Length {Text V}} end)
   Atom = 'Atom'(is:IsAtom toString:AtomToString)
end
