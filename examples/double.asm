% A call made by hand, in the saved-display convention: prints double(21).
        PUSHMT
        SETD 0
        PUSH UNDEFINED      % result
        PUSH back           % return address
        ADDR 1 0            % saved display entry
        PUSH 21             % argument
        BR double
back:   PRINTI
        PUSH '\n'
        PRINTC
        HALT

double: PUSHMT
        PUSH 4
        SUB
        SETD 1
        ADDR 1 0
        ADDR 1 3
        LOAD
        DUP
        ADD
        STORE
        POP
        SETD 1
        BR
% expect: 42
