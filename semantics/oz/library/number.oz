% Numbers and truth values.
local
   fun {Boolean Who X}
      if {IsBool X} then X else {`TypeError` Who 'true or false' X} unit end
   end
in
   fun {Not X} {Boolean 'Not' X} == false end
   fun {And X Y} {Boolean 'And' X} andthen Y end
   fun {Or X Y} {Boolean 'Or' X} orelse Y end

   fun {IsNumber X} {IsInt X} orelse {IsFloat X} end
   fun {IsNat X} X >= 0 end
   fun {IsEven X} X mod 2 == 0 end
   fun {IsOdd X} X mod 2 \= 0 end
   fun {Abs X} if X < (if {IsFloat X} then 0.0 else 0 end) then ~X else X end end
   fun {Max X Y} if X < Y then Y else X end end
   fun {Min X Y} if Y < X then Y else X end end
   fun {Sinh X} ({Exp X} - {Exp ~X}) / 2.0 end
   fun {Cosh X} ({Exp X} + {Exp ~X}) / 2.0 end
   fun {Tanh X} 1.0 - 2.0 / ({Exp 2.0 * X} + 1.0) end

   Number = 'Number'(is:IsNumber abs:Abs pow:Pow '~':fun {$ X} ~X end
                     '+':fun {$ X Y} X + Y end '-':fun {$ X Y} X - Y end '*':fun {$ X Y} X * Y end)

   Int = 'Int'(is:IsInt isNat:IsNat isEven:IsEven isOdd:IsOdd toFloat:IntToFloat toString:IntToString
               'div':fun {$ X Y} X div Y end 'mod':fun {$ X Y} X mod Y end)

   Float = 'Float'(is:IsFloat toInt:FloatToInt toString:FloatToString sqrt:Sqrt exp:Exp log:Log sin:Sin cos:Cos tan:Tan
                   asin:Asin acos:Acos atan:Atan atan2:Atan2 sinh:Sinh cosh:Cosh tanh:Tanh floor:Floor ceil:Ceil
                   round:Round '/':fun {$ X Y} X / Y end)
   Bool = 'Bool'(is:IsBool 'not':Not and:And 'or':Or)
end
