/* A head whose body comes later in the same scope. */

declaration: FORWARD head                   { actions.endForward($head); };
