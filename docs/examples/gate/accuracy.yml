# For a fork of sublis. Save it as .github/workflows/accuracy.yml.
name: accuracy
on: pull_request

jobs:
  gate:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with: {path: new}
      - uses: actions/checkout@v4
        with: {path: old, ref: "${{ github.base_ref }}"}
      - name: Build both versions
        run: old/scripts/quickstart && new/scripts/quickstart
      - name: Check the claims
        run: new/build/bin/sublis check new/docs/examples/gate/claims.json --out after --junit claims.xml
      - name: Compare with the base branch
        run: |
          old/build/bin/sublis run old/docs/examples/gate/claims.json --out before
          new/build/bin/sublis compare before after --junit compare.xml
      - uses: actions/upload-artifact@v4
        if: always()
        with: {name: verdicts, path: "*.xml"}
