/* A scope holds declarations, then at least one statement. */

%code { constexpr auto declarationsStand = c488::Declarations::First; };

contents: block | declarations block;
declarations: declaration | declarations declaration;
statement: marked_action;
damaged: damaged declaration;
