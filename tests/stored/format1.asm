.bits 16
.memory 32767
.display 256

% 2: {
main:
        % make the main program's record
        PUSHMT                  %     0
        SETD 0                  %     1
        PUSH UNDEFINED          %     3
        PUSH 1                  %     5
        DUPN                    %     7  locals
        PUSH after_routine_3    %     8
        BR                      %    10

% 4: procedure table(base : integer) {
table:
        % enter table
        PUSH UNDEFINED          %    11
        PUSH 0                  %    13
        DUPN                    %    15  locals
        PUSH after_routine_2    %    16
        BR                      %    18

% 5: procedure row(count : integer) {
row:
        % enter row
        PUSH UNDEFINED          %    19
        PUSH 0                  %    21
        DUPN                    %    23  locals
        PUSH after_routine      %    24
        BR                      %    26

% 6: procedure add(x : integer) {
add:
        % enter add
        PUSH UNDEFINED          %    27
        PUSH 0                  %    29
        DUPN                    %    31  locals

% 7: total := total + base * count + x
        ADDR 0 0                %    32  address of total
        ADDR 0 0                %    35  address of total
        LOAD                    %    38
        ADDR 1 -1               %    39  address of base
        LOAD                    %    42
        ADDR 2 -1               %    43  address of count
        LOAD                    %    46
        MUL                     %    47
        ADD                     %    48
        ADDR 3 -1               %    49  address of x
        LOAD                    %    52
        ADD                     %    53
        STORE                   %    54

% 8: }
        % leave add
        PUSH 0                  %    55
        POPN                    %    57  drop the locals
        BR                      %    58

% 9: add(1)
after_routine:
        % begin the record for add
        PUSH 1                  %    59
        % call add
        PUSHMT                  %    61
        ADDR 3 0                %    62  saved display entry
        SWAP                    %    65
        SETD 3                  %    66  the display points at the new record
        PUSH back               %    68  return address
        PUSH add                %    70
        BR                      %    72
back:
        % tidy up after add
        SETD 3                  %    73  restore the display entry
        PUSH 1                  %    75
        POPN                    %    77  drop the arguments

% 10: if count > 1 then row(count - 1)
        ADDR 2 -1               %    78  address of count
        LOAD                    %    81
        PUSH 1                  %    82
        SWAP                    %    84
        LT                      %    85
        PUSH end_if             %    86
        BF                      %    88
        % begin the record for row
        ADDR 2 -1               %    89  address of count
        LOAD                    %    92
        PUSH 1                  %    93
        SUB                     %    95
        % call row
        PUSHMT                  %    96
        ADDR 2 0                %    97  saved display entry
        SWAP                    %   100
        SETD 2                  %   101  the display points at the new record
        PUSH back_2             %   103  return address
        PUSH row                %   105
        BR                      %   107
back_2:
        % tidy up after row
        SETD 2                  %   108  restore the display entry
        PUSH 1                  %   110
        POPN                    %   112  drop the arguments

% 11: }
end_if:
        % leave row
        PUSH 0                  %   113
        POPN                    %   115  drop the locals
        BR                      %   116

% 12: row(2)
after_routine_2:
        % begin the record for row
        PUSH 2                  %   117
        % call row
        PUSHMT                  %   119
        ADDR 2 0                %   120  saved display entry
        SWAP                    %   123
        SETD 2                  %   124  the display points at the new record
        PUSH back_3             %   126  return address
        PUSH row                %   128
        BR                      %   130
back_3:
        % tidy up after row
        SETD 2                  %   131  restore the display entry
        PUSH 1                  %   133
        POPN                    %   135  drop the arguments

% 13: }
        % leave table
        PUSH 0                  %   136
        POPN                    %   138  drop the locals
        BR                      %   139

% 14: total := 0
after_routine_3:
        ADDR 0 0                %   140  address of total
        PUSH 0                  %   143
        STORE                   %   145

% 15: table(10)
        % begin the record for table
        PUSH 10                 %   146
        % call table
        PUSHMT                  %   148
        ADDR 1 0                %   149  saved display entry
        SWAP                    %   152
        SETD 1                  %   153  the display points at the new record
        PUSH back_4             %   155  return address
        PUSH table              %   157
        BR                      %   159
back_4:
        % tidy up after table
        SETD 1                  %   160  restore the display entry
        PUSH 1                  %   162
        POPN                    %   164  drop the arguments

% 16: write total, newline
        ADDR 0 0                %   165  address of total
        LOAD                    %   168
        PRINTI                  %   169
        PUSH 10                 %   170  line end
        PRINTC                  %   172

% 17: }
        HALT                    %   173
.end
