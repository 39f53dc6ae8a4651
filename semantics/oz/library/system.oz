% Output, and the small modules that a functor may import.
local
   proc {PrintInfo V} {`System.printString` {Text V}} end
in
   proc {Print X} {`System.printString` {`Shown` X}} end

   System = 'System'(show:Show print:Print printInfo:PrintInfo showInfo:proc {$ V} {PrintInfo V#"\n"} end eq:`Same`)
   Browser = 'Browser'(browse:Browse)
   Inspector = 'Inspector'(inspect:Inspect)
   OS = 'OS'(rand:`OS.rand` srand:`OS.srand` randLimits:proc {$ ?Low ?High} Low = 1 High = 2147483646 end)

   % Values always print in full, so there is nothing to set.
   Property = 'Property'(put:proc {$ _ _} skip end
                         get:fun {$ Name}
                                Now = {`Milliseconds`}
                             in
                                'Property'(time:time(user:Now total:Now) 'time.user':Now 'time.total':Now).Name
                             end)
end
