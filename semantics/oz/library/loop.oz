% Loops. semantics/oz/loop_actions.cpp compiles `for`, and calls on these helpers.
local
   proc {EndOfList Xs} if Xs \= nil then _ = {NotList 'for' Xs} end end

   fun {InRange I Last Step}
      if Step > 0 then I =< Last elseif Step < 0 then I >= Last else {`TypeError` 'for' 'a step that is not 0' Step} unit end
   end

   % `Value` holds none, some(X), or a list with its open end. Break and Continue raise themselves, as nothing else can.
   fun {NewLoopControl}
      Value = {NewCell none}
      proc {Break} raise Break end end
      proc {Continue} raise Continue end end
      fun {Combining F} proc {$ X} Value := some(case @Value of some(Y) then {F Y X} else X end) end end
      Add = {Combining fun {$ X Y} X + Y end}
      proc {Extend Front Back}
         End Old = (Value := New) New
      in
         case Old of list(Start Middle) then Middle = {Append Back End} New = list({Append Front Start} End)
         else New = list({Append Front {Append Back End}} End) end
      end
      proc {Yield X} End in (Value := End) = X|End {WaitNeeded End} end
   in
      control(yield:Yield value:Value break:Break continue:Continue return:proc {$ X} Value := some(X) {Break} end
              collect:proc {$ X} {Extend nil [X]} end append:proc {$ Xs} {Extend nil Xs} end
              prepend:proc {$ Xs} {Extend Xs nil} end sum:Add count:proc {$ B} {Add if B then 1 else 0 end} end
              multiply:{Combining fun {$ X Y} X * Y end} maximize:{Combining Max} minimize:{Combining Min})
   end

   % In a loop that yields, `Value` holds the list's unbound end.
   proc {StartYielding Control List} (Control.value) := List {WaitNeeded List} end
   proc {StopYielding Control} @(Control.value) = nil end

   fun {LoopHasValue Control} @(Control.value) \= none end

   fun {LoopValue Control Feature}
      Neutral = neutral(collect:nil append:nil prepend:nil sum:0 count:0 multiply:1)
   in
      case @(Control.value) of some(X) then X
      [] list(Start End) then End = nil Start
      elseif {HasFeature Neutral Feature} then Neutral.Feature
      else {`Complain` error('for'(noDefaultValue) debug:unit) ['this loop has ended with no value, and has no `default:`']} unit
      end
   end
in
   proc {For From To Step P} for I in From..To;Step do {P I} end end

   fun {ForThread From To Step F Z} {FoldL {Numbers From To Step} F Z} end

   Loop = 'Loop'('for':For forThread:ForThread)
end
