#!/usr/bin/env bash
# Installs Fitmark into empty folders, from a tarball and from a git URL of the last commit, and runs the main job on each.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

(cd "$project" && npm pack --silent --pack-destination "$scratch" >/dev/null)
for source in "$scratch"/fitmark-*.tgz "git+file://$project"; do
  folder=$(mktemp -d "$scratch/install-XXXX")
  (cd "$folder" && npm init --yes >/dev/null && npm install --loglevel=error "$source")
  node "$project/scripts/try-installed.mjs" "$folder"
done
