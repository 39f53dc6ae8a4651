local Word = hello in functor import System define {System.show Word} end end   % expect: hello
