#!/bin/sh
# Installs what the browser tests and the type check need under the folder $1.
set -eu
exec npm install --no-save --loglevel=error --prefix "$1" playwright-core@1.64.1 typescript@5.6.3 axe-core@4.10.2 @types/node@20.17.10
