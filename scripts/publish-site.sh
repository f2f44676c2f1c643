#!/bin/sh
# Writes the site for SITE_URL and CONTACT into a new folder, and commits it to the branch "published" of REMOTE.
# That branch is how the next run knows which scripts open panes may still ask for.
set -eu
site="$1"
earlier="$(mktemp -d)"
trap 'rm -rf "$earlier"' EXIT

git init --quiet --initial-branch published "$earlier"
set -- --url "$SITE_URL" --contact "$CONTACT" --out "$site"
# On a line of its own, so that a failure stops the run and is not taken for a first release.
branch="$(git ls-remote "$REMOTE" refs/heads/published)"
if [ -n "$branch" ]; then
  git -C "$earlier" pull --quiet "$REMOTE" published
  set -- "$@" --keep "$earlier"
fi
node "$(dirname "$0")/../dist/node/tallyrow.js" addin "$@"

git --git-dir "$earlier/.git" --work-tree "$site" add --all
git -C "$earlier" -c user.name=Tallyrow -c user.email= commit --quiet --allow-empty --message "Publish the site"
git -C "$earlier" push --quiet "$REMOTE" published
