/* assert E */

action: ASSERT expression                   { actions.faultUnless($expression, "assertion", "this assertion is false", @$); };
