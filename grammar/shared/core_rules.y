/* What all five years have. A dialect that lacks one of these includes the others itself. */

%include "essentials.y"
%include "arrays.y"
%include "array_sizes.y"
%include "array_ranges.y"
%include "not_equal.y"
%include "if_head.y"
%include "exit.y"
%include "exit_when.y"
%include "plain_return.y"
%include "line_end.y"
%include "input.y"
