#!/usr/bin/env bash
# Runs a link: the same as `bin/scmlink run`.
exec "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/bin/scmlink" run "$@"
