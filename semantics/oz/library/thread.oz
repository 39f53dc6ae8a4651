% Threads, locks, laziness and time.
local
   % A lock passes a token from each holder to the next. This gives the procedure that leaves it.
   fun {EnterLock Lock}
      'lock'(Token Holder) = {`Unseal` 'lock' 'lock' Lock}
      Me = {`ThreadNumber`}
   in
      if @Holder == Me then proc {$} skip end
      else Next in
         {Wait Token := Next}
         Holder := Me
         proc {$} Holder := unit Next = unit end
      end
   end

   fun {ReadOnly X}
      View = {`ReadOnly` X}
   in
      if {Not {IsDet View}} then thread {WaitNeeded View} {`Value.makeNeeded` X} end end
      View
   end
in
   fun {NewLock} {`Seal` 'lock'({NewCell unit} {NewCell unit}) unit nil} end
   fun {IsLock X} {`ChunkType` X} == 'lock' end
   fun {IsThread X} {`ChunkType` X} == 'thread' end

   fun lazy {ByNeed F} {F} end
   fun {ByNeedFuture F} !!{ByNeed F} end
   fun {IsFuture X} {`IsReadOnly` X} end
   proc {WaitOr X Y} {`Record.waitOr` X#Y _} end
   fun {Alarm Milliseconds} thread {Delay Milliseconds} unit end end

   Lock = 'Lock'(is:IsLock new:NewLock)
   Time = 'Time'(delay:Delay alarm:Alarm time:fun {$} {`Milliseconds`} div 1000 end)

   % All threads have the same turns, whatever priority they are given.
   Thread = 'Thread'(is:IsThread this:`Thread.this` state:`Thread.state` suspend:`Thread.suspend` resume:`Thread.resume`
                     isSuspended:`Thread.isSuspended` injectException:`Thread.injectException`
                     terminate:proc {$ T} {`Thread.terminate` T system(kernel(terminate) debug:unit)} end
                     preempt:proc {$ T} if T == {`Thread.this`} then {Delay 0} end end
                     setPriority:proc {$ _ _} skip end setThisPriority:proc {$ _} skip end
                     getPriority:fun {$ _} medium end getThisPriority:fun {$} medium end)
end
