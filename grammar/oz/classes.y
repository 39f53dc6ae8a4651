/* Classes. */

phrase: "class" optional_name class_parts "end"
                                            { $$ = actions.endClass($optional_name, $class_parts, @$); };
optional_name
  : %empty                                  { $$ = actions.marker(@$); }
  | procedure_name
  ;

class_parts
  : %empty                                  { $$ = oz::Actions::noParts(); }
  | parents
  | properties
  | attributes
  | features
  | class_parts method_head body "end"      { $$ = actions.endMethod($1, $body, @method_head.to(@4)); }
  ;
parents
  : class_parts "from" phrase               { $$ = actions.classPart($1, "from", $phrase); }
  | parents phrase                          { $$ = actions.classPart($1, "from", $phrase); }
  ;
properties
  : class_parts "prop" phrase               { $$ = actions.classPart($1, "prop", $phrase); }
  | properties phrase                       { $$ = actions.classPart($1, "prop", $phrase); }
  ;
attributes
  : class_parts "attr"
  | attributes member_name                  { $$ = actions.member($1, "attr", $member_name, nullptr); }
  | attributes member_name ":" phrase       { $$ = actions.member($1, "attr", $member_name, &$phrase); }
  ;
features
  : class_parts "feat"
  | features member_name                    { $$ = actions.member($1, "feat", $member_name, nullptr); }
  | features member_name ":" phrase         { $$ = actions.member($1, "feat", $member_name, &$phrase); }
  ;
member_name
  : literal                                 { $$ = oz::Actions::constant($literal, @$); }
  | NAME                                    { $$ = actions.identifier($NAME); }
  | "!" NAME                                { $$ = actions.escapedIdentifier($NAME, @$); }
  ;

method_head
  : message_head
  | message_head "=" NAME                   { actions.nameMessage($NAME); }
  ;
message_head
  : "meth" member_name                      { actions.beginMethod($member_name); }
  | method_fields ")"
  | method_fields "..." ")"                 { actions.otherFields(); }
  ;
method_label
  : plain_label                             { $$ = oz::Actions::constant($plain_label, @$); }
  | NAME_LABEL                              { $$ = actions.identifier($NAME_LABEL); }
  | "!" NAME_LABEL                          { $$ = actions.escapedIdentifier($NAME_LABEL, @$); }
  ;
method_fields
  : "meth" method_label "("                 { actions.beginMethod($method_label); }
  | method_fields method_formal             { actions.methodFormal(oz::Ref::None, $method_formal, nullptr); }
  | method_fields method_formal "<=" phrase { actions.methodFormal(oz::Ref::None, $method_formal, &$phrase); }
  | method_fields feature method_formal     { actions.methodFormal($feature, $method_formal, nullptr); }
  | method_fields feature method_formal "<=" phrase
                                            { actions.methodFormal($feature, $method_formal, &$phrase); }
  ;
method_formal
  : NAME                                    { $$ = actions.bindingPattern($NAME); }
  | "_"                                     { $$ = actions.wildcardPattern(@$); }
  | "$"                                     { $$ = actions.methodResult(@$); }
  ;

/* Functors. */

phrase: functor_start functor_parts "end"   { $$ = actions.endFunctor($functor_start, $functor_parts, @$); };
functor_start: "functor" optional_name      { $$ = actions.beginFunctor($optional_name); };

functor_parts
  : %empty                                  { $$ = oz::Actions::noParts(); }
  | imports
  | exports
  | functor_parts "define" sequence         { $$ = actions.define($1, $sequence, nullptr); }
  | functor_parts "define" sequence[names] "in" sequence[statements]
                                            { $$ = actions.define($1, $names, &$statements); }
  ;
imports
  : functor_parts "import"
  | imports NAME                            { $$ = actions.import($1, $NAME, oz::Actions::noParts(), nullptr); }
  | imports NAME "at" ATOM                  { $$ = actions.import($1, $NAME, oz::Actions::noParts(), &@ATOM); }
  | imports NAME_LABEL imported             { $$ = actions.import($1, $NAME_LABEL, $imported, nullptr); }
  | imports NAME_LABEL imported "at" ATOM   { $$ = actions.import($1, $NAME_LABEL, $imported, &@ATOM); }
  ;
imported: "(" imported_fields ")"           { $$ = $imported_fields; };
imported_fields
  : %empty                                  { $$ = oz::Actions::noParts(); }
  | imported_fields literal
  | imported_fields literal ":" NAME        { $$ = actions.field($1, actions.identifier($NAME), $literal); }
  ;
exports
  : functor_parts "export"
  | exports NAME                            { $$ = actions.exported($1, $NAME, oz::Ref::None); }
  | exports literal ":" NAME                { $$ = actions.exported($1, $NAME, $literal); }
  ;
