; Every habit that students have.
        push 3          # lower case
:again  DUP             // a label with its colon first
        PrintI
        PUSH ' '
        PRINTC
7:      push, 1
9 :less sub
        dup
        push MACHINE_FALSE
        eq
        bf :again
        BR finish
        PUSH 9
        PRINTI
finish:
        PUSH true
        PRINTI
        PUSH "%"
        PRINTC
        PUSH UNDEFINED
        PRINTI
% expect: 3 2 1 1%-32768
