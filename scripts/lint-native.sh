#!/bin/sh
# Checks native/ for layout, compiler warnings and what cppcheck can find.
set -e
cd "$(dirname "$0")/.."
clang-format --dry-run -Werror native/*.[ch]
node scripts/build-native.mjs --check
cppcheck --quiet --error-exitcode=1 --enable=warning,performance,portability --std=c11 \
  '-DNAPI_MODULE_INIT()=napi_value init(napi_env env, napi_value exports)' native/*.c
