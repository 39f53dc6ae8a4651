% Functors, and the files that hold them. semantics/oz/functor_actions.cpp calls on these helpers.
local
   % A functor is a function of the modules that are linked so far, which are a dictionary by file.
   fun {NewFunctor Define} {`Seal` 'functor'(Define) unit features(apply:fun {$ _} {Define {NewDictionary}} end)} end
   fun {Applied Functor Linked} {{`Unseal` 'Module.apply' 'functor' Functor}.1 Linked} end

   % The program's own file is linked already, in case another imports it.
   proc {RunFunctor Functor}
      Linked = {NewDictionary}
      Exported
   in
      Linked.{`Program.identity`} := Exported
      Exported = {Applied Functor Linked}
   end

   % The key is claimed in one step, so that of two threads only one does the work.
   proc {Once Known Key Make ?Result}
      Before = (Known.Key := Result)
   in
      Result = if {`Same` Before unit} then {Make} else Before end
   end

   Compiled = {NewDictionary}

   fun {FunctorIn Path Identity}
      {{Once Compiled Identity fun {$} Library#Main = {`Functor.link` Path} in {Library} Main end}}
   end

   fun {LazyModule Linked Name From}
      {ByNeedFuture
       fun {$}
          Path#Identity = {`Functor.find` Name From}
       in
          {Once Linked Identity fun {$} {ByNeedFuture fun {$} {Applied {FunctorIn Path Identity} Linked} end} end}
       end}
   end

   % The program names its imports from its own folder, so that its kernel listing can be kept there.
   fun {Import Linked Name} {LazyModule Linked Name program} end

   fun {ImportField Imported Feature} {ByNeedFuture fun {$} Imported.Feature end} end

   % One that is left out has no fields, so using it names it.
   fun {SystemModule Url}
      Name = {StringToAtom {Token {Last {Tokens Url &/}} &. $ _}}
   in
      {CondSelect modules('Application':Application 'Browser':Browser 'Inspector':Inspector 'Module':Module 'OS':OS
                          'Open':Open 'Property':Property 'System':System) Name Name}
   end

   fun {ApplyAll Functors}
      Linked = {NewDictionary}
   in
      {Map Functors fun {$ Each} {Applied case Each of _#Functor then Functor else Each end Linked} end}
   end
in
   fun {Link Names}
      Linked = {NewDictionary}
   in
      if {Not {IsList Names}} orelse Names \= nil andthen {IsString Names} then
         {`TypeError` 'Module.link' 'a list of names' Names}
      end
      for Name in Names collect:Keep do Url = {Text Name} in
         {Keep if {IsPrefix "x-oz://" Url} then {SystemModule Url} else {LazyModule Linked {StringToAtom Url} either} end}
      end
   end

   Module = 'Module'(apply:ApplyAll link:Link)
end
