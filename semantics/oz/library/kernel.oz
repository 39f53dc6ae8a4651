% What the machine has an instruction for and the kernel language has no statement for. `--emit=kernel` calls these.
local
   proc {NoMatch X} {`RaiseNoMatch` X} end
   proc {NoElse} {`RaiseNoElse`} end
   proc {Fail} fail end
   fun {HasLabel X L} {IsRecord X} andthen {Label X} == L end

   % `Parts` is a tuple of each feature and then its value.
   fun {RecordOf L Parts} {`List.toRecord` L for I in 1..{Width Parts};2 collect:Keep do {Keep Parts.I#Parts.(I+1)} end} end
in
end
