packages:
  - packages/*
  - apps/*
  - tooling
  - tooling/editor
  - tooling/release
# Their binaries arrive as ordinary packages, or are not used here.
ignoredBuiltDependencies:
  - '@vscode/vsce-sign'
  - esbuild
  - keytar
updateNotifier: false
