#!/usr/bin/env bash
# Usage: installed_package.sh BUILD-FOLDER
# Installs the build, and builds and runs samples/api against what was installed.
set -euo pipefail
root=$(cd "$(dirname "$0")/../../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Installing in one place and using it from another shows that no path is built in.
cmake --install "$1/plugin/api" --prefix "$scratch/first" >/dev/null
mv "$scratch/first" "$scratch/prefix"
cmake -S "$root/samples/api" -B "$scratch/build" -DCMAKE_PREFIX_PATH="$scratch/prefix" \
  -DCMAKE_CXX_FLAGS="-std=c++17 -Wall -Wextra -Werror" >/dev/null
cmake --build "$scratch/build"

status=0
output=$("$scratch/build/check_orders") || status=$?
diff <(echo "1 2:3: A7 has quantity 0") <(echo "$status $output")

library=$(find "$scratch/prefix" -name libxmlspec.so)
nm --dynamic --defined-only --demangle "$library" >"$scratch/exports"
if grep -v 'xmlspec::api::' "$scratch/exports"; then
  echo "The library exports the internal names above." >&2
  exit 1
fi

# The manual shows the sample as it is.
# shellcheck disable=SC2016
diff "$root/samples/api/check_orders.cpp" <(sed -n '/^```cpp$/,/^```$/p' "$root/docs/api.md" | sed '1d;/^```$/,$d')
