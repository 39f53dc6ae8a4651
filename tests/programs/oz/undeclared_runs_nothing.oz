{Show first}
declare {Show Missing}
% expect error: undeclared
