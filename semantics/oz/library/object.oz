% Classes and objects, made of closures, cells and records. semantics/oz/class_actions.cpp shows what NewClass is given.
local
   proc {ObjectError Detail Message} {`Complain` error(Detail debug:unit) Message} end

   fun {Own Parts Kind} {Filter Parts fun {$ Part} {Label Part} == Kind end} end
   fun {Description Who Class} {`Unseal` Who 'class' Class}.4 end

   % A class keeps its ancestors and each kind of member in a table that shares its parent's: see shared_table.h.
   fun {Entries Table} {Pairs {`Table.toRecord` entries Table}} end
   fun {Extended Table More} {FoldL More fun {$ Known Key#Item} {`Table.with` Known Key Item} end Table} end
   fun {Inherited Parents Kind} {FoldR Parents fun {$ Parent Rest} {Append {Entries Parent.Kind} Rest} end nil} end

   % A member is `member(Owner Value)`, or `member(Owner)` for a new variable in each object.
   fun {Overrides One Other} Other == unit orelse {`Table.find` One.1.ancestors Other.1.id} \= unit end

   % Only the smaller parents' members are looked at, so a long line of classes costs no more than its length.
   fun {Members Owner Largest Smaller Parts Kind}
      fun {AsMember Part} Part.1#if {HasFeature Part 2} then member(Owner Part.2) else member(Owner) end end
      fun {Stronger Table Key#Rival}
         if {Overrides Rival {`Table.find` Table Key}} then {`Table.with` Table Key Rival} else Table end
      end
      Rivals = {Inherited Smaller Kind}
      Whole = {Extended {FoldL Rivals Stronger Largest.Kind} {Map {Own Parts Kind} AsMember}}
      Noun = nouns('meth':methods 'attr':attributes 'feat':features).Kind
   in
      for Key#Rival in Rivals do
         if {Not {Overrides {`Table.find` Whole Key} Rival}} then
            {ObjectError object(conflicts Owner.name Kind:[Key])
             ['the class ' v(Owner.name) ' inherits two ' Noun ' ' v(Key) ', so it must have its own']}
         end
      end
      Whole
   end

   fun {ForOtherLabels Class Methods}
      case {`Table.find` Methods otherwise}
      of member(_ Method) then proc {$ Self State M} {Method Self State otherwise(M)} end
      else proc {$ Self _ M} {ObjectError object(lookup Class M) [v(Self) ' has no method for ' v(M)]} end
      end
   end

   fun {PropertyOf Part}
      if {Not {Member Part.1 [final locking sited]}} then
         {ObjectError object(illegalProp [Part.1]) ['a class can be `final`, `locking` or `sited`, but not ' v(Part.1)]}
      end
      Part.1
   end

   proc {NewClass Name Parts ?Class}
      Parents = {Map {Own Parts 'from'} fun {$ Part} {Description 'from' Part.1} end}
      Properties = {Map {Own Parts 'prop'} PropertyOf}
      Largest Smaller
      Largest|Smaller = if Parents == nil then [description(size:0 ancestors:nil 'meth':nil 'attr':nil 'feat':nil)]
                        else {Sort Parents fun {$ P Q} P.size >= Q.size end} end
      Id = {NewName}
      Owner = owner(id:Id name:Name ancestors:{Extended Largest.ancestors Id#true|{Inherited Smaller ancestors}})
      [Methods Attributes Features] = {Map ['meth' 'attr' 'feat'] fun {$ Kind} {Members Owner Largest Smaller Parts Kind} end}
      Whole = description(name:Name size:Largest.size + {Length Parts} ancestors:Owner.ancestors
                          'meth':Methods 'attr':Attributes 'feat':Features isFinal:{Member final Properties}
                          isLocking:{Member locking Properties} orelse {Some Parents fun {$ P} P.isLocking end})
   in
      for Parent in Parents do
         if Parent.isFinal then
            {ObjectError object(final Parent.name Name) [v(Parent.name) ' is final, so nothing can inherit from it']}
         end
      end
      Class = {`Seal` 'class'(Methods {ForOtherLabels Class Methods} Features Whole) Name nil}
   end

   fun {HasOnly Message Features} {All {Arity Message} fun {$ F} {Member F Features} end} end
   fun {CellOrAttribute State X} if {IsCell X} orelse {Not {IsInt X} orelse {IsLiteral X}} then X else State.X end end

   % In the library, `Class,Message` only finds the method.
   fun {MethodOf Class Message} Class,Message end

   fun {LockOfObject Self}
      Lock = {`Unseal` 'lock' object Self}.2
   in
      if Lock == unit then {ObjectError object(locking Self) [v(Self) ' has no lock: its class needs `prop locking`']} end
      Lock
   end
in
   proc {New Class Init ?Self}
      Whole = {Description 'New' Class}
      State = {MapFields {`Table.toRecord` attributes Whole.'attr'} fun {$ _ Each} {NewCell {CondSelect Each 2 _}} end}
      Features = {MapFields {`Table.toRecord` features Whole.'feat'} fun {$ _ Each} {CondSelect Each 2 _} end}
      Lock = if Whole.isLocking then {NewLock} else unit end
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
