name: Release

on:
  push:
    branches: [main]

concurrency: release

permissions:
  contents: read

jobs:
  check:
    uses: ./.github/workflows/ci.yml

  release:
    needs: check
    runs-on: ubuntu-latest
    permissions:
      contents: write
      pull-requests: write
      id-token: write # for provenance
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: pnpm/action-setup@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm run build

      - name: Open or update the pull request that sets the version
        id: changesets
        uses: changesets/action@v1
        with:
          version: pnpm exec changeset version
          title: Set the next version
          commit: Set the next version
        env:
          GITHUB_TOKEN: ${{ github.token }}

      - name: Publish the packages that npm does not have yet
        if: steps.changesets.outputs.hasChangesets == 'false'
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          registry=$(npm config get registry)
          echo "${registry#https:}:_authToken=\${NPM_TOKEN}" >> ~/.npmrc
          # Provenance needs each manifest to name the repository that built it.
          for folder in packages/* apps/cli; do
            (cd "$folder" && npm pkg set repository.type=git repository.directory="$folder" \
              repository.url="git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git" &&
              npm pkg set --json publishConfig.provenance=true)
          done
          pnpm exec changeset publish --no-git-tag

      - name: Publish the extension, and tag the release
        if: steps.changesets.outputs.hasChangesets == 'false'
        working-directory: apps/vscode
        env:
          GH_TOKEN: ${{ github.token }}
          VSCE_PAT: ${{ secrets.VSCE_PAT }}
        run: |
          tag="v$(node -p "require('./package.json').version")"
          if gh release view "$tag" >/dev/null 2>&1; then exit 0; fi
          if [ -n "$VSCE_PAT" ]; then pnpm exec vsce publish --packagePath out/ra.vsix --skip-duplicate; fi
          gh release create "$tag" out/ra.vsix --target "$GITHUB_SHA" --notes "Each package's CHANGELOG.md says what changed."
