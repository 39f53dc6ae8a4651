% Files. One that is open for reading is read whole, and standard input as it arrives.
local
   UnreadInput = {NewCell nil}

   proc {CheckFlags Flags}
      for Flag in Flags do
         if {Not {Member Flag [read write append create exclude truncate text binary]}} then
            {`TypeError` 'Open.file' 'the flags read, write, append, create, exclude or truncate' Flag}
         end
      end
   end

   fun {NewHandle Name Flags}
      fun {Has Flag} {Member Flag Flags} end
      Writes = {Has write} orelse {Has append}
      Spelt = {StringToAtom {Text Name}}
      Standard = [stdin stdout stderr]
      % A file that is to be written is never sought beside the program.
      Path = if {Member Name Standard} then Name
             elseif {Member Spelt Standard} then {StringToAtom {Text './'#Spelt}}
             elseif Writes then Spelt
             else {`File.find` Spelt} end
      Reads = Path == stdin orelse {Has read} orelse {Not Writes}
   in
      if Writes andthen {Not {Member Path Standard}} then
         {`File.prepareToWrite` Path {Has create} {Has exclude} {Has truncate}}
      end
      handle(path:Path read:Reads write:Writes andthen Path \= stdin orelse {Member Path [stdout stderr]}
             isOpen:{NewCell true} use:_
             position:{NewCell if {Has append} then unit else 0 end}
             unread:if Path == stdin then UnreadInput
                    else {NewCell if Reads andthen {Not {Member Path Standard}} then {`File.read` Path} else nil end} end)
   end

   proc {CheckOpen Handle Use}
      if {Not {IsDet Handle} andthen @(Handle.isOpen)} then
         {`Complain` system(open(alreadyClosed Use) debug:unit) ['this file is not open']}
      elseif {Not Handle.Use} then
         {`Complain` system(os(os "open" 9 "Bad file descriptor") debug:unit)
          [v(Handle.path) ' is not open with the flag `' Use '`']}
      elseif {IsDet Handle.use} andthen Handle.use \= Use then
         % It was read whole and decoded, so no position in the text is known to be one in the file.
         {`Complain` error(open(readAndWrite Handle.path) debug:unit)
          [v(Handle.path) ' cannot be both read and written in this subset of Oz; close it, and open it again']}
      end
      Handle.use = Use
   end

   fun {Unread Handle}
      {CheckOpen Handle read}
      if @(Handle.unread) == nil andthen Handle.path == stdin then (Handle.unread) := {`Input`} end
      @(Handle.unread)
   end

   % Gives what was read, and leaves what `Split` leaves.
   fun {ReadBy Split Handle} Rest Taken = {Split {Unread Handle} $ Rest} in (Handle.unread) := Rest Taken end

   fun {ReadAll Handle}
      case {ReadBy proc {$ Xs Taken Rest} Taken = Xs Rest = nil end Handle} of nil then nil
      [] Part then {Append Part {ReadAll Handle}} end
   end

   fun {Written Handle V}
      {CheckOpen Handle write}
      At = @(Handle.position)
      Bytes = {`File.write` Handle.path At {Text V}}
   in
      if At \= unit then (Handle.position) := At + Bytes end
      Bytes
   end

   fun {OpenClasses}
      Handle = {NewName}
   in
      'Open'(file:class $
                     attr !Handle
                     meth init(name:Name <= unit url:Url <= unit flags:Flags <= [read] mode:_ <= unit)
                        {CheckFlags Flags}
                        Handle := {NewHandle if Name == unit then Url else Name end Flags}
                     end
                     meth read(list:List tail:Tail <= nil size:Size <= 1024 len:Count <= _)
                        Read = if Size == all then {ReadAll @Handle}
                               else {ReadBy proc {$ Xs Taken Rest} {TakeDrop Xs Size Taken Rest} end @Handle} end
                     in
                        List = {Append Read Tail}
                        Count = {Length Read}
                     end
                     meth write(vs:V len:Count <= _) Count = {Written @Handle V} end
                     meth flush(...) skip end
                     meth close (@Handle.isOpen) := false end
                  end
             text:class $
                     meth getS($)
                        {Unread @Handle} \= nil andthen {ReadBy proc {$ Xs Line Rest} {Token Xs &\n Line Rest} end @Handle}
                     end
                     meth getC($) {Unread @Handle} \= nil andthen {ReadBy proc {$ Xs C Rest} Xs = C|Rest end @Handle} end
                     meth putS(V) _ = {Written @Handle V#"\n"} end
                     meth putC(C) _ = {Written @Handle [C]} end
                     meth atEnd($) {Unread @Handle} == nil end
                  end)
   end
in
   % In a thread, since NewClass may be defined after it.
   Open = thread {OpenClasses} end
end
