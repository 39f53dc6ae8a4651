% expect error: duplicate
{Show never}
_ = class $ attr a b a end
