% Threads, locks, laziness and time.
local
   % A lock passes a token from each ticket to the next. A ticket that has joined the queue passes it on when it leaves,
   % even if an exception has ended its wait.
   fun {NewTicket Lock} 'lock'(Queue Holder) = {`Unseal` 'lock' 'lock' Lock} in ticket(Queue Holder _ _) end

   proc {EnterLock ticket(Queue Holder Ahead Token)}
      if @Holder \= {`ThreadNumber`} then
         {Exchange Queue Ahead queued(Token)}
         {Wait Ahead.1}
         Holder := {`ThreadNumber`}
      end
   end

   proc {LeaveLock ticket(_ Holder Ahead Token)}
      if {IsDet Ahead} then
         if @Holder == {`ThreadNumber`} then Holder := unit end
         Token = Ahead.1
      end
   end

   fun {ReadOnly X}
      View = {`ReadOnly` X}
   in
      if {Not {IsDet View}} then thread {WaitNeeded View} {`Value.makeNeeded` X} end end
      View
   end
in
   fun {NewLock} {`Seal` 'lock'({NewCell queued(unit)} {NewCell unit}) unit nil} end
   fun {IsLock X} {`ChunkType` X} == 'lock' end
   fun {IsThread X} {`ChunkType` X} == 'thread' end

   fun lazy {ByNeed F} {F} end
   fun {ByNeedFuture F} !!{ByNeed fun {$} try {F} catch E then {`Value.failed` E} end end} end
   fun {IsFuture X} {`IsReadOnly` X} andthen {Not {IsFailed X}} end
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
