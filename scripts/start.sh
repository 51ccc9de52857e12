#!/bin/sh
# `npm start`: sets up, then becomes the daemon. It runs on demo traffic unless given an interface or a settings file.
set -e
root=$(cd "$(dirname "$0")/.." && pwd)
node "$root/scripts/setup.mjs" start

demo=--demo
for argument; do
  case $argument in
    -i* | --interface | --interface=* | -c* | --config | --config=*) demo= ;;
  esac
done

# npm runs scripts in the project's root, but paths in the arguments are relative to the caller's folder.
cd "${INIT_CWD:-.}"
exec node "$root/dist/cli.js" run $demo "$@"
