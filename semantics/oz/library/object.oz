% Classes and objects, made of closures, cells and records. semantics/oz/class_actions.cpp shows what NewClass is given.
local
   proc {ObjectError Detail Message} {`Complain` error(object(Detail) debug:unit) Message} end

   fun {Own Parts Kind} {Filter Parts fun {$ Part} {Label Part} == Kind end} end
   fun {Description Who Class} {`Unseal` Who 'class' Class}.3 end

   % Each member is kept as the class wrote it: `attr(n 0)`, or `attr(n)` for a new variable in each object.
   fun {Members Parents Parts Kind}
      Inherited = {FoldL Parents fun {$ R Parent} {Adjoin R Parent.Kind} end Kind}
   in
      {AdjoinList Inherited {Map {Own Parts Kind} fun {$ Part} Part.1#Part end}}
   end

   % A method is kept with its class's lineage, which is that class's name and then its ancestors'.
   fun {Overrides Method Other} {Member Other.lineage.1 Method.lineage} end

   fun {MethodsOf Name Lineage Parents Parts}
      Written = for Part in {Own Parts 'meth'} collect:Keep do {Keep Part.1#method(Part.2 lineage:Lineage)} end
      Mine = {AdjoinList methods Written}
      Inherited = {FoldR Parents fun {$ Parent Rest} {Append {Pairs Parent.methods} Rest} end nil}
      Strongest = {NewDictionary}
   in
      for L#Method in Inherited do
         if {Not {HasFeature Strongest L}} orelse {Overrides Method Strongest.L} then Strongest.L := Method end
      end
      for L#Method in Inherited do
         if {Not {HasFeature Mine L} orelse {Overrides Strongest.L Method}} then
            {ObjectError conflicts(Name L) ['the class ' v(Name) ' inherits two methods ' v(L) ', so it must have its own']}
         end
      end
      {Adjoin {`Dictionary.toRecord` methods Strongest} Mine}
   end

   fun {ForOtherLabels Methods}
      if {HasFeature Methods otherwise} then proc {$ Self State M} {Methods.otherwise.1 Self State otherwise(M)} end
      else proc {$ Self _ M} {ObjectError lookup(Self M) [v(Self) ' has no method for ' v(M)]} end
      end
   end

   fun {NewClass Name Parts}
      Parents = {Map {Own Parts 'from'} fun {$ Part} {Description 'from' Part.1} end}
      Properties = {Map {Own Parts 'prop'} fun {$ Part} Part.1 end}
      Lineage = {NewName}|{Arity {FoldL Parents fun {$ R Parent} {Adjoin R {MakeRecord r Parent.lineage}} end r}}
      Methods = {MethodsOf Name Lineage Parents Parts}
      Features = {Members Parents Parts 'feat'}
      Whole = description(name:Name lineage:Lineage methods:Methods 'attr':{Members Parents Parts 'attr'} 'feat':Features
                          isFinal:{Member final Properties}
                          isLocking:{Member locking Properties} orelse {Some Parents fun {$ P} P.isLocking end})
      Procedures = {MapFields Methods fun {$ _ Method} Method.1 end}
      Shared = {MapFields {KeepFields Features fun {$ _ Part} {HasFeature Part 2} end} fun {$ _ Part} Part.2 end}
   in
      for Parent in Parents do
         if Parent.isFinal then {ObjectError final(Name) [v(Parent.name) ' is final, so nothing can inherit from it']} end
      end
      {`Seal` 'class'(Procedures {ForOtherLabels Methods} Whole) Name Shared}
   end

   fun {HasOnly Message Features} {All {Arity Message} fun {$ F} {Member F Features} end} end
   fun {CellOrAttribute State X} if {IsCell X} orelse {Not {IsInt X} orelse {IsLiteral X}} then X else State.X end end

   fun {LockOfObject Self}
      Lock = {`Unseal` 'lock' object Self}.2
   in
      if Lock == unit then {ObjectError locking(Self) [v(Self) ' has no lock: its class needs `prop locking`']} end
      Lock
   end
in
   proc {New Class Init ?Self}
      Whole = {Description 'New' Class}
      State = {MapFields {Adjoin Whole.'attr' attributes} fun {$ _ Part} {NewCell {CondSelect Part 2 _}} end}
      Features = {MapFields Whole.'feat' fun {$ _ Part} {CondSelect Part 2 _} end}
      Lock = if Whole.isLocking then {NewLock} else unit end
      % In the library, `Class,Message` only finds the method.
      proc {AnObject Message} {(Class,Message) Self State Message} end
   in
      Self = {`Seal` object(AnObject Lock) Whole.name Features}
      {Self Init}
   end

   fun {IsObject X} {`ChunkType` X} == object end
   fun {IsClass X} {`ChunkType` X} == 'class' end

   % In a thread, since NewClass may be defined after it.
   BaseObject = thread {NewClass 'BaseObject' ['meth'(noop proc {$ _ _ _} skip end)]} end

   Object = 'Object'(is:IsObject new:New base:BaseObject)
   Class = 'Class'(is:IsClass)
end
