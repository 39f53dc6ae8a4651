# The C++ namespace for the dialect in a folder of this name.
identifier() { printf 'dialect_%s' "$1" | tr -c 'A-Za-z0-9_' _; }
